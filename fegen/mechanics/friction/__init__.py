"""Friction of balls against their grooves and against each other."""
