"""Closed-form and low-order mechanics, in mm, N, MPa, s, tonne and rad."""
