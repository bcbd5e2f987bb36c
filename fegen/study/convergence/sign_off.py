"""What the author of a study signs: its findings, their limits and the method."""

import math
from collections.abc import Mapping

from fegen.report.page import Fact, Section, Table
from fegen.results.studies import QuantityStudy, StudyResult
from fegen.study.convergence.assessment import CAUTIOUS_FACTOR, CREDIBLE_ORDERS, FORMAL_ORDER, NOISE
from fegen.study.convergence.richardson import SAFETY_FACTOR
from fegen.support.rounding import decimal_places

_LIMITS = (
    "The band is the error of the mesh alone. It leaves out the model's own error: that of the geometry, the loads, "
    "the pressure model, the supports and the material, which may be far larger. A converged stress does not say "
    "that the part holds."
)
_OWN_MESHES = (
    "Each level is meshed afresh in ten-node tetrahedra and solved as a linear elastic body. Its peak stress is the "
    "one that governs its verdict. It is recovered from a polynomial fitted to the Gauss-point stresses, which "
    "converges sooner than the nodal peak. "
    "The nodal peak is that of the stresses extrapolated to the nodes and averaged there: over the corner nodes, as "
    "ANSYS plots SOLID187, and over all nodes, as CalculiX does. A mesh is recommended only if both are within the "
    "tolerance of the value, on it and on every finer level. "
)
_METHOD = (
    "Order, extrapolated value and grid convergence index (GCI) come from the three finest levels, after Celik et "
    "al. (2008), J. Fluids Eng. 130, 078001. An order counts as observed only if it lies between "
    f"{CREDIBLE_ORDERS[0]:g} and {CREDIBLE_ORDERS[1]:g}, the last change exceeds "
    f"{NOISE * 100:g} %, and a fourth level, where there is one, agrees. The value is that of the finest "
    f"level. Its band is the largest of: the GCI, at an order of at most {FORMAL_ORDER:g}; the spread of the "
    f"three levels, times {SAFETY_FACTOR:g} if they converge monotonically at an observed order and "
    f"{CAUTIOUS_FACTOR:g} if not; and {NOISE * 100:g} % for the scatter of remeshing, unless four "
    "levels show less. A stress that gains no less at each refinement is singular."
)


def sign_off_section(studies: Mapping[str, StudyResult]) -> Section:
    """One line of findings for each study, and what they do not say."""
    header = ["", "Verdict", value_heading(studies), "Recommended mesh", "Its nodal peak"]
    rows = [[name, it.verdict.replace("-", " "), value_with_band(it), *_mesh(it)] for name, it in studies.items()]
    if not any(level.plotted_peaks for it in studies.values() for level in it.levels):
        header = header[:-1]
    findings = Table("The study of each part", header, [row[: len(header)] for row in rows])
    return Section("Findings", [findings, *quantity_tables(studies), *dent_tables(studies), _LIMITS])


def value_with_band(study: StudyResult | QuantityStudy) -> str:
    """The value and its band. The band is rounded up to two figures, and the value to the same digit."""
    value, uncertainty, unit = study.value_MPa, study.uncertainty_MPa, "MPa"
    if isinstance(study, StudyResult) and study.figure:
        value, uncertainty, unit = study.figure.value, study.figure.uncertainty, study.figure.unit
    if value is None:
        return "no finite value"
    if study.verdict != "converged":
        return f"{value:.4g} {unit} so far"
    if not uncertainty:
        return f"{value:.4g} {unit}"
    digits = max(decimal_places(uncertainty, 2), 0)
    band = math.ceil(round(uncertainty * 10**digits, 6)) / 10**digits
    return f"{value:.{digits}f} ± {band:.{digits}f} {unit}"


def value_heading(studies: Mapping[str, StudyResult]) -> str:
    """The heading of the column of the studies' values."""
    return "Value" if any(study.figure for study in studies.values()) else "Peak stress"


def _mesh(study: StudyResult) -> tuple[str, str | None]:
    """The recommended level, and the peak that ANSYS plots on it."""
    if study.recommended_level is None:
        return "none", None
    level = study.levels[study.recommended_level - 1]
    size = f", {level.contact_size_mm:.3g} mm" if level.contact_size_mm else ""
    peak = level.corner_peak_MPa or level.nodal_peak_MPa
    nodal = f"{peak:.5g} MPa ({100 * (peak / study.value_MPa - 1):+.2f} %)" if peak and study.value_MPa else None
    return f"level {study.recommended_level}{size}", nodal


def method_section(own_meshes: bool) -> Section:
    """The method in a paragraph."""
    return Section("Method", [_OWN_MESHES + _METHOD if own_meshes else _METHOD])


def quantity_tables(studies: Mapping[str, StudyResult]) -> list[Table]:
    """For each part that has several stresses, the band of each. The governing one comes first."""
    tables = []
    for name, study in studies.items():
        rows: list[list[object]] = [
            [it.label if rank else f"{it.label}, which governs", it.verdict.replace("-", " "), value_with_band(it)]
            for rank, it in enumerate(study.quantities.values())
        ]
        if len(rows) > 1:
            tables.append(Table(f"Each stress: {name}", ["", "Verdict", "Value and band"], rows))
    return tables


def dent_facts(studies: Mapping[str, StudyResult]) -> list[Fact]:
    """A card for each dent."""
    facts = []
    for name, study in studies.items():
        if dent := study.dent:
            band = "" if dent.uncertainty_um is None else f" ± {dent.uncertainty_um:.2g}"
            label, value = f"Dent, {name}: {dent.verdict.replace('-', ' ')}", f"{dent.value_um:.3g}{band} µm"
            note = f"The tolerance is {dent.tolerance_um:.2g} µm."
            facts.append(Fact(label, value, note, dent.verdict != "converged"))
    return facts


def dent_tables(studies: Mapping[str, StudyResult]) -> list[Table]:
    """One table of the dents, or none without plasticity."""
    rows = [
        [name, dent.verdict.replace("-", " "), dent.value_um, dent.uncertainty_um, dent.tolerance_um]
        for name, study in studies.items()
        if (dent := study.dent)
    ]
    return [Table("Dents", ["", "Verdict", "Dent, µm", "Band, ± µm", "Tolerance, µm"], rows)] if rows else []
