"""A surface as flat triangles that each belong to a numbered region, for drawing and for choosing points."""

from dataclasses import dataclass, replace

import numpy as np

from fegen.model.vectors import side_middles
from fegen.support.arrays import Floats, Indices, Mask


@dataclass(frozen=True, eq=False)
class Skin:
    """`triangles` (k, 3, 3) run anticlockwise from outside. `numbers` (k,) count from 1, and 0 is in no region."""

    triangles: Floats
    numbers: Indices

    def numbered(self, numbers: Indices) -> "Skin":
        """The same triangles in other regions."""
        return replace(self, numbers=numbers)

    def only(self, chosen: Mask) -> "Skin":
        """The triangles that a mask picks."""
        return Skin(self.triangles[chosen], self.numbers[chosen])

    def middle(self, number: int) -> Floats:
        """The centre of that triangle of a region which lies farthest from all other regions."""
        from scipy.spatial import cKDTree

        centres = self.triangles[self.numbers == number].mean(axis=1)
        others = self.triangles[self.numbers != number]
        if not len(others):
            return centres[0]
        marks = np.concatenate([others, side_middles(others)]).reshape(-1, 3)
        centres = centres[:: 1 + len(centres) // 5000]
        clearances, _ = cKDTree(marks).query(centres)
        # Along a groove many are as clear, and its ends are the worse places.
        clear = centres[clearances > 0.9 * clearances.max()] if clearances.max() else centres
        return clear[np.linalg.norm(clear - centres.mean(axis=0), axis=1).argmin()]
