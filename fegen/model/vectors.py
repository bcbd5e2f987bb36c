"""Directions, and flat triangles that are given by their corners (..., 3, 3)."""

import numpy as np

from fegen.support.arrays import Floats

TRIANGLE_SIDES = np.array([[0, 1], [1, 2], [2, 0]])


def unit(vectors: Floats) -> Floats:
    """`vectors` (..., 3), scaled to a length of 1."""
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def forwards(direction: Floats) -> Floats:
    """`direction` or its opposite, whichever has its largest component positive."""
    return np.asarray(direction * np.sign(direction[np.abs(direction).argmax()]))


def tangent_plane(normal: Floats) -> Floats:
    """(2, 3): two unit vectors that make a right-handed frame with the unit `normal`."""
    tangent = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    return np.array([tangent, np.cross(normal, tangent)]) / np.linalg.norm(tangent)


def facet_areas(triangles: Floats) -> Floats:
    """The area of each triangle, as a vector towards the side from which its corners run anticlockwise."""
    first, second, third = np.moveaxis(triangles, -2, 0)
    return np.cross(second - first, third - first) / 2


def side_middles(triangles: Floats) -> Floats:
    """The points halfway between each corner and the one before it."""
    return (triangles + np.roll(triangles, 1, axis=-2)) / 2


def longest_sides(triangles: Floats) -> Floats:
    """(k,) in mm, of `triangles` (k, 3, 3)."""
    return np.linalg.norm(triangles - np.roll(triangles, 1, axis=1), axis=2).max(axis=1)
