"""Exact arithmetic on numbers, surds and symbols, and linear equations in them. SymPy does the computing."""
