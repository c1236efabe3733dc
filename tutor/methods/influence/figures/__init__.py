"""Figures of moving loads, influence lines and envelopes."""
