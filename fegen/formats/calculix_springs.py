"""A whole CalculiX model of a row of springs, between rigid raceways or on one flexible part. In mm and N.

Each spring lies along x on two nodes of its own. One is held, and equations move the other as the raceways move against
each other. The loaded raceway starts near where fegen found it. That gives Newton's method a stiffness across any
clearance, and does not change where it ends.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fegen.formats.calculix import model_cards
from fegen.formats.calculix_supports import last_number
from fegen.formats.records import inert, lines, records
from fegen.mechanics.screw.assembly import Bars
from fegen.model.face_loads import spread_force
from fegen.model.model import Model
from fegen.model.raceway import Pad
from fegen.model.spring_row import OPEN_SLOPE, SIDE_SLOPE, RowLoad, SpringRow
from fegen.support.arrays import Floats, Indices
from fegen.support.files import FilePath, write_text
from fegen.support.version import VERSION

_CURVE_POINTS = 40
# CalculiX holds the force level beyond a table, so the last slope is drawn on to this multiple of its end.
_FAR = 100

Term = tuple[int, int, float]
"""A node, its direction from 1, and the coefficient of that displacement."""


@dataclass(frozen=True, eq=False)
class FlexibleRaceway:
    """The held `model` that carries the raceway of this `side`, 0 or 1, and the `pads` of the contacts on it."""

    side: int
    model: Model
    pads: Sequence[Pad]


@dataclass(frozen=True)
class _Numbers:
    """The nodes that follow `start`. An element has the number of a node, so that none is used twice."""

    start: int
    count: int

    def block(self, place: int) -> Indices:
        """One for each spring: 0 its held end, 1 its moving end, 2 fegen's load, and 3 the stations of bars."""
        return self.start + place * self.count + np.arange(1, self.count + 1)

    @property
    def controls(self) -> tuple[int, int, int]:
        """The translation of the loaded raceway, its rotation, and a node that moves by 1 to give constant terms."""
        last = self.start + 4 * self.count
        return last + 1, last + 2, last + 3


