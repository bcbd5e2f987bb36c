"""From a case to a screw that can exist, with every default listed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from fegen.analysis.contact.hertz import pair_modulus
from fegen.case.assumed import Assumption, Defaults
from fegen.case.axis import AxisTable
from fegen.case.drive import Duty, motion_duty, typed_duty
from fegen.case.duty import DutyStep
from fegen.case.hardened_layer import with_layer
from fegen.case.hardening import with_hardening
from fegen.case.life import LifeTable
from fegen.case.materials import MaterialTable
from fegen.case.screw import with_rotation_speeds
from fegen.case.strength import BALL_STEEL, RACEWAY_STEEL, given_or_steel
from fegen.case.toolkit_errors import case_keys
from fegen.kinds.ball_screw.case import BallScrewCase
from fegen.kinds.ball_screw.dimensions import complete_screw, layout_of, screw_of
from fegen.mechanics.contact.hertz import Contact
from fegen.mechanics.contact.shin_2022 import shin_contact
from fegen.mechanics.screw.design import (
    require_possible,
)
from fegen.mechanics.screw.flexible import RealPart
from fegen.mechanics.screw.geometry import RACEWAYS, Raceway, Screw, axial_load_for, ring_radii
from fegen.mechanics.screw.groove import Flank, root_radius
from fegen.mechanics.screw.layout import Layout
from fegen.mechanics.screw.seat import Seat, hertz_seat
from fegen.support.errors import InputError

# No drive stops, holds a load and starts again within this many seconds.
LONGEST_CRASH = 0.01


@dataclass(frozen=True, eq=False)
class OwnPart:
    """The user's `real` shaft or nut, on which [placement] locates the ball of index `placed_ball`."""

    real: RealPart
    placed_ball: int


@dataclass(frozen=True, eq=False)
class Design:
    """A `case` with all its dimensions, its ball count and its materials, and the values that follow from them."""

    case: BallScrewCase
    layout: Layout
    materials: Mapping[str, MaterialTable]
    axis: AxisTable
    turns_are_guessed: bool
    own_part: OwnPart | None = None

    @property
    def screw(self) -> Screw:
        """The geometry."""
        return self.layout.screw

    @property
    def ball_count(self) -> int:
        """The number of loaded balls, in each half of a double nut."""
        return self.layout.balls_per_nut

    @property
    def loaded_turns(self) -> float:
        """The turns of groove that those balls fill, summed over all starts."""
        return self.ball_count * self.layout.spacing / (2 * math.pi)

    @cached_property
    def duty(self) -> Duty:
        """The loads and speeds, as they are typed or from [motion]."""
        case, life = self.case, self.case.life or LifeTable()
        tables = case.axis, life, case.friction, case.lubricant, case.impact
        if case.motion:
            return motion_duty(case.motion, self.screw.lead, tables)
        axial = case.load.axial or axial_load_for(self.screw, case.load.ball or 0.0, self.ball_count)
        return typed_duty(axial, life.duty, life.speed, tables)

    @property
    def crash_loads(self) -> list[float]:
        """The load of a crash in both directions, if the case has one."""
        crash = self.case.load.crash
        return [crash, -crash] if crash else []

    @property
    def is_loaded_both_ways(self) -> bool:
        """Whether a step of the duty cycle or a crash presses the reverse flanks."""
        return min(self.duty.loads + self.crash_loads) < 0

    @property
    def sharing_part(self) -> Raceway | None:
        """The user's own shaft or nut, if the case has one and lets the elasticity of the parts share the load."""
        table, load = self.case.placement, self.case.load
        return table.part if table and (table.geometry or table.mesh) and not (load.rigid or load.ball) else None

    @property
    def is_uneven(self) -> bool:
        """Whether the balls carry otherwise than in the plain screw that a rating is for."""
        return self.has_side_load_or_errors or self.own_part is not None

    @property
    def has_side_load_or_errors(self) -> bool:
        """Whether the screw has errors, or a nut that guides do not hold in line."""
        load = self.case.load
        return load.radial is not None or load.moment is not None or load.is_misaligned or bool(self.case.errors)

    def bodies(self, raceway: str) -> dict[str, MaterialTable]:
        """The materials of the two bodies that meet on `raceway`."""
        return {name: self.materials[name] for name in ("ball", raceway)}

    def modulus(self, raceway: str) -> float:
        """The contact modulus E* of the ball on `raceway`, in MPa."""
        return pair_modulus(*self.bodies(raceway).values())

    def seat(self, flank: Flank, angle: float, force: float) -> Seat:
        """The ball's ellipse on `flank` at the contact `angle`: Hertz's, or Shin and Hur's if the case asks for it."""
        modulus = self.modulus(flank.raceway)
        seat = hertz_seat(flank, angle, force, modulus)
        if self.case.contact.model == "shin-2022":
            return replace(seat, contact=shin_contact(force, *ring_radii(self.screw, flank.raceway), modulus))
        return seat

    @property
    def unit_contacts(self) -> tuple[Contact, Contact]:
        """The ellipses on shaft and nut under 1 N, at the nominal contact angle."""
        shaft, nut = (self.seat(Flank(self.screw, raceway), self.screw.contact_angle, 1.0) for raceway in RACEWAYS)
        return shaft.contact, nut.contact


