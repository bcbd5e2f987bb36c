"""The faces that a closed ring of bands sweeps about z, with or without a lead, and with an ellipse imprinted."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from fegen.mechanics.screw.groove import Flank, Rounding, SweptArc, screw_motion
from fegen.mechanics.screw.seat import Seat
from fegen.meshing.charts import Helicoid
from fegen.meshing.screw.imprint import imprint
from fegen.meshing.shell import Chart, Edge, Face, between, ends
from fegen.support.arrays import Floats

_LOADED, _ROUNDING = 0, 1


@dataclass(frozen=True, eq=False)
class Band:
    """`profile` is a curve from the band's first helix to its second; the screw motion sweeps it."""

    chart: Chart
    profile: Edge
    sets: tuple[str, ...]
    narrow: bool = False


@dataclass(frozen=True, eq=False)
class Sweep:
    """`bands` that rise by `advance` for each radian. `limit` gives the turns that take points to the end 0 or 1."""

    bands: Sequence[Band]
    advance: float
    limit: Callable[[int, Floats], Floats]

    @cached_property
    def rims(self) -> list[list[Edge]]:
        """At each of the two ends, the edge of each band."""
        return [[self._rim(end, band.profile) for band in self.bands] for end in (0, 1)]

    def helix(self, start: Floats, first: float | None = None, last: float | None = None) -> Edge:
        """The path of the point `start` between two turns, which are those of the ends unless they are given."""
        low, high = (float(self.limit(end, start)) for end in (0, 1))
        path = partial(screw_motion, start, advance=self.advance)
        return between(path, low if first is None else first, high if last is None else last)

    def faces(self, helices: Sequence[Sequence[Edge]], first: int = 0) -> list[Face]:
        """The bands from the `first` on, each between its own of the `helices` and the next."""
        low, high = self.rims
        faces = []
        for index, band in list(enumerate(self.bands))[first:]:
            next_helix = helices[(index + 1) % len(self.bands)]
            loop = [*helices[index], high[index], *reversed(next_helix), low[index]]
            faces.append(Face(band.chart, [loop], band.sets, band.narrow))
        return faces

    def _rim(self, end: int, profile: Edge) -> Edge:
        def edge(t: Floats) -> Floats:
            points = profile(t)
            return screw_motion(points, self.limit(end, points), self.advance)

        return edge


def imprinted_faces(sweep: Sweep, seat: Seat, over_rounding: bool) -> list[Face]:
    """The faces of bands that begin with the `rising_bands` of the seat's flank. The ellipse is "<name>_contact".

    With `over_rounding`, the contact includes the piece of the rounded shoulder beside the ellipse's cut.
    """
    bands, (low, high) = sweep.bands, sweep.rims
    start, end, (lower, higher) = imprint(seat)
    over_rounding = bool(over_rounding and seat.flank.screw.edge_radius and end.cut)
    contact = f"{seat.flank.name}_contact"
    # The loaded flank's helices count their turns from the ball, as the imprint does.
    starts = [*ends(bands[_LOADED].profile), *(ends(band.profile)[0] for band in bands[2:])]
    if over_rounding:
        starts[2] = ends(bands[_ROUNDING].profile)[1]
    helices = [[sweep.helix(point)] for point in starts]
    for index, tip in enumerate((start, end)):
        before, after = tip.turns
        helices[index] = [sweep.helix(starts[index], last=before), *tip.cut, sweep.helix(starts[index], first=after)]

    loaded = bands[_LOADED]
    below = [helices[0][0], *start.link, lower, *end.link, helices[1][0], low[_LOADED]]
    above = [helices[0][-1], *start.link, higher, *end.link, helices[1][-1], high[_LOADED]]
    faces = [
        Face(loaded.chart, [[lower, *end.cut, higher, *start.cut]], (contact, *loaded.sets)),
        Face(loaded.chart, [below], loaded.sets),
        Face(loaded.chart, [above], loaded.sets),
    ]
    if over_rounding:
        rounding = bands[_ROUNDING]
        before, after = end.turns
        helices[2] = [sweep.helix(starts[2], *turns) for turns in ((None, before), (before, after), (after, None))]
        turned = [_turned(rounding.profile, turn, sweep.advance) for turn in (before, after)]
        rungs = [low[_ROUNDING], *turned, high[_ROUNDING]]
        for piece, sets in enumerate([rounding.sets, (contact, *rounding.sets), rounding.sets]):
            loop = [helices[1][piece], rungs[piece + 1], helices[2][piece], rungs[piece]]
            faces.append(Face(rounding.chart, [loop], sets, rounding.narrow))
    return faces + sweep.faces(helices, first=2 if over_rounding else 1)


def rising_bands(flank: Flank, shift: float = 0.0) -> list[Band]:
    """The `flank` and its rounding up to the land, moved along the axis by `shift`."""
    return [_arc_band(arc, shift, *arc.span) for arc in (flank, flank.roundings[1]) if arc]


def falling_bands(flank: Flank, shift: float = 0.0) -> list[Band]:
    """What lies between the other land and the start of the `flank`."""
    arcs = (flank.opposite.roundings[1], flank.opposite) if flank.screw.groove == "gothic" else flank.roundings[:1]
    return [_arc_band(arc, shift, *arc.span[::-1]) for arc in arcs if arc]


def _arc_band(arc: SweptArc, shift: float, first: float, last: float) -> Band:
    profile = between(lambda angle: arc.section(angle) + np.array([0, 0, shift]), first, last)
    return Band(Helicoid(arc, shift), profile, ("raceway",), narrow=isinstance(arc, Rounding))


def _turned(profile: Edge, turn: float, advance: float) -> Edge:
    return lambda t: screw_motion(profile(t), turn, advance)
