"""The strip of a part's surface that lies under a roller. Its u runs along the roller and v across it, in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.line import tabulated
from fegen.model.cad_shape import Site
from fegen.support.arrays import Floats

STATIONS = 41
# An edge this far from the tangent plane, as a share of its distance along the roller, is not on the track.
_STEEPEST = 0.1


@dataclass(frozen=True, eq=False)
class Track:
    """At rising `places` u the surface has fallen away by `drops`, with `slopes` and `curvatures` along v.

    It ends at the two `ends`, which are infinite where it runs on past the roller.
    """

    places: Floats
    drops: Floats
    slopes: Floats
    curvatures: Floats
    ends: tuple[float, float]

    def gap(self, u: Floats, v: Floats) -> Floats:
        """How far the surface lies below its tangent plane, for a column of u and a row of v."""
        figures = np.column_stack([self.drops, self.slopes, self.curvatures])
        drop, slope, curvature = tabulated(self.places, figures, u.ravel()).T[..., None]
        return np.asarray(drop + slope * v + curvature * v**2 / 2)


def sampled_track(
    centre: Floats, axes: Floats, places: Floats, sites: Sequence[Site], ends: tuple[float, float]
) -> Track:
    """The track from the `sites` that lie nearest to the `places` on the tangent plane, whose `axes` are u, v and w."""
    along, across, inward = axes
    heights = [-float(site.depths(centre + u * along)) for u, site in zip(places, sites, strict=True)]
    normals = np.array([site.normal for site in sites])
    upright = -normals @ inward
    curvatures = [site.curvature_along(tuple(across)) for site in sites]
    # A CAD surface is true to about this, and less must not seem a waviness.
    drops = np.where(np.abs(heights) < 1e-7, 0.0, heights / upright)
    return Track(places, drops, normals @ across / upright, np.array(curvatures), ends)


def sharp_ends(edges: Floats, half_length: float) -> tuple[float, float]:
    """Where the first of the straight `edges` (k, 2, 3), in u, v and w, crosses the roller on either side."""
    local = np.where(np.abs(edges) < 1e-9 * half_length, 0.0, edges)
    sides = local[..., 1]
    starts, ends = local[(sides.prod(axis=1) <= 0) & (sides[:, 0] != sides[:, 1])].transpose(1, 0, 2)
    u, _, w = (starts + (ends - starts) * starts[:, 1:2] / (starts - ends)[:, 1:2]).T
    crossings = u[(np.abs(w) <= _STEEPEST * np.abs(u)) & (np.abs(u) < half_length)]
    before, after = crossings[crossings <= 0], crossings[crossings >= 0]
    return float(before.max(initial=-math.inf)), float(after.min(initial=math.inf))
