"""Counting forces and freedoms, and the matrices whose ranks confirm the counts, in the plane and in space alike."""
