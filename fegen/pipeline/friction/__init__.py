"""Friction of a guide or a screw."""
