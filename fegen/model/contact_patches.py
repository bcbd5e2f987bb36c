"""The closed-form contacts of `mechanics`, placed in space as patches."""

from dataclasses import replace

import numpy as np

from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.screw.groove import screw_motion
from fegen.mechanics.screw.seat import LONGEST_ELLIPSE, Seat
from fegen.model.patch import Patch, Slip
from fegen.model.pressure import PressureTable
from fegen.support.arrays import Floats, Vector, vector
from fegen.support.errors import InputError

OUTLINE_MARGIN = 1.08
"""How much larger than a table's pressure its outline is, so that a corrected table fits on the same mesh."""


def placed_patch(
    name: str, contact: Contact, centre: Vector, direction: Vector, major_axis: Vector, slip: Slip | None = None
) -> Patch:
    """The ellipse of `contact` at `centre`, pressing along `direction`."""
    return Patch(name, centre, direction, major_axis, contact.a, contact.b, contact.force, slip)


def seat_patch(seat: Seat, slip: Slip | None = None, table: PressureTable | None = None) -> Patch:
    """The ellipse on the flank, named "shaft_contact" or "nut_contact", or else `table` in the axes of the seat."""
    major_axis, _, normal = map(vector, seat.axes)
    name = f"{seat.flank.name}_contact"
    patch = placed_patch(name, seat.contact, vector(seat.site.point), normal, major_axis, slip)
    along, across = sorted((seat.site.curvature.first, seat.site.curvature.second))
    patch = replace(patch, curvatures=(along, across))
    return _with_table(patch, seat, table) if table else patch


def opposite_patches(
    shaft: Seat, nut: Seat, tables: tuple[PressureTable | None, PressureTable | None] = (None, None)
) -> tuple[Patch, Patch]:
    """The two ellipses on the ball, or else `tables`, each in the axes of its seat.

    The ball alone must be in balance, so both get the larger force, on one line and with no traction. With
    tables that line is their resultants'.
    """
    force = max(shaft.contact.force, nut.contact.force)
    normal = shaft.axes[2]

    def on_ball(seat: Seat, distance: float, sense: int, table: PressureTable | None) -> Patch:
        centre = vector(shaft.site.point - distance * normal)
        major_axis = seat.axes[0] - (seat.axes[0] @ normal) * normal
        major_axis = major_axis / np.linalg.norm(major_axis)
        name = f"{seat.flank.name}_contact"
        patch = placed_patch(name, seat.contact.at_force(force), centre, vector(sense * normal), vector(major_axis))
        patch = replace(patch, curvatures=(2 / diameter, 2 / diameter))
        return _with_table(patch, seat, table.mirrored()) if table else patch

    diameter = shaft.flank.screw.ball_diameter
    first, second = on_ball(shaft, 0.0, -1, tables[0]), on_ball(nut, diameter, 1, tables[1])
    return first, _balance(second, first, diameter / 2) if any(tables) else second


def table_on_seat(seat: Seat, table: PressureTable, slip: Slip | None = None) -> Patch:
    """As `seat_patch`, but a table that is too long for any mesh gets an outline too."""
    u, v = np.abs(table.loaded_corners()).max(axis=0)
    if max(u, v) < LONGEST_ELLIPSE * seat.flank.screw.ball_diameter / 2 / 1.01:
        return seat_patch(seat, slip, table)
    return replace(seat_patch(seat, slip), a=1.5 * float(u), b=1.5 * float(v), pressure_field=table)


def _balance(patch: Patch, other: Patch, radius: float) -> Patch:
    """`patch`, turned round the ball and scaled until it balances `other`. A table's resultant is off its normal."""
    from scipy.spatial.transform import Rotation

    own, wanted = _resultant(patch, radius), -_resultant(other, radius)
    turn, _ = Rotation.align_vectors(wanted[None], own[None])
    direction, major_axis = map(vector, turn.apply([patch.direction, patch.major_axis]))
    centre = vector(patch.centre + radius * np.subtract(patch.direction, direction))
    force = patch.force * float(np.linalg.norm(wanted) / np.linalg.norm(own))
    return replace(patch, centre=centre, direction=direction, major_axis=major_axis, force=force)


def _resultant(patch: Patch, radius: float) -> Floats:
    """The whole force of a patch on a ball, in global axes."""
    table = patch.pressure_field
    if not isinstance(table, PressureTable):
        return patch.force * np.array(patch.direction)
    u, v = np.meshgrid(table.u, table.v, indexing="ij")
    height = np.sqrt(np.where(table.values > 0, radius**2 - u**2 - v**2, 1.0))
    sideways = [np.trapezoid(np.trapezoid(-table.values * it / height, table.v), table.u) for it in (u, v)]
    return patch.force * np.array([*sideways, table.force]) / table.force @ patch.axes


def _with_table(patch: Patch, seat: Seat, table: PressureTable) -> Patch:
    """`patch` under `table`, within the ellipse of least area that encloses its pressure and lies on the ball."""
    u, v = np.abs(table.loaded_corners()).T
    longest = LONGEST_ELLIPSE * seat.flank.screw.ball_diameter / 2
    if max(u.max(), v.max()) > longest / 1.01:
        cause = f"the {seat.flank.name}'s contact reaches {LONGEST_ELLIPSE} ball radii from its centre"
        raise InputError(cause, "Lower the force, or raise the conformity.", "force", seat.contact.force)
    lengths = np.minimum(u.max() * np.linspace(1.01, 1.5, 50), longest)
    widths = np.array([np.max(v / np.sqrt(1 - (u / length) ** 2)) for length in lengths])
    best = np.argmin(lengths * widths)
    a, b = (min(OUTLINE_MARGIN * float(it[best]), longest) for it in (lengths, widths))
    return replace(patch, a=a, b=b, pressure_field=table)


def impact_patch(contact: Contact, centre: Vector) -> Patch:
    """The ellipse of a ball that strikes along +x, with its long axis along y: round the bore of a tube."""
    return placed_patch("impact", contact, centre, (1.0, 0.0, 0.0), (0.0, 1.0, 0.0))


def moved_about_axis(patch: Patch, turn: float, rise: float) -> Patch:
    """`patch` and its slip, turned about z by `turn` rad and raised along it by `rise` mm."""

    def rotate(components: Vector) -> Vector:
        return vector(screw_motion(np.array(components), turn, 0.0))

    x, y, z = rotate(patch.centre)
    slip = replace(patch.slip, velocity=rotate(patch.slip.velocity)) if patch.slip else None
    direction = rotate(patch.direction)
    major_axis = rotate(patch.major_axis)
    return replace(patch, centre=(x, y, z + float(rise)), direction=direction, major_axis=major_axis, slip=slip)
