"""The loads of all the balls, the balls as springs and the two-body models, for ANSYS and CalculiX."""

from collections.abc import Collection
from functools import partial

from fegen.analysis.exports import Exports, Writer, screw_snippets
from fegen.analysis.rolling.pairs import pair_exports
from fegen.analysis.springs import softness_of, spring_files
from fegen.assess.contact import singular_load_warnings
from fegen.case.assumed import Defaults
from fegen.kinds.ball_screw.calc.patches import ball_patches
from fegen.kinds.ball_screw.calc.springs import assembly_of, load_of
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.mechanics.screw.sharing import share_load
from fegen.model.rows_as_springs import screw_load, screw_springs


def exports(results: BallScrewResults, parts: Collection[str]) -> Exports:
    """The loads of all the balls on shaft and nut, the balls as springs, and the two-body models if wanted."""
    case = results.case
    pairs = pair_exports(results, parts, case.ansys)
    snippets = screw_snippets(
        results, case.placement, lambda side: ball_patches(results.loaded, results.contacts[side]), "balls"
    )
    files = {**pairs.files, **snippets, **spring_exports(results)}
    return Exports(files, (*pairs.warnings, *singular_load_warnings(results.contacts)))


def spring_exports(results: BallScrewResults) -> dict[str, Writer]:
    """The springs at rest under load.axial. A case that gives the force on one ball has no equilibrium of its own."""
    design, loaded = results.design, results.loaded
    state = loaded.judged_state or share_load(assembly_of(design, None, Defaults()), load_of(design, Defaults()))
    softness = softness_of(design.materials["shaft"], design.materials["nut"])
    row = partial(screw_springs, state, softness, loaded.placed_ball)
    placement = results.case.placement
    return spring_files(results, placement, placement.part if placement else None, row, screw_load(state))