def write_calculix_springs(
    row: SpringRow, load: RowLoad, path: FilePath, part: FlexibleRaceway | None = None, title: str = "", note: str = ""
) -> Path:
    """Write `row` under `load`. The .dat file gets each spring's force beside fegen's. `note` says more of those."""
    row = _within_reach(row, part) if part and not row.roller_length else row
    numbers = _Numbers(1000 * (last_number(part.model) // 1000 + 1) if part else 0, len(row.loads))
    pads = [part.pads[it] for it in _distances(row, part).argmin(axis=1)] if part else []
    dimples = np.zeros(len(row.loads))
    if part:
        material = part.model.material
        dimples += [row.springs_on_contact * pad.dimples(material)[0] for pad in pads]
    moving = 1 - part.side if part else 0
    text = lines(
        _notes(row, numbers, moving, note),
        f"*HEADING\n{inert(title) or 'Springs'}",
        model_cards(part.model) if part else "",
        _springs(row, numbers, dimples),
        _fegens_loads(row, numbers),
        _bars(row, load.bars, numbers.block(3)) if load.bars else "",
        "** Each spring's motion along its contact's normal and, for a ball, across it\n*EQUATION",
        *map(_equation, _equations(row, load, numbers, part, pads)),
        _start(row, load, numbers, moving),
        _step(load, numbers, moving, part is not None),
    )
    return write_text(path, text + "\n", "ascii")


def _notes(row: SpringRow, numbers: _Numbers, moving: int, note: str) -> str:
    element = "roller" if row.roller_length else "ball"
    translation, rotation, _ = numbers.controls
    notes = [
        f"By fegen {VERSION}. Units: mm, N, MPa, rad. The {element}s are nonlinear springs.",
        f"Nodes {translation} and {rotation} are the translation and the rotation of the {row.raceways[moving]}"
        " raceway, in the axes of the case.",
        "The .dat file has a line for each spring, under 'forces for set BALL_LOADS':",
        "fx is its force along fegen's contact normal, fy that across it, and fz is fegen's load.",
        note,
    ]
    table = records(f"** Node %d: {element} %d, %.6g N in fegen", numbers.block(0), row.elements, row.loads)
    return lines(*(f"** {it}" for it in notes if it), table)


def _distances(row: SpringRow, part: FlexibleRaceway) -> Floats:
    """From each spring's contact to each pad."""
    contacts = row.origin + row.contacts[part.side] @ row.frame
    return np.asarray(np.linalg.norm(contacts[:, None] - [pad.contact.centre for pad in part.pads], axis=-1))


def _within_reach(row: SpringRow, part: FlexibleRaceway) -> SpringRow:
    """A flank that the case cannot press has no pad, and then gets no spring."""
    return row.only((row.loads > 0) | (_distances(row, part).min(axis=1) < row.diameter / 4))


def _springs(row: SpringRow, numbers: _Numbers, dimples: Floats) -> str:
    held, moved = numbers.block(0), numbers.block(1)
    places = row.origin + row.centres @ row.frame
    position = "%d,%.13g,%.13g,%.13g"
    cards = [
        "*NODE,NSET=BALL_LOADS",
        records(position, held, places),
        "*NODE,NSET=FG_ENDS",
        records(position, moved, places - np.outer(row.reach, (1, 0, 0))),
        "*NODE,NSET=FG_CONTROLS",
        records(position, numbers.controls, np.tile(row.origin + row.middle @ row.frame, (3, 1))),
        "*BOUNDARY\nBALL_LOADS,1,3\nFG_ENDS," + ("2,3" if row.roller_length else "3,3"),
        "** A weak spring across each contact, which has no stiffness there without a load",
        "*ELEMENT,TYPE=SPRING1,ELSET=FG_ACROSS",
        records("%d,%d", moved, moved),
        f"*SPRING,ELSET=FG_ACROSS\n2\n{SIDE_SLOPE * row.secant:.6e}",
        "** Force and elongation: Hertz's law, less the dimple that a mesh adds",
    ]
    for spring, (first, second) in enumerate(zip(held, moved, strict=True)):
        approaches, forces = _curve(row, spring, dimples[spring])
        cards += [
            f"*ELEMENT,TYPE=SPRINGA,ELSET=S{first}\n{first},{first},{second}\n*SPRING,ELSET=S{first},NONLINEAR\n",
            records("%.9e,%.9e", forces, approaches),
        ]
    return lines(*cards)


def _curve(row: SpringRow, spring: int, dimple: float) -> tuple[Floats, Floats]:
    """Approaches and forces, from wide open to far beyond the headroom. A dimple takes at most 0.8 of a step."""
    hertz = np.append(0.0, row.curve_approaches(_CURVE_POINTS))
    forces = row.constants[spring] * hertz**row.exponent
    steps = np.maximum(np.diff(hertz - dimple * forces), 0.2 * np.diff(hertz))
    approaches = np.append(0.0, np.cumsum(steps))
    beyond = _FAR * approaches[-1]
    last_slope = (forces[-1] - forces[-2]) / steps[-1]
    return (
        np.array([-beyond, *approaches, approaches[-1] + beyond]),
        np.array([-OPEN_SLOPE * row.secant * beyond, *forces, forces[-1] + last_slope * beyond]),
    )


def _fegens_loads(row: SpringRow, numbers: _Numbers) -> str:
    """CalculiX prints no text, so each of fegen's loads becomes a reaction along z, between two held nodes."""
    unit = numbers.controls[2]
    columns = zip(numbers.block(2), numbers.block(0), row.loads, strict=True)
    cards = (
        f"*ELEMENT,TYPE=SPRING2,ELSET=S{own}\n{own},{held},{unit}\n*SPRING,ELSET=S{own}\n3,1\n{load:.6e}"
        for own, held, load in columns
        if load
    )
    return lines("** These only put fegen's loads into the .dat file", *cards)


def _bars(row: SpringRow, bars: Bars, nodes: Indices) -> str:
    """A node for each station, whose x is the stretch between the load's entry and there."""
    nodes = nodes[: len(bars.entry)]
    links = (
        f"*ELEMENT,TYPE=SPRING2,ELSET=S{low}\n{low},{low},{low + 1}\n*SPRING,ELSET=S{low}\n1,1\n{stiffness:.9e}"
        for low, stiffness in zip(nodes, bars.links, strict=False)
    )
    entry = [(int(nodes[station]), 1, bars.entry[station]) for station in np.flatnonzero(bars.entry)]
    return lines(
        "** What has no mesh stretches along the axis as a bar, as in fegen\n*NODE,NSET=FG_BARS",
        records("%d,%.7g,%.7g,%.7g", nodes, np.tile(row.origin, (len(nodes), 1))),
        *links,
        "*BOUNDARY\nFG_BARS,2,3",
        f"{entry[0][0]},1,1" if len(entry) == 1 else lines("*EQUATION", _equation(entry)),
    )


def _equations(
    row: SpringRow, load: RowLoad, numbers: _Numbers, part: FlexibleRaceway | None, pads: list[Pad]
) -> Iterator[list[Term]]:
    """The moving end lies towards −x, so its motion and that of the first raceway against the second sum to zero."""
    translation, rotation, unit = numbers.controls
    signs, levers = (1.0, -1.0), row.levers
    rigid_sign = signs[1 - part.side] if part else 1.0
    for spring, way in np.ndindex(len(row.loads), 1 if row.roller_length else 2):
        axis = row.axes[spring, way]
        terms: list[Term] = [(int(numbers.block(1)[spring]), way + 1, 1.0), (unit, 1, -row.offsets.item(spring, way))]
        terms += _terms(np.array([translation, rotation]), rigid_sign * levers[spring, way].reshape(2, 3))
        if load.bars:
            terms.append((int(numbers.block(3)[load.bars.station[row.elements[spring] - 1]]), 1, axis[2]))
        if part:
            pad, point = pads[spring], row.origin + row.points[spring] @ row.frame
            shares = spread_force(part.model.mesh.points[pad.nodes], pad.weights, point, axis @ row.frame)
            terms += _terms(pad.nodes + 1, signs[part.side] * shares)
        yield [term for term in terms if abs(term[2]) > 1e-12]


def _terms(nodes: Indices, coefficients: Floats) -> list[Term]:
    return [(int(nodes[place]), axis + 1, float(value)) for (place, axis), value in np.ndenumerate(coefficients)]


def _equation(terms: list[Term]) -> str:
    fields = records("%d,%d,%.12g", np.array(terms)).split("\n")
    return lines(str(len(terms)), *(",".join(fields[start : start + 3]) for start in range(0, len(fields), 3)))


def _start(row: SpringRow, load: RowLoad, numbers: _Numbers, moving: int) -> str:
    """The rigid motion that comes closest to fegen's loads."""
    ways, loaded = 1 if row.roller_length else 2, row.loads > 0
    free = np.array([it not in load.held for it in range(6)])
    motion = np.array([load.held.get(it, 0.0) for it in range(6)])
    wanted = np.outer(row.approaches, (1, 0)) - row.offsets - row.levers @ motion
    levers = row.levers[loaded, :ways].reshape(-1, 6)
    motion[free] = np.linalg.lstsq(levers[:, free], wanted[loaded, :ways].ravel(), rcond=1e-6)[0]
    ends = -(row.offsets + row.levers @ motion)[:, :ways]
    controls = _terms(np.array(numbers.controls[:2]), (-1 if moving else 1) * motion.reshape(2, 3))
    terms = [*controls, (numbers.controls[2], 1, -1.0), *_terms(numbers.block(1), ends)]
    return lines("*INITIAL CONDITIONS,TYPE=DISPLACEMENT", records("%d,%d,%.12g", np.array(terms)))


def _step(load: RowLoad, numbers: _Numbers, moving: int, has_solid: bool) -> str:
    """Without NLGEOM CalculiX solves the springs as linear ones, finds no equilibrium, and says nothing."""
    sign, controls = -1 if moving else 1, numbers.controls
    freedoms = [f"{controls[freedom // 3]},{freedom % 3 + 1}" for freedom in range(6)]
    held = (f"{freedoms[it]},{it % 3 + 1},{sign * motion + 0:.12g}" for it, motion in load.held.items())
    forces = [f"{freedoms[it]},{sign * load.forces[it] + 0:.12g}" for it in range(6) if it not in load.held]
    return lines(
        "*STEP,NLGEOM\n*STATIC\n1.,1.,1.E-5,1.\n*BOUNDARY",
        f"{controls[2]},1,1,-1\n{controls[2]},2,3",
        *held,
        "*CLOAD",
        *forces,
        "*NODE PRINT,NSET=BALL_LOADS,FREQUENCY=1000\nRF\n*NODE PRINT,NSET=FG_CONTROLS,FREQUENCY=1000\nU",
        "*NODE FILE,FREQUENCY=1000\nU\n*EL FILE,FREQUENCY=1000\nS" if has_solid else "",
        "*END STEP",
    )
