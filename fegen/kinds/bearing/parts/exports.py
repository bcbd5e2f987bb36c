"""A bearing's elements as pressures and as springs, and the two-body models of its ball, for ANSYS and CalculiX."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np

from fegen.analysis.exports import Exports, Writer, placed_patches, write_case_snippet
from fegen.analysis.rolling.pairs import pair_exports
from fegen.analysis.springs import softness_of, spring_files
from fegen.assess.contact import singular_load_warnings
from fegen.kinds.bearing.contacts import solved_roller
from fegen.kinds.bearing.parts.contacts import meshed_contacts
from fegen.kinds.bearing.results import BearingResults
from fegen.kinds.bearing.seats import seat_at, seat_results
from fegen.mechanics.rolling.bearing import RINGS
from fegen.mechanics.rolling.raceway import RacewaySite, loaded_sites
from fegen.mechanics.rolling.slices import SLICES
from fegen.model.contact_patches import moved_about_axis, seat_patch
from fegen.model.patch import Patch
from fegen.model.rows_as_springs import bearing_load, bearing_springs
from fegen.model.solved_table import SolvedPatches
from fegen.results.seats import SolvedSeatResult

# Each roller needs a solution of its own.
_MOST_CELLS = 2**12


def part_exports(results: BearingResults, parts: Collection[str]) -> Exports:
    """ansys/<ring>-<element>s-pressure.mac for both rings, the springs, and the two-body models if wanted."""
    element, contacts = results.design.bearing.element, meshed_contacts(results)

    def write(ring: str, path: Path) -> None:
        patches, table = element_patches(replace(results, contacts=contacts), ring), results.case.placement
        write_case_snippet(results, table, placed_patches(results, table, patches), ring, path)

    snippets = {f"ansys/{ring}-{element}s-pressure.mac": partial(write, ring) for ring in RINGS}
    pairs = Exports()
    if element == "ball":
        pairs = pair_exports(
            replace(results, contacts=seat_results(results.sites, contacts)), parts, results.case.ansys
        )
    files: dict[str, Writer] = {**pairs.files, **snippets, **spring_exports(results)}
    return Exports(files, (*pairs.warnings, *singular_load_warnings(contacts)))


def spring_exports(results: BearingResults) -> dict[str, Writer]:
    """The springs of the bearing at rest, with element 1 on its x axis."""
    design, loaded, table = results.design, results.loaded, results.case.load
    softness = softness_of(design.materials["inner"], design.materials["outer"])
    row = partial(bearing_springs, loaded, design.moduli, softness)
    load = bearing_load(loaded, np.array([table.radial, 0.0, table.axial]), table.moments)
    placement = results.case.placement
    return spring_files(results, placement, placement.part if placement else None, row, load, partial(row, SLICES))


def element_patches(results: BearingResults, ring: str) -> list[Patch]:
    """Every loaded contact on the `ring` at rest, in the bearing's frame."""
    bearing = results.design.bearing
    on_x = cache(_patch_maker(results, ring))
    patches = []
    for site in loaded_sites(results.loaded, ring):
        # Elements that mirror each other differ by round-off alone.
        force, angle, tilt, along = (float(f"{it:.7g}") for it in (site.force, site.angle, site.tilt, site.line_load))
        patch = on_x(replace(site, element=0, azimuth=0.0, force=force, angle=angle, tilt=tilt, line_load=along))
        named = replace(patch, name=bearing.contact_name(ring, site.element, site.side))
        patches.append(moved_about_axis(named, site.azimuth, bearing.row_offset(site.element)))
    return patches


def _patch_maker(results: BearingResults, ring: str) -> Callable[[RacewaySite], Patch]:
    design, heaviest = results.design, results.contacts[ring]
    if design.bearing.has_rollers:
        return lambda site: solved_roller(design, site, _MOST_CELLS)[1]
    solved = SolvedPatches(heaviest.solved_seat) if isinstance(heaviest, SolvedSeatResult) else None

    def of_ball(site: RacewaySite) -> Patch:
        seat = seat_at(site, design.bearing.ellipse(ring, site.angle, site.force, design.modulus(ring)))
        return solved(seat) if solved else seat_patch(seat)

    return of_ball
