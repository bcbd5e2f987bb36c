"""`studies.<part>` of the results."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from fegen.results.display import Displayed
from fegen.results.plain import as_column

Verdict = Literal["converged", "not-converged", "singular"]

# Scripts count the columns of study.csv, so these follow the conclusions.
_LAST_COLUMNS = ("corner_peak_MPa", "divisions")


@dataclass(frozen=True, kw_only=True)
class Level:
    """One mesh of a study. Outside results may lack all but `value_MPa`."""

    contact_size_mm: float | None = None
    """The element size at the peak."""
    far_size_mm: float | None = None
    """The element size far from the peak."""
    nodes: int | None = None
    """The number of nodes in the mesh."""
    elements: int | None = None
    """The number of elements."""
    unknowns: int | None = None
    """The size of the system of equations."""
    value_MPa: float
    """The recovered peak stress."""
    nodal_peak_MPa: float | None = None
    """The largest stress over all nodes, as CalculiX gives it."""
    min_scaled_jacobian: float | None = None
    """The quality of the worst element."""
    from_cache: bool = False
    """True if an earlier run had solved it."""
    corner_peak_MPa: float | None = None
    """The largest stress over the corner nodes, as ANSYS gives it."""
    divisions: float | None = None
    """The elements along an edge. Only outside results have it."""
    dent_um: float | None = None
    """The dent, with plasticity."""
    other_peak_MPa: float | None = None
    """A user's own part has peaks at and away from its contacts. This is the highest that does not govern."""

    @property
    def plotted_peaks(self) -> list[float]:
        """The peaks that a contour plot of this mesh may show, as far as they are known."""
        return [peak for peak in (self.nodal_peak_MPa, self.corner_peak_MPa) if peak is not None]


@dataclass(frozen=True, kw_only=True)
class DentStudy:
    """The study of the dent."""

    verdict: Verdict
    """"converged" if the band is within the tolerance."""
    value_um: float
    """The finest level's dent."""
    uncertainty_um: float | None
    """Half the width of its band."""
    tolerance_um: float
    """The largest uncertainty that counts as converged."""
    reason: str
    """Why it has that verdict."""


@dataclass(frozen=True, kw_only=True)
class QuantityStudy:
    """The study of one stress that the verdict judges."""

    label: str
    """What it is, in words."""
    verdict: Verdict
    """"converged" if the band is within the tolerance."""
    value_MPa: float | None
    """The finest level's value. A singular stress has none."""
    uncertainty_MPa: float | None
    """Half the width of its band."""
    tolerance_MPa: float
    """The largest uncertainty that counts as converged. Unless the stress governs, that is a share of the strength."""
    values_MPa: tuple[float, ...]
    """Its value on each level."""


@dataclass(frozen=True, kw_only=True)
class FigureStudy:
    """The numbers of a study of outside results that is not of a stress."""

    name: str
    """"displacement", "frequency" or "result"."""
    unit: str
    """The unit of the table's column, which all the numbers here have."""
    value: float | None
    """The finest level's value. A singular result has none."""
    uncertainty: float | None
    """Half the width of its band."""
    extrapolated: float | None
    """Richardson's value for elements of no size."""
    values: tuple[float, ...]
    """Its value on each level."""


@dataclass(frozen=True, kw_only=True, repr=False)
class StudyResult(Displayed):
    """The study of one part, led by the stress that governs it. With plasticity the stresses are the elastic ones."""

    verdict: Verdict
    """"converged", "not-converged" or "singular". It holds for all the quantities, and for the dent."""
    value_MPa: float | None
    """The finest level's peak. A singular stress has none."""
    uncertainty_MPa: float | None
    """Half the width of its band."""
    tolerance_percent: float
    """The largest uncertainty that counts as converged."""
    observed_order: float | None
    """The order of convergence, where the levels show one."""
    oscillating: bool | None
    """Whether the levels swing about their limit. It needs an observed order, as do the next two."""
    extrapolated_MPa: float | None
    """Richardson's value for elements of no size."""
    gci_percent: float | None
    """The grid convergence index."""
    recommended_level: int | None
    """The mesh to use, counted from 1.

    It suits the dent too. It is None, even for a converged stress, if no level's nodal peak is within the tolerance.
    """
    reason: str
    """Why it has that verdict."""
    advice: str
    """What to try next."""
    levels: tuple[Level, ...]
    """The meshes, from coarse to fine."""
    quantities: Mapping[str, QuantityStudy] = field(default_factory=dict)
    """Each stress by name, the governing one first. Your own part has "elsewhere" and "under_<contact>", and any other
    part has "peak"."""
    dent: DentStudy | None = None
    """The study of the dent, with plasticity."""
    figure: FigureStudy | None = None
    """What is studied in place of a stress. The fields in MPa are then empty."""
    has_failed_level: bool = field(default=False, repr=False)

    @property
    def studied(self) -> FigureStudy:
        """What is studied, whether that is a stress or not."""
        return self.figure or FigureStudy(
            name="peak stress",
            unit="MPa",
            value=self.value_MPa,
            uncertainty=self.uncertainty_MPa,
            extrapolated=self.extrapolated_MPa,
            values=tuple(level.value_MPa for level in self.levels),
        )

    @property
    def is_final(self) -> bool:
        """Whether any machine would end the study here. A level may fail, or the memory run out, on this one alone."""
        is_recommended = self.verdict == "converged" and self.recommended_level is not None
        return not self.has_failed_level and (is_recommended or self.verdict == "singular")

    def records(self) -> list[dict[str, Any]]:
        """This part's rows of study.csv: the figures of each level, then the conclusions of the whole study."""
        left_out = ("from_cache", *_LAST_COLUMNS, "dent_um", "other_peak_MPa")
        figures = [it.name for it in fields(Level) if it.name not in left_out]
        last = _LAST_COLUMNS + (("dent_um",) if self.dent else ())
        last += ("other_peak_MPa",) if any(level.other_peak_MPa for level in self.levels) else ()
        return [
            {
                "level": number,
                **{name: getattr(level, name) for name in figures},
                "recommended": number == self.recommended_level,
                "verdict": self.verdict,
                "study_value_MPa": self.value_MPa,
                "uncertainty_MPa": self.uncertainty_MPa,
                "observed_order": self.observed_order,
                "extrapolated_MPa": self.extrapolated_MPa,
                "gci_percent": self.gci_percent,
                **{name: getattr(level, name) for name in last},
                **self._figure_columns(number - 1),
            }
            for number, level in enumerate(self.levels, 1)
        ]

    def _figure_columns(self, index: int) -> dict[str, Any]:
        if (it := self.figure) is None:
            return {}
        return {"value": it.values[index], "unit": it.unit, "study_value": it.value, "uncertainty": it.uncertainty}

    def columns(self) -> dict[str, list[Any]]:
        """This part's columns of study.csv by name, for `pandas.DataFrame`. A figure that is absent is NaN."""
        records = self.records()
        columns = {name: [record[name] for record in records] for name in records[0]}
        return {name: as_column(cells, cells) for name, cells in columns.items()}
