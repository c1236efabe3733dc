"""The displacement methods: slope-deflection, kinematics, moment distribution and Kani, and what they share."""
