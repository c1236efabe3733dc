"""Figures of sections, hinges, mechanisms and the moments at collapse."""
