"""What moment distribution and Kani's method share: both reach the end moments by successive correction."""
