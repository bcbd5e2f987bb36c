"""The criteria that need a solved rolling element and its raceways: their dent, and yield at a surface."""

from collections.abc import Sequence

from fegen.analysis.rolling.dents import element_name, joint_dent, part_dent
from fegen.assess.yielding import solved_dent_criterion
from fegen.results.results import Results
from fegen.results.verdict import Criterion, not_checked
from fegen.support.text import listed, part_noun


def joint_dent_criterion(results: Results, allowed: float, lacking: Sequence[str] = ()) -> Criterion:
    """The deeper of the two contacts' dents, against that `allowed` in µm. To pass it needs a fine mesh."""
    element, (first, second) = element_name(results), results.contacts
    # A part that is not solved can only add to these.
    dents = {side: sum(part_dent(results, name, side) or 0.0 for name in (element, side)) for side in (first, second)}
    side = max(dents, key=dents.__getitem__)
    if dents[side] <= allowed and any(joint_dent(results, side) is None for side in dents):
        needs = f"fegen solve on {first}, {element} and {second}"
        return not_checked("dent", "µm", needs, required=True, allowed=allowed)
    subject = f"{element.capitalize()} and {part_noun(side)} together"
    if joint_dent(results, side) is None:
        subject = f"The {part_noun(side) if part_dent(results, side, side) else element} alone"
    force = results.contacts[side].force_N
    basis = f"{subject} after {force:.4g} N, against the 0.0001 {element} diameters behind a static rating"
    return solved_dent_criterion(results.models.values(), dents[side], allowed, basis, lacking)


def surface_criteria(results: Results) -> dict[str, Criterion]:
    """`surface` if a solved part yields where no elastic steel holds it, which no rating or pressure allows for."""
    names = [part_noun(name) for name, part in results.models.items() if part.yields_at_surface]
    if not names:
        return {}
    needs = f"a surface of the {listed(names)} that does not yield"
    return {"surface": not_checked("yield at the surface", "MPa", needs, required=True)}
