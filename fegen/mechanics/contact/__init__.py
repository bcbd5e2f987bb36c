"""Hertz contact and the half-space stresses below it."""
