"""Faces of a solid or a mesh as samples in mm: whether they are flat or round, and where a place on them lies."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fegen.model.vectors import facet_areas, forwards, side_middles
from fegen.support.arrays import Floats, Vector, vector
from fegen.support.errors import InputError

_FLAT, _ROUND = 1e-3, 0.02


@dataclass(frozen=True, eq=False)
class FaceSamples:
    """`points` (k, 3) on the faces have the outward unit `normals`. Flat `triangles` (m, 3, 3) cover the faces."""

    points: Floats
    normals: Floats
    triangles: Floats

    @property
    def areas(self) -> Floats:
        """The outward area (m, 3) of each triangle."""
        return facet_areas(self.triangles)

    @property
    def flat_normal(self) -> Floats | None:
        """The one normal of all the samples, if they have one."""
        mean = self.normals.mean(axis=0)
        return mean / np.linalg.norm(mean) if np.linalg.norm(self.normals - mean, axis=1).max() < _FLAT else None

    @cached_property
    def round_axis(self) -> tuple[Floats, Floats] | None:
        """A point on the one axis about which curved faces are round, and its direction.

        Every normal of such faces meets the axis: ω · (x × n) + v · n = 0 (Pottmann and Randrup 1998, from memory).
        """
        if self.flat_normal is not None:
            return None
        middle = self.points.mean(axis=0)
        arms = self.points - middle
        moments = np.cross(arms, self.normals)
        slides = -np.linalg.pinv(self.normals, rcond=_ROUND) @ moments
        _, misses, turns = np.linalg.svd(moments + self.normals @ slides, full_matrices=False)
        axis = forwards(turns[-1])
        origin = np.cross(axis, slides @ axis)
        around = np.cross(axis, arms - origin)
        miss = np.linalg.norm(np.sum(around * self.normals, axis=1))
        is_round = miss < _ROUND * np.linalg.norm(around) and misses[-2] > 3 * miss + 1e-6 * np.linalg.norm(arms)
        return (middle + origin, axis) if is_round else None

    def point_at(self, angle: float | None, share: float) -> Vector:
        """A point close to the faces, at a `share` of their length and, if they are round, at an `angle` in rad.

        The angle counts from x, or from y if the axis is nearest to x. Raises InputError if there is no such place.
        """
        if angle is None:
            return self._along_length(share)
        if self.round_axis is None:
            raise InputError("the face is not round about one axis", "Leave the angle out, or give a point under at.")
        origin, axis = self.round_axis
        arms = self.triangles.reshape(-1, 3) - origin
        heights, radii = arms @ axis, np.linalg.norm(np.cross(axis, arms), axis=1)
        if np.ptp(heights) >= np.ptp(radii):
            height, radius = _on_profile(heights, radii, share)
        else:
            radius, height = _on_profile(radii, heights, share)
        start = np.eye(3)[1 if np.abs(axis).argmax() == 0 else 0]
        side = np.cross(axis, start) / np.linalg.norm(np.cross(axis, start))
        outward = math.cos(angle) * np.cross(side, axis) + math.sin(angle) * side
        return vector(origin + height * axis + radius * outward)

    def _along_length(self, share: float) -> Vector:
        """On the middle line of open faces, along the direction in which their area spreads farthest."""
        weights, mean = np.linalg.norm(self.areas, axis=1), self.areas.sum(axis=0)
        if np.linalg.norm(mean) < 0.5 * weights.sum():
            raise InputError("the face wraps round, so a share of its length is no one place", "Give an angle too.")
        normal = mean / np.linalg.norm(mean)
        # The middles of a triangle's edges integrate its second moments exactly.
        middles = side_middles(self.triangles).reshape(-1, 3)
        in_plane = middles - np.outer(middles @ normal, normal)
        spreads, directions = np.linalg.eigh(np.cov(in_plane.T, aweights=np.repeat(weights, 3), ddof=0))
        if spreads[1] > 0.9 * spreads[2] and share != 0.5:
            raise InputError("the face is about as wide as it is long", "Give a point under at.")
        along = forwards(directions[:, 2])
        axes = np.array([along, np.cross(normal, along), normal])
        lengths, widths, heights = axes @ self.triangles.reshape(-1, 3).T
        return vector((lengths.min() + share * np.ptp(lengths), *_on_profile(widths, heights, 0.5)) @ axes)


def joined(samples: Iterable[FaceSamples]) -> FaceSamples:
    """Several faces as one."""
    points, normals, triangles = zip(*((it.points, it.normals, it.triangles) for it in samples), strict=True)
    return FaceSamples(np.concatenate(points), np.concatenate(normals), np.concatenate(triangles))


def _on_profile(along: Floats, across: Floats, share: float) -> tuple[float, float]:
    """The point of the curve through these coordinates that lies at a `share` of the range of the first."""
    order, place = np.argsort(along), float(along.min() + share * np.ptp(along))
    return place, float(np.interp(place, along[order], across[order]))
