"""What a study's report shows of its levels: their sections, their quality, and the model in words."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from fegen.model.material import Material
from fegen.model.model import AnySupport, LoadUnload, Model, Support, Transient
from fegen.model.patch import Patch
from fegen.model.pressure import HertzPressure
from fegen.report.page import Table
from fegen.report.parts.sections import StressSection, cut_sections
from fegen.study.convergence.levels import Refinement
from fegen.support.errors import SetupError


def _rows(model: Model, singular: bool) -> Iterator[tuple[str, str]]:
    yield "Analysis", _analysis(model)
    for patch in model.patches:
        yield f"Load on {patch.name}", _load(patch)
        yield f"Pressure on {patch.name}", _pressure(patch, singular)
    if not model.patches or any(name.startswith("pressure_") for name in model.mesh.faces):
        resultant = ", ".join(f"{force:.5g}" for force in model.forces.sum(axis=0))
        yield "All loads, with the pressures" if model.patches else "Load", f"Nodal forces that sum to ({resultant}) N"
    for place in dict.fromkeys(support.place for support in model.supports):
        sets = "; ".join(_support(model, support) for support in model.supports if support.place == place)
        yield "Supports", f"{place}: {sets}" if place else sets
    yield "Material", _material(model.material)
    if isinstance(model.analysis, LoadUnload):
        yield "Plasticity", _plasticity(model.material, model.analysis)
    for region, material in model.regions.items():
        yield f"Material of {region}", _material(material)


def _analysis(model: Model) -> str:
    analysis = model.analysis
    if not isinstance(analysis, Transient):
        return "Static, with small displacements, in ten-node tetrahedra"
    damped = "with Rayleigh damping" if analysis.mass_damping or analysis.stiffness_damping else "undamped"
    duration = 1e6 * analysis.step * (len(analysis.factors) - 1)
    return (
        f"Transient over {duration:.4g} µs, {damped}, in ten-node tetrahedra. "
        f"The load is a pulse, whose peak is {100 * analysis.factors.max():.0f} % of that below"
    )


def _load(patch: Patch) -> str:
    direction = ", ".join(f"{round(share, 3) + 0:g}" for share in patch.direction)
    friction = f"a friction coefficient of {patch.slip.coefficient:g}" if patch.slip else "no friction"
    return f"{patch.force:.5g} N along ({direction}), with {friction}"


def _pressure(patch: Patch, singular: bool) -> str:
    shape = "Hertz's distribution" if isinstance(patch.pressure_field, HertzPressure) else "A table of pressures"
    peak = "" if singular else f", peak {patch.peak_pressure:.5g} MPa,"
    return (
        f"{shape}{peak} in an ellipse of semi-axes {patch.a:.4g} and {patch.b:.4g} mm. "
        "It is prescribed: the other body is not in the model"
    )


def _support(model: Model, support: AnySupport) -> str:
    count = len(model.mesh.nodes(support.name))
    how = f"held in {', '.join(support.axes)}" if isinstance(support, Support) else support.words.lower()
    return f"set {support.name} ({count} {'node' if count == 1 else 'nodes'}) {how}"


def _material(material: Material) -> str:
    density = f", density {material.density * 1e12:.5g} kg/m³" if material.density else ""
    return f"Linear elastic, E = {material.youngs_modulus:.6g} MPa, Poisson's ratio {material.poisson:g}{density}"


def _plasticity(material: Material, analysis: LoadUnload) -> str:
    surface, core = material.yield_strength_at([0.0, math.inf])
    strength = f"{surface:.0f} MPa" + (f" at the surface and {core:.0f} MPa in the core" if core != surface else "")
    if curve := material.flow_curve:
        law = f"along a flow curve of {len(curve)} points from {curve[0][1]:.0f} MPa"
    else:
        law = f"at a tangent modulus of {material.tangent_modulus:.0f} MPa"
    steps = "steps that are chosen by their error" if analysis.by_error else f"{analysis.steps} steps"
    own = f", with an axial stress of {analysis.axial_stress:.0f} MPa," if analysis.axial_stress else ""
    return (
        f"For the dent alone: von Mises plasticity with a strength of {strength}, and isotropic hardening {law}. "
        f"The load{own} rises in {steps} and is taken off"
    )


@dataclass(frozen=True)
class LevelEvidence:
    """What a report shows of a part's levels. The results keep this in place of every level's mesh and fields.

    Where there are no `cuts`, the `caption` says why.
    """

    cuts: Mapping[str, StressSection]
    caption: str
    quality: Table
    model: Table


def gather_evidence(done: Refinement) -> LevelEvidence:
    """The evidence of a finished study. The model is that of its chosen level."""
    cuts = {}
    quality = _quality_table(done)
    chosen = done.parts[done.chosen]
    leading = next(iter(done.result.quantities))
    rows = [("Quantity", chosen.judged_stresses[leading].label), *_rows(chosen.model, chosen.result.singular)]
    model = Table("The model", ["", "As solved"], rows)
    try:
        for number, part in enumerate(done.parts, 1):
            cases = [it for it in part.cases.values() if leading in it.stresses]
            shown = max(cases, key=lambda it: it.stresses[leading].value, default=part)
            planes = shown.judged_stresses[leading].cuts
            if planes is None:
                return LevelEvidence({}, "There are no sections: that stress is of two load cases.", quality, model)
            label, cut = next(cut_sections(shown, planes))
            cuts[f"Level {number}: {part.result.contact_size_mm:.3g} mm"] = cut
    except SetupError as error:
        return LevelEvidence({}, f"There are no sections: {error}", quality, model)
    return LevelEvidence(cuts, f"Nodal stress on each level, on one colour scale: {label}.", quality, model)


def _quality_table(done: Refinement) -> Table:
    results = [part.result for part in done.parts]
    keys = {"Nodes": "nodes", "Elements": "elements", "Least scaled Jacobian": "min_scaled_jacobian"}
    rows = [[label, *(getattr(result, key) for result in results)] for label, key in keys.items()]
    for name in results[-1].checks:
        rows.append([name.replace("_", " ").capitalize(), *(result.checks.get(name) for result in results)])
    return Table("Mesh quality and self-checks", ["", *(f"Level {n + 1}" for n in range(len(results)))], rows)
