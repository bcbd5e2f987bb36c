"""A roller on the part: its pressure is solved between two half-spaces, for the gap to the part's true surface."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from fegen.analysis.contact.hertz import line_figures, pair_modulus
from fegen.analysis.contact.solved import field_result
from fegen.kinds.part.contacts import modelled_patch, require_in_surface
from fegen.kinds.part.indenters import Indenter
from fegen.mechanics.contact.line import circular_drop, line_contact, logarithmic_drop
from fegen.mechanics.contact.solved import SolvedContact, solve_contact
from fegen.model.cad_contact import SiteContact, curved_as
from fegen.model.cad_shape import Site, segment_distances
from fegen.model.solved_table import centred_table, table_patch
from fegen.model.stations import stations_of
from fegen.model.track import STATIONS, Track, sampled_track, sharp_ends
from fegen.model.vectors import forwards
from fegen.results.solid import RollerResult
from fegen.support.arrays import Floats, vector
from fegen.support.errors import InputError

# The cells in one half-width. The end of a roller disturbs the pressure over about that length.
_CELLS_ALONG, _CELLS_ACROSS = 2, 12


def place_roller(
    site: Site, indenter: Indenter, edges: Floats, sites_at: Callable[[Floats], Sequence[Site]], safety: float
) -> tuple[SiteContact, RollerResult]:
    """The contact of a roller at `site`, and its half-space figures, also under a `safety` times its force.

    `edges` (k, 2, 3) are the straight pieces of the part's sharp edges, and `sites_at` finds its surface near points.
    """
    assert indenter.table.length
    axes, centre, half_length = _axes(site, indenter), np.array(site.point), indenter.table.length / 2
    for mirror in indenter.mirrors:
        heights = (edges - centre) @ mirror.normal
        edges = edges[np.abs(heights).max(axis=1) > 1e-4 * half_length]
    edges = (edges - centre) @ axes.T
    ends, side = sharp_ends(edges, half_length), _modelled_side(indenter, axes[0])
    if side:
        ends = -abs(ends[side > 0]), abs(ends[side > 0])
    if min(map(abs, ends)) < 0.01 * half_length:
        cause = "the roller's middle lies on an edge of its face"
        raise InputError(cause, "Move it on to the face.", indenter.place_key, list(indenter.at))
    places = np.linspace(max(ends[0], -half_length), min(ends[1], half_length), STATIONS)
    # The very ends may lie on an edge, which has no normal.
    sampled = 0.999 * (side * np.abs(places) if side else places)
    track = sampled_track(centre, axes, sampled, sites_at(centre + np.outer(sampled, axes[0])), ends)
    contact, result = _roller_contact(site, indenter, axes, replace(track, places=0.999 * places), side, safety)
    _require_width(indenter, edges, result)
    return contact, result


def _axes(site: Site, indenter: Indenter) -> Floats:
    """Rows along the roller, across it, and into the part. The first points to higher coordinates."""
    table, inward = indenter.table, -np.array(site.normal)
    assert table.radii and table.axis
    first = require_in_surface(table.axis, site, f"{indenter.key}.axis")
    along = forwards(np.cross(inward, first) if abs(table.radii[0]) <= abs(table.radii[1]) else first)
    return np.array([along, np.cross(inward, along), inward])


def _modelled_side(indenter: Indenter, along: Floats) -> float:
    """The sign of u on the half that is modelled, if a plane of symmetry halves the roller's length, and else 0."""
    return next((-float(np.sign(it.normal @ along)) for it in indenter.mirrors if abs(it.normal @ along) > 0.7), 0.0)


def _require_width(indenter: Indenter, edges: Floats, result: RollerResult) -> None:
    """Raise InputError if one of the `edges`, in the roller's axes, runs beside its line and under its pressure."""
    solved, width = result.solved, result.b_mm
    loaded = solved.grid.x[solved.pressure.any(axis=1)]
    for u in np.arange(loaded[0] + 1.5 * width, loaded[-1] - 1.5 * width, width) if len(edges) else ():
        if segment_distances(np.array([u, 0.0, 0.0]), edges[:, 0], edges[:, 1]).min() < width:
            cause = f"the roller's line, {2 * width:.3g} mm wide, runs over a sharp edge beside it"
            raise InputError(cause, "Move it away from the edge.", indenter.place_key, list(indenter.at))


def _roller_contact(
    site: Site, indenter: Indenter, axes: Floats, track: Track, side: float, safety: float
) -> tuple[SiteContact, RollerResult]:
    table, modulus = indenter.table, pair_modulus(indenter.part_material, indenter.material)
    assert table.length and table.radii
    radius, crown = sorted(table.radii, key=abs)
    ends = max(track.ends[0], -table.length / 2), min(track.ends[1], table.length / 2)
    across = site.curvature_along(vector(axes[1]))
    if (track.curvatures + 1 / radius).min() <= 1e-5 * max(abs(across), 1 / abs(radius)):
        cause = f"the roller does not fit the hollow, or touches over an area: face {site.face} has a curvature of"
        cause += f" {across:.4g} per mm across it"
        raise InputError(cause, "Check the radii and the axis.", f"{indenter.key}.radii")
    line = line_contact(indenter.force, ends[1] - ends[0], across + 1 / radius, modulus)
    drop, tilt = _drop(indenter, modulus), math.tan(table.tilt or 0.0)

    def gap(u: Floats, v: Floats) -> Floats:
        return track.gap(u, v) + drop(u) + u**2 / (2 * crown) - tilt * u + v**2 / (2 * radius)

    def solve(force: float) -> SolvedContact:
        window, edges = (ends, (-2 * line.b, 2 * line.b)), (ends, (-math.inf, math.inf))
        cell = line.b / _CELLS_ALONG, line.b / _CELLS_ACROSS
        try:
            return solve_contact(gap, window, modulus, force=force, edges=edges, largest_cell=cell)
        except InputError as error:
            raise InputError(error.cause, "Check the roller's length and profile.", f"{indenter.key}.length") from None

    solved = solve(indenter.force)
    pressure, middle = centred_table(solved)
    place = partial(table_patch, indenter.patch_name, force=indenter.force, axes=axes)
    patch = place(pressure, centre=vector(site.point + middle @ axes[:2]))
    patch = modelled_patch(curved_as(site, patch), site, indenter)
    sharpest = max(abs(across), 1 / abs(radius))
    nominal = line_figures(line, partial(place, centre=site.point), indenter.materials, line.b * sharpest)
    figures = field_result(solved, patch, indenter.materials, nominal, solved.half_widths[1] * sharpest)
    result = RollerResult(
        **vars(replace(figures, at_safety=solved if safety == 1 else solve(safety * indenter.force))),
        face=site.face,
        curvatures_per_mm=site.curvatures,
        share_beyond_edge=0.0,
        curvature_effect=0.0,
    )
    stations = stations_of(solved, figures.most_stressed[1], float(middle[0]), side)
    return SiteContact(site, result.contact, patch, 1 / sharpest, stations=stations), result


def _drop(indenter: Indenter, modulus: float) -> Callable[[Floats], Floats]:
    table = indenter.table
    if table.crown_radius:
        return partial(circular_drop, crown_radius=table.crown_radius)
    if table.profile == "logarithmic" and table.length:
        force = table.profile_force or indenter.force
        return partial(logarithmic_drop, length=table.length, force=force, modulus=modulus)
    return np.zeros_like
