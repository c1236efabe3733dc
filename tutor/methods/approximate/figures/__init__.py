"""Figures of building frames."""
