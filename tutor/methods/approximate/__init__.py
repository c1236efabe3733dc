"""The approximate methods for building frames, and what they share."""
