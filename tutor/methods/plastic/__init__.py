"""Plastic analysis: shape factors, and collapse by the kinematic and the static method."""
