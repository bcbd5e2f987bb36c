"""The piece of a CAD solid that lies between pairs of planes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fegen.meshing.session import gmsh_session
from fegen.meshing.step.importing import imported, load_brep, measure_solids, save_brep
from fegen.meshing.step.survey import shape_of
from fegen.model.cad_shape import CadShape
from fegen.support.arrays import Floats, Vector, vector
from fegen.support.errors import InputError
from fegen.support.text import listed, point_text

_SAMPLES = 400_000
# A piece with less than this share of the largest one's volume is a chip that a plane has shaved off.
_CHIP = 1e-3
MOVE_THE_CUT = "Move its limits a little, or cut the part in the CAD program."


@dataclass(frozen=True)
class Slab:
    """The points whose coordinate along `axis`, from the origin, lies between `low` and `high` mm.

    >>> import numpy as np
    >>> Slab((0, 0, 2), 10, 50).heights(np.array([1.0, 2.0, 30.0])).item()
    30.0
    """

    axis: Vector
    low: float
    high: float

    def heights(self, points: Floats) -> Floats:
        """The coordinates of `points` (..., 3) along the axis."""
        return np.asarray(points @ self.axis) / math.hypot(*self.axis)


def cut_out(brep: bytes, whole: CadShape, slabs: Sequence[Slab]) -> tuple[bytes, CadShape]:
    """The piece of a solid within all `slabs`, and its shape. Call this in a child process.

    Raises InputError unless that is one solid.
    """
    with gmsh_session() as gmsh:
        occ, pieces = gmsh.model.occ, [(3, load_brep(gmsh, brep).tag)]
        try:
            for slab in slabs:
                pieces = pieces and occ.intersect(pieces, _block(occ, slab, whole))[0]
        except Exception:  # Gmsh raises no narrower class
            raise InputError("OpenCASCADE cannot cut the solid there", MOVE_THE_CUT) from None
        occ.synchronize()
        if not pieces:
            box = f"{point_text(whole.lowest, 4)} and {point_text(whole.highest, 4)}"
            raise InputError("cutting it out leaves nothing", f"The solid lies between {box} mm. {MOVE_THE_CUT}")
        occ.remove(_chips(gmsh, [tag for _, tag in pieces]), recursive=True)
        occ.synchronize()
        piece = save_brep(gmsh)
    try:
        return piece, shape_of(piece, whole.number, whole.name)
    except InputError as error:
        raise InputError(f"once it is cut out, {error.cause}", MOVE_THE_CUT) from None


def require_true_cut(whole: CadShape, piece: CadShape, cut_area: float, slabs: Sequence[Slab]) -> None:
    """Raise InputError unless the `piece` has as much of the surface of the `whole` as lies within the `slabs`.

    OpenCASCADE can miss a helical face as it cuts, and says nothing. `cut_area` is that of the new faces, in mm².
    """
    random, triangles = np.random.default_rng(0), whole.skin.triangles
    areas = np.concatenate([face.triangle_areas for face in whole.faces])
    chosen = triangles[random.choice(len(areas), _SAMPLES, p=areas / areas.sum())]
    points = np.einsum("ki,kij->kj", random.dirichlet((1, 1, 1), _SAMPLES), chosen)
    depths = np.min([np.minimum(it.heights(points) - it.low, it.high - it.heights(points)) for it in slabs], axis=0)
    fewest, most = (int(np.sum(depths > margin * whole.span)) for margin in (1e-6, -1e-6))
    kept, scatter = (piece.area - cut_area) / whole.area * _SAMPLES, 0.03 * most + 4 * math.sqrt(most)
    if not fewest - scatter <= kept <= most + scatter:
        cause = f"it keeps {kept / max(most, 1):.3g} times the surface that lies in the region"
        raise InputError(f"OpenCASCADE cuts the solid wrongly there: {cause}", MOVE_THE_CUT)


def _block(occ: Any, slab: Slab, whole: CadShape) -> list[tuple[int, int]]:
    """A box that fills the `slab` as far as the solid reaches."""
    reach, middle = math.dist(whole.lowest, whole.highest), np.add(whole.lowest, whole.highest) / 2
    level = float(slab.heights(middle))
    low, high = np.clip([slab.low - level, slab.high - level], (-reach, -0.9 * reach), (0.9 * reach, reach))
    block = [(3, occ.addBox(-reach, -reach, low, 2 * reach, 2 * reach, high - low))]
    x, y, z = slab.axis
    occ.rotate(block, 0, 0, 0, *((-y, x, 0) if x or y else (1, 0, 0)), math.atan2(math.hypot(x, y), z))
    occ.translate(block, *middle)
    return block


def _chips(gmsh: Any, tags: Sequence[int]) -> list[tuple[int, int]]:
    """All of the solids of these `tags` but the largest. Raises InputError if another is more than a chip."""
    if len(tags) == 1:
        return []
    measures = dict(zip(tags, measure_solids(gmsh, [imported(gmsh.model, tag) for tag in tags]), strict=True))
    largest = max(it.volume for it in measures.values())
    large = [tag for tag, it in measures.items() if it.volume >= _CHIP * largest]
    if len(large) > 1:
        centres = listed([point_text(vector(measures[tag].centre), 4) for tag in large[:4]])
        cause = f"it leaves {len(large)} separate pieces, such as those round {centres}"
        raise InputError(cause, "Widen it until they join, or narrow it to one of them.")
    return [(3, tag) for tag in tags if tag not in large]
