"""One part from its load cases or its bonded solids. Each stress is the worst of all, and names its case or solid."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from fegen.analysis.bonded import JOINT_RIM
from fegen.analysis.singular import corner_above
from fegen.case.hardened_layer import strength_at
from fegen.results.own_part import MeshPartResult, OwnPartResult, SurfaceStress, stress_with_error
from fegen.results.parts import ELSEWHERE, JudgedStress, Part
from fegen.support.errors import merged

Item = TypeVar("Item")


def worst_of_cases(cases: Mapping[str, Part]) -> Part:
    """The case of the highest stress gives the model, the fields and the reactions. `cases` keeps them all."""
    results = {name: _in_case(name, _own_result(part)) for name, part in cases.items()}
    leading = max(cases, key=lambda name: _highest(results[name]))
    each = list(results.values())
    result = _merge_stresses(results[leading], each)
    spots = result.hot_spots
    result = replace(
        result,
        elsewhere=worst_spot(spots) if spots and all(it.elsewhere for it in each) else None,
        largest_displacement_mm=max(it.largest_displacement_mm for it in each),
        largest_gradient=max(it.largest_gradient for it in each),
        seat_pull_N=max(filter(None, (it.seat_pull_N for it in each)), default=None),
    )
    if isinstance(result, MeshPartResult):
        of_meshes = [it for it in each if isinstance(it, MeshPartResult)]
        coarse = {name: contact for it in of_meshes for name, contact in it.coarse_contacts.items()}
        doubts = filter(None, (it.most_doubtful for it in of_meshes))
        result = replace(result, coarse_contacts=coarse, most_doubtful=max(doubts, key=stress_with_error, default=None))
    labelled = {name: _labelled(name, part.stresses, name == leading) for name, part in cases.items()}
    stresses = _worst_by_name(labelled.values(), lambda it: it.value)
    if spots and spots[0].load_case and spots[0].solid:
        stresses[ELSEWHERE] = labelled[spots[0].load_case][ELSEWHERE]
    rivals = (it for it in cases.values() if corner_above(_own_result(it), result.peak_von_mises_MPa or 0.0))
    return replace(
        cases[leading],
        result=result,
        warnings=merged(notice for part in cases.values() for notice in part.warnings),
        stresses=stresses,
        quantity=f"{cases[leading].quantity}, in load case {leading!r}",
        singular=next((it.singular for it in rivals if it.singular), None),
        cases={name: replace(part, result=results[name]) for name, part in cases.items()},
    )


def worst_of_solids(solids: Mapping[int, Part], overall: OwnPartResult) -> Part:
    """The `overall` result with the stresses of its `solids`. The spot nearest to its own strength is `elsewhere`."""
    each = [_in_solid(number, part) for number, part in solids.items()]
    highest = max(solids.values(), key=lambda it: it.result.peak_von_mises_MPa or 0.0)
    result = _merge_stresses(overall, each)
    result = replace(
        result,
        peak_von_mises_MPa=highest.result.peak_von_mises_MPa,
        nodal_peak_von_mises_MPa=highest.result.nodal_peak_von_mises_MPa,
        peak_depth_mm=highest.result.peak_depth_mm,
        yield_margin=highest.result.yield_margin,
        elsewhere=next(iter(result.hot_spots), None),
        timings_s={**each[0].timings_s, "recover": sum(it.timings_s["recover"] for it in each)},
    )
    stresses = {name: it for part in solids.values() for name, it in part.stresses.items() if name != ELSEWHERE}
    below_contacts = max(stresses.values(), key=lambda it: it.value, default=None)
    if result.elsewhere and (number := result.elsewhere.solid):
        judged = solids[number].stresses[ELSEWHERE]
        stresses[ELSEWHERE] = replace(judged, label=f"{judged.label}, in solid {number}")
    return replace(
        highest,
        result=result,
        warnings=merged(notice for part in solids.values() for notice in part.warnings),
        stresses=stresses,
        singular=next((it.singular for it in solids.values() if it.singular), None),
        contact_cuts=below_contacts.cuts if below_contacts else None,
        spot_cuts=stresses[ELSEWHERE].cuts if result.elsewhere else None,
    )


def _merge_stresses(result: OwnPartResult, each: Sequence[OwnPartResult]) -> OwnPartResult:
    """`result` with the worst stress below each contact, and with the spots of `each` in one ranking."""
    peaks, estimates = [it.contact_peaks for it in each], [it.contact_estimates for it in each]
    return replace(
        result,
        contact_peaks=_worst_by_name(peaks, lambda it: it.von_mises_MPa + it.error_MPa),
        contact_estimates=_worst_by_name(estimates, lambda it: it.over_half_space + it.error),
        hot_spots=tuple(sorted((spot for it in each for spot in it.hot_spots), key=lambda spot: -spot.severity)),
        coarse_spots=tuple(spot for it in each for spot in it.coarse_spots),
        tension=max(filter(None, (it.tension for it in each)), key=lambda it: it.principal_MPa, default=None),
    )


def _own_result(part: Part) -> OwnPartResult:
    assert isinstance(part.result, OwnPartResult)
    return part.result


def _in_solid(number: int, part: Part) -> OwnPartResult:
    """Each spot gets its solid's `number` and strength, and is beside a "joint" if it is extrapolated to that rim."""
    result, mesh, strength = _own_result(part), part.model.mesh, strength_at(part.model.material, math.inf)
    rim = mesh.points[mesh.node_sets.get(JOINT_RIM, [])]

    def own(spot: SurfaceStress) -> SurfaceStress:
        is_at_joint = spot.beside == "support" and (rim == spot.point_mm).all(axis=1).any()
        return replace(spot, beside="joint" if is_at_joint else spot.beside, solid=number, strength_MPa=strength)

    return replace(result, hot_spots=(*map(own, result.hot_spots),), coarse_spots=(*map(own, result.coarse_spots),))


