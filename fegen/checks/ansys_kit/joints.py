"""The trials of springs.mac and stiffness.mac. Each joins two blocks, of which one is held and the other moved.

The blocks are so stiff that they count as rigid, so the forces follow from the springs' law in closed form.
"""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from fegen.checks.ansys_kit.specimens import AXES, ORIGIN, grid
from fegen.checks.ansys_kit.trial import SPRING_CURVE, Figure, Trial, write_host
from fegen.formats.apdl.options import DeckOptions
from fegen.formats.apdl.springs import write_springs, write_stiffness
from fegen.formats.records import lines, number, records
from fegen.model.material import Material
from fegen.model.mesh import Mesh
from fegen.model.model import Model, Support
from fegen.model.spring_row import SpringRow
from fegen.support.arrays import Floats

_STIFF = Material(2.1e9, 0.3)
_DIAMETER = 6.0
_CENTRES = np.array([[20.0, -6.0, 0.0], [20.0, 0.0, 0.0], [20.0, 6.0, 0.0]])
_NOTE = "These loads are those of the kit."


def balls(folder: Path) -> Trial:
    """One ball is preloaded, one has play and one stays loose. Each turns by about 9° from the angle in the file."""
    row, shift = _balls(), np.array([0.02, 0.0, 0.05])
    apart = row.apart + row.sections @ shift
    distances = np.linalg.norm(apart, axis=1)
    loads = row.constants * np.maximum(distances - row.reach, 0) ** row.exponent
    force = np.einsum("k,ki,kij", loads / distances, apart, row.sections)
    words = "springs.mac, MKS, balls that turn, rotated nodes"
    return _trial("balls", write_springs, row, shift, force, loads.max(), folder, DeckOptions("MKS"), words)


def rollers(folder: Path) -> Trial:
    """The blocks also slide along the rollers, which must not resist that."""
    row, shift = replace(_balls(), roller_length=5.0, exponent=10 / 9), np.array([0.02, 0.0, 0.05])
    loads = row.constants * np.maximum(row.offsets[:, 0] + shift[0], 0) ** row.exponent
    force = np.array([loads.sum(), 0.0, 0.0])
    words = "springs.mac, MPA, rollers"
    return _trial("rollers", write_springs, row, shift, force, loads.max(), folder, DeckOptions("MPA"), words)


def matrix(folder: Path) -> Trial:
    """The blocks move along every axis, of which one is the rolling direction."""
    row, shift = _balls(), np.array([0.002, 0.01, 0.02])
    force = row.stiffness_matrix()[:3, :3] @ shift
    heaviest = (row.loads + row.tangents[:, 0] * shift[0]).max()
    words = "stiffness.mac, MPA, rotated nodes"
    return _trial("matrix", write_stiffness, row, shift, force, heaviest, folder, DeckOptions("MPA"), words)


def _balls() -> SpringRow:
    """Three in a straight row along y, which a load along x presses."""
    reach = np.full(3, 0.3)
    return SpringRow(
        raceways=("inner", "outer"),
        softness=((1 - _STIFF.poisson**2) / _STIFF.youngs_modulus,) * 2,
        diameter=_DIAMETER,
        elements=np.arange(1, 4),
        centres=_CENTRES,
        points=_CENTRES,
        sections=np.tile([(1.0, 0.0, 0.0), (0.0, 0.0, 1.0)], (3, 1, 1)),
        apart=np.outer(reach + np.array([0.004, -0.006, -0.04]), (1, 0)),
        normals=np.tile((1.0, 0.0), (3, 1)),
        reach=reach,
        constants=np.full(3, 2.5e5),
        loads=np.array([1500.0, 500.0, 0.0]),
        frame=AXES,
        origin=ORIGIN,
    )


def _blocks(name: str) -> Model:
    """The first has the faces "moved" and "fg_inner", and the second "fg_outer" and "base"."""
    along, across = np.linspace(-9, 9, 10).tolist(), [-3.0, -1.0, 1.0, 3.0]
    first, second = (grid([x, x + 2], along, across) for x in (18 - _DIAMETER / 2, 20 + _DIAMETER / 2))
    count = len(first.points)
    faces = {"moved": first.faces["u0"], "fg_inner": first.faces["u1"]}
    faces |= {"fg_outer": second.faces["u0"] + count, "base": second.faces["u1"] + count}
    points = np.vstack([first.points, second.points]) @ AXES + ORIGIN
    mesh = Mesh(points, np.vstack([first.tets, second.tets + count]), faces)
    return Model(name, mesh, _STIFF, (Support("base"),), np.zeros_like(points), title=f"fegen kit {name}")


def _trial(
    name: str,
    write: Callable[..., Path],
    row: SpringRow,
    shift: Floats,
    force: Floats,
    heaviest: float,
    folder: Path,
    options: DeckOptions,
    words: str,
) -> Trial:
    """`shift` and `force` are those of the first block, in the row's axes."""
    model = _blocks(name)
    file = write(row, folder / f"{name}_joint.mac", DeckOptions("MPA"), model.title, _NOTE)
    moved, rotated = model.mesh.nodes("moved") + 1, model.mesh.nodes("fg_inner")[::2] + 1
    motion = zip("XYZ", shift @ AXES * options.length, strict=True)
    deck = write_host(
        "apdl/kit-joint.dat",
        model,
        folder,
        options,
        units=options.units,
        rotations=records("NMODIF,%d,,,,35,-20,50", rotated),
        motion=lines(*(records(f"D,%d,U{axis},{number(value)}", moved) for axis, value in motion)),
        file=file,
        directions=[dict(zip("XYZ", map(number, it), strict=True)) for it in AXES[[0, 2]]],
    )
    figures = [Figure("heaviest contact, N", "FG_HEAVIEST", float(heaviest), SPRING_CURVE)]
    figures.append(Figure("normal force, N", "KIT_FORCE_1", float(force[0]), SPRING_CURVE))
    if force[2]:
        figures.append(Figure("force across the track, N", "KIT_FORCE_2", float(force[2]), SPRING_CURVE))
    return Trial(deck, words, tuple(figures), (file,))