def design_of(case: BallScrewCase, defaults: Defaults) -> Design:
    """Fill in what `case` leaves out, and list it in `defaults`. Raises InputError if the screw cannot exist."""
    case = _with_crash_step(with_rotation_speeds(case, case.screw.lead), defaults)
    materials = {part: _complete_material(case, part, it, defaults) for part, it in case.materials if part != "tube"}
    table = complete_screw(case, materials, defaults)
    screw = screw_of(table)
    with case_keys("screw"):
        require_possible(screw)
    _require_cores(screw, materials)
    return Design(
        case=case.model_copy(update={"screw": table, "materials": case.materials.model_copy(update=materials)}),
        layout=layout_of(table),
        materials=materials,
        axis=case.axis or AxisTable(),
        turns_are_guessed=not (case.screw.turns or case.screw.loaded_balls),
    )


def _with_crash_step(case: BallScrewCase, defaults: Defaults) -> BallScrewCase:
    """`case` with each step of its duty that is a blow at rest, above every other load, moved to load.crash."""
    life, load = case.life, case.load
    if life is None or load.axial is None:
        return case
    working = max([load.axial, *(abs(step.axial) for step in life.duty if not _is_blow(step))])
    crashes = [step for step in life.duty if _is_blow(step) and abs(step.axial) > working]
    if not crashes:
        return case
    crash = max([load.crash or 0.0, *(abs(step.axial) for step in crashes)])
    if crash != load.crash:
        rule = f"a step of life.duty at rest for at most {1000 * LONGEST_CRASH:g} ms, above every other load"
        defaults["load.crash"] = Assumption(crash, "N", rule)
    duty = tuple(step for step in life.duty if step not in crashes)
    tables = {"load": load.model_copy(update={"crash": crash}), "life": life.model_copy(update={"duty": duty})}
    return case.model_copy(update=tables)


def _is_blow(step: DutyStep) -> bool:
    return step.speed == 0 and step.time is not None and step.time <= LONGEST_CRASH


def _complete_material(
    case: BallScrewCase, part: str, given: MaterialTable | None, defaults: Defaults
) -> MaterialTable:
    key = f"materials.{part}"
    steel = BALL_STEEL if part == "ball" else RACEWAY_STEEL
    material = with_layer(case, given_or_steel(given, key, steel, defaults), key, defaults)
    return with_hardening(material, key, defaults) if case.solver.plasticity else material


def _require_cores(screw: Screw, materials: Mapping[str, MaterialTable]) -> None:
    thicknesses = {
        "shaft": root_radius(Flank(screw, "shaft")),
        "ball": screw.ball_diameter / 2,
        "nut": screw.nut_diameter / 2 - root_radius(Flank(screw, "nut")),
    }
    for part, material in materials.items():
        if (layer := material.layer) and layer.depth >= (thickness := thicknesses[part]):
            cause = f"a case of {layer.depth:.4g} mm leaves no core in the {thickness:.4g} mm of the {part}"
            key = "case_depth" if material.case_depth else "hardness_profile"
            remedy = "Check the unit. For a through-hardened part give hardness alone."
            raise InputError(cause, remedy, f"materials.{part}.{key}")
