"""Figures for the derivations."""
