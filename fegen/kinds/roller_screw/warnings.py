"""Where a roller screw leaves the range of its models."""

from collections.abc import Iterator

import numpy as np

from fegen.assess.contact import range_warnings
from fegen.kinds.roller_screw.case import WearTable
from fegen.kinds.roller_screw.results import RollerScrewResults, ToothResult
from fegen.kinds.roller_screw.teeth import CONE_ERROR_LIMIT
from fegen.kinds.roller_screw.wear import UM
from fegen.mechanics.wear.history import History, WearingRoller
from fegen.support.errors import Notice

REDISTRIBUTION_LIMIT = 0.1


def warnings(results: RollerScrewResults) -> Iterator[Notice]:
    """The warnings of the heaviest teeth in the whole duty, and of the wear."""
    for tooth in results.contacts.values():
        yield from _tooth_warnings(tooth)
    if worn := results.worn:
        yield from _area_warnings(worn.roller)
        yield from _depth_warnings(worn.table, worn.roller, worn.history)


def _tooth_warnings(result: ToothResult) -> Iterator[Notice]:
    """Where the contact leaves the range of Hertz's theory, its flank, or the cone model."""
    side = result.side
    yield from range_warnings(side.name, result)
    if result.force_N > side.tip_force:
        yield Notice(
            "ellipse-over-edge",
            f"The {side.name} ellipse reaches beyond a tooth's tip, {side.point.screw.root_depth:.3g} mm or less from "
            "the pitch radius. The real pressure rises at the edge, so stress and wear are understated.",
        )
    if abs(error := side.width_error) > CONE_ERROR_LIMIT:
        wear = ", and the wear errs the same way" if side.name == "shaft" else ""
        yield Notice(
            "twisted-flanks",
            f"At this lead the cone model makes the {side.name} ellipse {abs(error) * 100:.0f} % too "
            f'{"wide" if error > 0 else "narrow"}{wear}. Set contact.curvature = "helicoid".',
        )


def _area_warnings(roller: WearingRoller) -> Iterator[Notice]:
    forces, law = roller.new_forces, roller.law
    spots = law.spot_areas(forces)
    ellipses = law.ellipse_areas(forces)
    if (capped := spots > ellipses).any():
        yield Notice(
            "area-cap",
            f"On {capped.any(axis=0).sum()} of {roller.chain.teeth} teeth the fractal spots add up to more than the "
            f"contact ellipse, by up to {100 * (spots[capped] / ellipses[capped] - 1).max():.0f} %, and the real area "
            "is capped at the ellipse. The model needs separate spots: those teeth get the most wear that it "
            "allows, and the effect of load, hardness and roughness on them is understated.",
        )


def _depth_warnings(table: WearTable, roller: WearingRoller, history: History) -> Iterator[Notice]:
    """The time to the play limit may lie beyond the duration, so the wear at that time counts too."""
    play = history.play[-1]
    beyond = max(1.0, (table.play_limit or 0.0) / play) if play > 0 else 1.0
    depths = beyond * history.depths[-1]
    approach = roller.approach
    when = "At the play limit" if beyond > 1 else "At the end"
    spread = np.ptp(depths, axis=1).max()
    if not table.feedback and spread > REDISTRIBUTION_LIMIT * approach:
        yield Notice(
            "wear-moves-load",
            f"{when} the teeth differ in wear by {spread / UM:.3g} µm, beside a Hertz approach of {approach / UM:.3g} "
            "µm. Worn teeth would shed load, so the deepest wear is overstated. Set wear.feedback = true.",
        )
    if depths.max() > approach:
        yield Notice(
            "wear-flattens-flank",
            f"{when} the wear is about {depths.max() / UM:.3g} µm deep, more than the Hertz approach of "
            f"{approach / UM:.3g} µm. The model keeps the new flank's curvature. A flattened flank spreads the load "
            "over a wider track, so the depth is overstated.",
        )
