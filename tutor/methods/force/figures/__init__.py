"""Figures of free bodies, primary structures and trusses."""
