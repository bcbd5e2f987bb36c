"""The user's own shaft or nut as a flexible part, and the results that follow from its compliance."""

from dataclasses import replace
from itertools import compress

import numpy as np

from fegen.analysis.flexible import FlexiblePart, find_compliance, in_sections, placed_part
from fegen.kinds.ball_screw.calc.screw import calc_with_part
from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.mechanics.screw.flexible import RealPart
from fegen.mechanics.screw.geometry import Raceway
from fegen.mechanics.screw.load_path import load_path
from fegen.model.raceway import Raceway as Contacts
from fegen.model.raceway_contacts import screw_raceway
from fegen.results.flexible import PartCompliance, flexible_result
from fegen.runner.kinds import Compute
from fegen.support.arrays import Mask


def flexible_part(results: BallScrewResults) -> FlexiblePart | None:
    """The user's solid, or a mesh that is held and can be solved, with a contact on each flank that may bear."""
    if not (table := results.case.placement):
        return None
    return placed_part(results, results.solid, table, _contacts(results, table.part, results.loaded.placed_ball))


def share_by_part(estimate: BallScrewResults, compute: Compute) -> BallScrewResults:
    """The results with the compliance of the user's part, or the `estimate` itself if there is none to find."""
    raceway = estimate.design.sharing_part
    if not (raceway and (part := flexible_part(estimate))):
        return estimate
    return results_with(estimate, raceway, find_compliance(part, compute))


def results_with(estimate: BallScrewResults, raceway: Raceway, compliance: PartCompliance) -> BallScrewResults:
    """The results once the part of that `raceway` has the `compliance` of its `flexible_part`."""
    from fegen.solver.threads import serial_blas

    layout, has_pad = estimate.design.layout, _flanks_that_may_bear(estimate)
    sections = layout.section_axes[np.nonzero(has_pad)[1]]
    matrix = in_sections(compliance.matrix, _contacts(estimate, raceway, 0), sections)
    with serial_blas():
        results = calc_with_part(estimate, RealPart(raceway, has_pad, matrix))
        axial = results.distribution.axial_load_N
        loads, rigid = (load_path(layout, it.loaded.judged_state)(axial).shaft_loads for it in (results, estimate))
    return replace(results, flexible=flexible_result(raceway, loads, rigid, compliance))


def _contacts(results: BallScrewResults, raceway: Raceway, origin: int) -> Contacts:
    every = screw_raceway(results.design.layout, raceway, (1, -1), origin)
    return replace(every, contacts=tuple(compress(every.contacts, _flanks_that_may_bear(results).ravel())))


def _flanks_that_may_bear(results: BallScrewResults) -> Mask:
    """(2, balls). The reverse flanks double the work, so they count only if the case can press them."""
    design, table = results.design, results.case.screw
    may_reverse = table.is_preloaded or design.is_loaded_both_ways or design.has_side_load_or_errors
    if table.groove == "single-arc" or (table.double_nut and table.axial_play is None):
        return np.array([design.layout.nut == 0, design.layout.nut == 1])
    return np.outer([True, may_reverse], np.ones(len(design.layout.turn), dtype=bool))
