"""A loaded bearing or screw as a `SpringRow`, in mm, N and rad."""

from typing import Any

import numpy as np

from fegen.mechanics.rolling.bearing import RINGS
from fegen.mechanics.rolling.elements import Moduli, springs_of
from fegen.mechanics.rolling.sharing import LoadedBearing
from fegen.mechanics.rolling.slices import EXPONENT, PLACES, SliceContacts
from fegen.mechanics.rolling.springs import FlankContacts, Springs
from fegen.mechanics.screw.geometry import RACEWAYS
from fegen.mechanics.screw.sharing import LOADED_SHARE, ScrewEquilibrium
from fegen.model.spring_row import RowLoad, SpringRow
from fegen.support.arrays import Floats

BANDS = 5
"""The springs of one roller, each of which stands for a band of its slices."""
_AXIS = np.array([0.0, 0.0, 1.0])


def bearing_springs(
    loaded: LoadedBearing, moduli: Moduli, softness: tuple[float, float], bands: int = BANDS
) -> SpringRow:
    """The springs between centred rings. `moduli` are those of the contacts, and `softness` is that of the rings."""
    bearing, pressed = loaded.bearing, loaded.state.pressed
    outwards = np.column_stack([np.cos(loaded.azimuths), np.sin(loaded.azimuths), np.zeros_like(loaded.azimuths)])
    centres = outwards * bearing.pitch_diameter / 2 + np.outer(np.repeat(bearing.row_offsets, bearing.count), _AXIS)
    sections = np.stack([outwards, np.broadcast_to(_AXIS, outwards.shape)], axis=1)
    springs = springs_of(bearing, moduli)
    if isinstance(pressed, SliceContacts):
        arrays = _bands(loaded, springs, pressed.along(0), centres, sections, bands)
    else:
        arrays = _diagonals(springs, pressed, centres, sections)
    return SpringRow(raceways=RINGS, softness=softness, diameter=bearing.element_diameter, **arrays)


def bearing_load(loaded: LoadedBearing, force: Floats, moment: tuple[float, float] | None) -> RowLoad:
    """The `force` on the inner ring, with a `moment` about x and y or else with the rings held as in `loaded`."""
    held = {2: 0.0} if loaded.bearing.has_rollers else {}
    if moment is None:
        held |= {3: float(loaded.displacement[3]), 4: float(loaded.displacement[4])}
    return RowLoad(np.array([*force, *(moment or (0.0, 0.0)), 0.0]), held | {5: 0.0})


def screw_springs(state: ScrewEquilibrium, softness: tuple[float, float], ball: int) -> SpringRow:
    """The row's x points to the first ball. It is placed so that the `ball` of this index lies on the x axis."""
    layout = state.system.assembly.layout
    screw, sections = layout.screw, layout.section_axes
    centres = sections[:, 0] * screw.pitch_diameter / 2 + np.outer(layout.z, _AXIS)
    cosine, sine, _ = sections[ball, 0]
    return SpringRow(
        raceways=RACEWAYS,
        softness=softness,
        diameter=screw.ball_diameter,
        middle=layout.z[-1] / 2 * _AXIS,
        frame=np.array([[cosine, -sine, 0], [sine, cosine, 0], _AXIS]),
        origin=-layout.z[ball] * _AXIS,
        **_diagonals(state.system.springs, state.pressed, centres, sections),
    )


def screw_load(state: ScrewEquilibrium) -> RowLoad:
    """The load on the shaft, which does not turn. A positive axial load moves it along +z against the nut."""
    load, bars = state.carried, state.system.assembly.bars
    forces = np.array([*np.negative(load.radial or (0, 0)), load.axial, *np.negative(load.moment or (0, 0)), 0.0])
    shifts = [0, 1] if load.radial is None else []
    tilts = [3, 4] if load.moment is None else []
    return RowLoad(forces, dict.fromkeys([*shifts, *tilts, 5], 0.0), bars if len(bars.links) else None)


def _diagonals(springs: Springs, pressed: FlankContacts, centres: Floats, sections: Floats) -> dict[str, Any]:
    """A spring for each diagonal that can bear. One with no load points along the line between its ends."""
    ball, inner = np.nonzero(springs.constants[:, :2])
    outer = inner + 2
    apart = springs.centres[ball, inner] - springs.centres[ball, outer]
    loads = pressed.loads[ball, inner]
    bears = loads > LOADED_SHARE * loads.max()
    unloaded = apart / np.linalg.norm(apart, axis=1, keepdims=True)
    return {
        "elements": ball + 1,
        "centres": centres[ball],
        "points": centres[ball],
        "sections": sections[ball],
        "apart": apart,
        "normals": np.where(bears[:, None], pressed.normals[ball, inner], unloaded),
        "reach": springs.reach[ball, inner] + springs.reach[ball, outer],
        "constants": _in_series(springs.constants[ball, inner], springs.constants[ball, outer], 1.5),
        "loads": loads * bears,
    }


def _bands(
    loaded: LoadedBearing, springs: Springs, slice_loads: Floats, centres: Floats, sections: Floats, bands: int
) -> dict[str, Any]:
    """A band's spring lies at the centre of its load, and has the crown's drop at which it carries that load."""
    bearing, roller = loaded.bearing, np.repeat(np.arange(len(centres)), bands)
    slice_loads = slice_loads.reshape(len(roller), -1)
    z = np.tile(bearing.roller_length / 2 * PLACES, len(centres)).reshape(slice_loads.shape)
    slice_constant = _in_series(springs.constants[0, 0], springs.constants[0, 2], EXPONENT)
    constant, loads = slice_constant * z.shape[1], slice_loads.sum(axis=1)
    weights = np.where(loads[:, None] > 0, slice_loads, 1.0)
    closings = (slice_loads / slice_constant) ** (1 / EXPONENT) + 2 * bearing.drop(z)
    drops = np.average(closings, axis=1, weights=weights) - (loads / constant) ** (1 / EXPONENT)
    reach = np.full(len(roller), bearing.element_diameter)
    return {
        "roller_length": bearing.roller_length,
        "exponent": EXPONENT,
        "elements": roller + 1,
        "centres": centres[roller],
        "points": centres[roller] + np.outer(np.average(z, axis=1, weights=weights), _AXIS),
        "sections": sections[roller],
        "apart": np.outer(reach - bearing.clearance / 2 - drops, (1, 0)),
        "normals": np.tile((1.0, 0.0), (len(roller), 1)),
        "reach": reach,
        "constants": np.full(len(roller), constant),
        "loads": loads,
    }


def _in_series(first: Floats, second: Floats, exponent: float) -> Floats:
    return np.asarray((first ** (-1 / exponent) + second ** (-1 / exponent)) ** -exponent)