def _in_case(case: str, result: OwnPartResult) -> OwnPartResult:
    """`result`, in which each stress has the name of its load `case`."""
    spots = tuple(replace(it, load_case=case) for it in result.hot_spots)
    return replace(
        result,
        load_case=case,
        contact_peaks={name: replace(it, load_case=case) for name, it in result.contact_peaks.items()},
        contact_estimates={name: replace(it, load_case=case) for name, it in result.contact_estimates.items()},
        elsewhere=spots[0] if spots else None,
        hot_spots=spots,
        coarse_spots=tuple(replace(it, load_case=case) for it in result.coarse_spots),
    )


def _highest(result: OwnPartResult) -> tuple[bool, float]:
    """A case whose contact the mesh cannot resolve has no peak, and comes before any that has one."""
    elsewhere = result.elsewhere.von_mises_MPa if result.elsewhere else 0.0
    return result.peak_von_mises_MPa is None, result.peak_von_mises_MPa or elsewhere


def worst_spot(ranked: Sequence[SurfaceStress]) -> SurfaceStress:
    """The first of the `ranked` spots. Its error covers the highest of each other load case in the same solid."""
    highest = {it.load_case: it for it in reversed(ranked) if it.solid == ranked[0].solid}
    return replace(ranked[0], error_MPa=max(map(stress_with_error, highest.values())) - ranked[0].von_mises_MPa or None)


def _labelled(case: str, stresses: Mapping[str, JudgedStress], has_fields: bool) -> dict[str, JudgedStress]:
    """Cuts are drawn from the part's own fields, so those of the other cases are dropped."""
    return {
        name: replace(it, label=f"{it.label}, in load case {case!r}", cuts=it.cuts if has_fields else None)
        for name, it in stresses.items()
    }


def _worst_by_name(mappings: Iterable[Mapping[str, Item]], size: Callable[[Item], float]) -> dict[str, Item]:
    worst: dict[str, Item] = {}
    for mapping in mappings:
        for name, item in mapping.items():
            worst[name] = max(worst.get(name, item), item, key=size)
    return worst
