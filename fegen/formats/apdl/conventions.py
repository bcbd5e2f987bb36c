"""What the readers and writers share of MAPDL: its solids, by their number in its Element Reference, and its angles.

A structural solid has its number of nodes. Euler angles are degrees about z, then the new x, then the new y.
"""

import numpy as np

from fegen.support.arrays import Floats

TETS = {187: 10, 92: 10, 285: 4}
BRICKS = {186: 20, 95: 20, 185: 8, 45: 8}
# Coupled-field, layered and concrete solids, which a mesh file may hold and which take nodal forces too.
OTHER_TETS = {72: 4, 98: 10, 168: 10, 217: 10, 227: 10}
OTHER_BRICKS = {5: 8, 46: 8, 64: 8, 65: 8, 73: 8, 164: 8, 190: 8, 191: 20, 215: 8, 216: 20, 225: 8, 226: 20}
ALL_TETS = TETS | OTHER_TETS
SOLIDS = ALL_TETS | BRICKS | OTHER_BRICKS
# Thermal, acoustic, fluid, field and diffusion solids, and gaskets and cohesive layers. From memory.
OTHER_VOLUMES = frozenset(
    {30, 69, 70, 80, 87, 90, 96, 97, 111, 117, 119, 120, 122, 123, 127, 128, 142, 194, 195, 204, 205}
    | {220, 221, 231, 232, 236, 237, 239, 240, 278, 279, 291}
)
# Structural solids that are not read: withdrawn ones, p-elements and general axisymmetric ones. From memory.
UNREAD_SOLIDS = frozenset({58, 62, 86, 89, 107, 147, 148, 158, 272, 273})
# Shells, membranes, beams, links, pipes and reinforcing fibres. From memory.
SHELLS_AND_BEAMS = frozenset({4, 8, 10, 16, 41, 43, 44, 63, 93, 180, 181, 188, 189, 264, 265, 281, 288, 289, 290})
POINT_MASS = 21
HIGHEST_KNOWN = 293


def euler_angles(axes: Floats) -> Floats:
    """THXY, THYZ and THZX (..., 3) of frames whose rows (..., 3, 3) are their x, y and z in global axes."""
    x, y = axes[..., 0, :], axes[..., 1, :]
    level = np.hypot(y[..., 0], y[..., 1])
    # With y upright only the sum of the first and last turn matters, and the last is found from the first.
    first = np.where(level > 1e-12, np.arctan2(-y[..., 0], y[..., 1]), np.arctan2(x[..., 1], x[..., 0]))
    second = np.arctan2(y[..., 2], level)
    two_turns = np.stack([first, second, np.zeros_like(first)], axis=-1)
    before = euler_axes(np.degrees(two_turns))
    along_x = np.sum(x * before[..., 0, :], axis=-1)
    along_z = np.sum(x * before[..., 2, :], axis=-1)
    last = np.arctan2(-along_z, along_x)
    return np.degrees(np.stack([first, second, last], axis=-1))


def euler_axes(angles: Floats) -> Floats:
    """The inverse of `euler_angles`."""
    turns = np.moveaxis(np.radians(angles), -1, 0)
    c1, c2, c3 = np.cos(turns)
    s1, s2, s3 = np.sin(turns)
    rows = [
        [c1 * c3 - s1 * s2 * s3, s1 * c3 + c1 * s2 * s3, -c2 * s3],
        [-s1 * c2, c1 * c2, s2],
        [c1 * s3 + s1 * s2 * c3, s1 * s3 - c1 * s2 * c3, c2 * c3],
    ]
    return np.moveaxis(np.array(rows), (0, 1), (-2, -1))
