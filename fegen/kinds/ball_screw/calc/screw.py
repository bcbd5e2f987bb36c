"""The closed-form results of a ball screw. Each stage reads what the earlier ones found, and changes none of it.

design ─▶ loads and ellipses ─▶ axis and oil film ─▶ limits and contacts ─▶ ratings ─▶ the user's solid or mesh
"""

from collections.abc import Mapping
from dataclasses import replace

from fegen.analysis.axis.machine import machine_of
from fegen.analysis.mesh.placing import screw_setup
from fegen.case.assumed import Defaults
from fegen.kinds.ball_screw.calc.ball_return import return_of
from fegen.kinds.ball_screw.calc.contacts import hertz_contact, solved_contact
from fegen.kinds.ball_screw.calc.drive import drive_of
from fegen.kinds.ball_screw.calc.film import lubrication_of
from fegen.kinds.ball_screw.calc.limits import contact_limits, with_solved
from fegen.kinds.ball_screw.calc.loads import load_screw
from fegen.kinds.ball_screw.calc.model import MODEL_KEY, contact_model, model_for_study
from fegen.kinds.ball_screw.calc.patches import ball_patches
from fegen.kinds.ball_screw.calc.ratings import ball_life, ratings_of
from fegen.kinds.ball_screw.case import BallScrewCase
from fegen.kinds.ball_screw.design import OwnPart, design_of
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.kinds.ball_screw.results.loads import LoadedScrew
from fegen.kinds.ball_screw.slips import refuse_slips
from fegen.mechanics.contact.give import Give
from fegen.mechanics.screw.flexible import RealPart
from fegen.mechanics.screw.geometry import RACEWAYS
from fegen.runner import commands


def calc(case: BallScrewCase) -> BallScrewResults:
    """The load on every ball, the modelled ball's contacts, the ratings, the axis, and all else that is asked."""
    defaults = Defaults()
    design = design_of(case, defaults)
    refuse_slips(design)
    return _results(load_screw(design, defaults), defaults)


def calc_with_part(estimate: BallScrewResults, part: RealPart) -> BallScrewResults:
    """The results with the user's real `part` in place of its bar. The balls stay where the `estimate` put them."""
    defaults = Defaults(estimate.assumed)
    if not estimate.solved_contacts:
        # The new loads may call for the solved contact.
        defaults.pop(MODEL_KEY, None)
    design = replace(estimate.design, own_part=OwnPart(part, estimate.loaded.placed_ball))
    return _results(load_screw(design, defaults), defaults)


def calc_with_gives(estimate: BallScrewResults, gives: Mapping[str, Give]) -> BallScrewResults:
    """The results with the `gives` of the real bodies at each raceway, for the loads of an `estimate` without them."""
    return replace(_results(estimate.loaded, Defaults(estimate.assumed), gives), flexible=estimate.flexible)


def calc_for_study(estimate: BallScrewResults) -> BallScrewResults:
    """The `estimate`, with its contact solved where Hertz's error would lie outside a study's band."""
    if not (model := model_for_study(estimate)):
        return estimate
    return _results(estimate.loaded, Defaults({**estimate.assumed, MODEL_KEY: model}))


def _results(loaded: LoadedScrew, defaults: Defaults, gives: Mapping[str, Give] = {}) -> BallScrewResults:
    case, drive = loaded.design.case, drive_of(loaded, defaults)
    lubrication = lubrication_of(case.lubricant, loaded, defaults) if case.lubricant else None
    machine = machine_of(drive, defaults, commands.calc)
    axis = machine.axis
    contacts = {str(raceway): hertz_contact(loaded, raceway, axis, lubrication) for raceway in RACEWAYS}
    limits = contact_limits(loaded)
    model = contact_model(loaded, contacts, limits, defaults)
    if model == "solved":
        contacts = {
            name: solved_contact(loaded, hertz, axis, limits.edge_forces[name], gives.get(name))
            for name, hertz in contacts.items()
        }
    life = ball_life(loaded, drive, lubrication, defaults)
    ratings = ratings_of(loaded, contacts, with_solved(limits, loaded, contacts), life)

    table, solid, setup = case.placement, None, None
    if table and table.geometry:
        from fegen.kinds.ball_screw.calc.own_solid import own_solid

        solid = own_solid(loaded, table, contacts[table.part])
    if table and table.mesh:
        contact, safety = contacts[table.part], loaded.design.axis.static_safety
        setup = screw_setup(table, contact, table.part, ball_patches(loaded, contact), safety)
    ball_return = return_of(loaded.design, drive, defaults)
    return BallScrewResults(
        case=_stated_case(loaded, model),
        assumed=dict(defaults),
        contacts=contacts,
        distribution=loaded.distribution,
        ratings=ratings,
        friction=loaded.friction,
        lubrication=lubrication,
        **vars(machine),
        impact=ball_return.impact if ball_return else None,
        fatigue=ball_return.fatigue if ball_return else None,
        ball_return=ball_return,
        solid=solid,
        mesh_setup=setup,
        loaded=loaded,
    )


def _stated_case(loaded: LoadedScrew, model: str) -> BallScrewCase:
    """The case with the contact `model` and the traction that were chosen, so that it gives these results again."""
    case = loaded.design.case
    # Written out, "hertz" would keep the pressure from following the yielding.
    stated = case.contact.model if case.solver.plasticity and model == "hertz" else model
    contact = case.contact.model_copy(update={"model": stated})
    friction = case.friction and case.friction.model_copy(update={"tangential_load": loaded.distribution.models_motion})
    return case.model_copy(update={"contact": contact, "friction": friction})
