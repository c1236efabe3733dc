"""Influence lines as exact piecewise polynomials, and the worst positions of loads on them."""
