"""The macros that join two raceways of the user's own model: by a nonlinear spring for each contact, or by a matrix.

Each spring lies along x on two nodes of its own, and constraint equations move those with the weighted nodes of the
raceways. docs/balls-as-springs.md gives the method, and the source of each fact about MAPDL.
"""

from pathlib import Path
from typing import Any

import numpy as np

from fegen.formats.apdl.blocks import pressed_faces, write_apdl
from fegen.formats.apdl.conventions import euler_angles
from fegen.formats.apdl.faces import face_tables
from fegen.formats.apdl.options import DEFAULT_OPTIONS, DeckOptions
from fegen.formats.records import inert, number, records, rows
from fegen.model.spring_row import OPEN_SLOPE, SIDE_SLOPE, SpringRow
from fegen.support.arrays import Floats
from fegen.support.files import FilePath

# With the origin and two points of the open contact, that is the 20 points which every release takes.
_CURVE_POINTS = 17
# Lengths over the element's diameter: a pad's least half-width, and how far its centroid may be from the contact.
_PAD, _FARTHEST = 0.27, 0.2
# A pad grows by a quarter at each try, until no node has more than this share of its force.
_TRIES, _LARGEST_SHARE = 7, 0.15
_MOST_TURN_DEGREES = 10


def write_springs(
    row: SpringRow, path: FilePath, options: DeckOptions = DEFAULT_OPTIONS, title: str = "", note: str = ""
) -> Path:
    """Write springs.mac, for the faces that the user names FG_<RACEWAY>. `note` says more of fegen's loads."""
    turns, contacts = row.roller_length is None, row.contacts
    normals, across = row.axes.transpose(1, 0, 2)
    # The springs of one element have other contacts or other points, so each is found again by this place.
    places = (contacts[0] + row.points) / 2
    moments = np.cross(row.points, normals), np.cross(row.points, across)
    vectors = places, *contacts, normals, across, np.cross(normals, across), *moments
    table = np.column_stack([*vectors, row.offsets, row.reach, row.constants, row.loads, row.elements])
    approaches = row.curve_approaches(_CURVE_POINTS)
    pad = _PAD * row.diameter
    return write_apdl(
        path,
        "springs.mac",
        **_shared(row, options, title, note),
        elements=len(np.unique(row.elements)),
        springs=[_rows(it.reshape(3, 10)) for it in table],
        shape=_rows(np.column_stack([approaches, approaches**row.exponent])),
        softness=_rows(row.springs_on_contact * np.array([row.softness]))[0],
        turns=turns,
        tied=("UX", "UY") if turns else ("UX",),
        held=("UZ",) if turns else ("UY", "UZ"),
        side_slope=number(SIDE_SLOPE * row.secant),
        open_gap=number(approaches[-1]),
        open_force=number(OPEN_SLOPE * row.secant * approaches[-1]),
        top=f"{row.constants.max() * approaches[-1] ** row.exponent:.5g}",
        most_turn=_MOST_TURN_DEGREES,
        pad=[number(it) for it in (row.roller_length / 2 if row.roller_length else pad, pad)],
        size=f"{1.5 * pad:.2g}",
        depth=number(row.diameter / 2),
        farthest=number(_FARTHEST * row.diameter),
        tries=_TRIES,
        largest_share=_LARGEST_SHARE,
    )


def write_stiffness(
    row: SpringRow, path: FilePath, options: DeckOptions = DEFAULT_OPTIONS, title: str = "", note: str = ""
) -> Path:
    """Write stiffness.mac: the row's tangent matrix as linear springs on its eigenvectors. The row must be loaded."""
    matrix, loaded = row.stiffness_matrix(), row.loads > 0
    # A rotation is measured by its arc at the elements, so that all six freedoms are lengths.
    arcs = np.repeat([1.0, np.linalg.norm(row.points - row.middle, axis=1).max()], 3)
    stiffnesses, vectors = np.linalg.eigh(matrix / np.outer(arcs, arcs))
    kept = stiffnesses > 1e-9 * stiffnesses.max()
    stiffnesses, vectors = stiffnesses[kept], vectors.T[kept]
    forces, moments = np.hsplit(vectors * arcs, 2)
    places = row.middle + np.outer(0.01 * row.diameter * np.arange(len(forces)), (1, 0, 0))
    axis = np.tile((0.0, 0.0, 1.0), (len(forces), 1))
    table = np.column_stack([places, axis, forces, moments + np.cross(row.middle, forces), stiffnesses])
    changes = row.tangents[:, :1] * row.levers[:, 0] @ (vectors / arcs).T
    shared = row.springs_on_contact
    contacts = np.column_stack([row.loads, changes]).reshape(-1, shared, 1 + len(forces)).sum(axis=1)
    return write_apdl(
        path,
        "stiffness.mac",
        **_shared(row, options, title, note),
        elements=len(np.unique(row.elements[loaded])),
        matrix=records("%14.6g" * 6, np.where(np.abs(matrix) > 1e-9 * matrix.max(), matrix, 0)).split("\n"),
        middle=number(row.middle[2]),
        reach=f"{np.abs(row.centres[:, 2] - row.middle[2]).max() + max(row.diameter, row.roller_length or 0):.4g}",
        springs=list(zip(_rows(table[:, :10]), _rows(table[:, 10:]), strict=True)),
        contacts=_rows(np.column_stack([row.elements[::shared], contacts])[contacts[:, 0] > 0]),
    )


def _shared(row: SpringRow, options: DeckOptions, title: str, note: str) -> dict[str, Any]:
    placement = map(number, [*row.origin, *euler_angles(row.frame)])
    return {
        "title": inert(title) or "Springs",
        "note": note,
        "element": "roller" if row.roller_length else "ball",
        "components": [pressed_faces(it) for it in row.raceways],
        "millimetre": number(options.length),
        "placement": dict(zip(("X0", "Y0", "Z0", "THXY", "THYZ", "THZX"), placement, strict=True)),
        "tolerance": number(1e-3 * row.diameter),
        **face_tables(),
    }


def _rows(table: Floats) -> list[str]:
    # MAPDL's operations on arrays take a result below 1e-32 as out of range.
    return rows(np.where(np.abs(table) < 1e-14, 0, table))
