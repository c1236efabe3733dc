"""Rigid-plastic collapse of plane beams and frames.

A place on a member is a fraction of its length from its first joint. A bending moment, and the rotation of a hinge,
are positive when they segment the right-hand side of the member, walking it as named.
"""
