"""Figures of primary structures and trusses."""
