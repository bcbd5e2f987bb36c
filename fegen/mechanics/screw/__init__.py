"""Geometry, load sharing and ratings of a ball screw."""
