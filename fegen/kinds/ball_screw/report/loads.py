"""What the terminal and the report show of a ball screw's load sharing."""

from collections.abc import Mapping

import numpy as np

from fegen.kinds.ball_screw.results import BallScrewResults
from fegen.kinds.ball_screw.results.loads import DistributionResult
from fegen.report.page import Block, Figure, Section, Table, figures_table
from fegen.report.plots import COLOURS, canvas
from fegen.support.arrays import Floats

_SHARING = {
    "Modelled ball": "modelled_ball",
    "Largest ball load over the mean": "peak_over_mean",
}
_NUT = {
    "Stiffness of the ideal nut alone, N/µm": "axial_stiffness_N_per_um",
    "Its deflection, µm": "deflection_um",
    "Preload, N": "preload_N",
    "Lift-off load, N": "lift_off_load_N",
}
_EQUAL = (
    "All balls are taken to carry the same load, as they would between a rigid shaft and nut with no errors. That "
    "understates the worst contact and overstates the stiffness and the limits; the default, elastic sharing does not."
)
_ELASTIC = (
    "Each ball is held by Hertz springs on its flanks, at contact angles that move with the load. The shaft's "
    "bending and twist and the nut's swelling are left out, so this stiffness is an upper bound. A nut as it is "
    "made has about half, which is what the axis takes."
)
_FLEXIBLE = (
    "Each ball is held by Hertz springs on its flanks, at contact angles that move with the load. Your part gives as "
    "it does on its supports, and the other body as a plain bar. With no errors of manufacture, this stiffness is an "
    "upper bound."
)


def distribution_tables(results: BallScrewResults) -> list[Table]:
    """How the balls share the heaviest load, and what the ideal nut does under load.axial."""
    distribution = results.distribution
    return [
        figures_table(f"Load sharing under {distribution.axial_load_N:.6g} N", distribution, _SHARING),
        figures_table(f"The nut under {results.design.duty.axial:.6g} N", distribution, _NUT),
    ]


def distribution_sections(results: BallScrewResults) -> list[Section]:
    """The load on each ball and the load-deflection curve."""
    sharing, case = results.distribution, results.case
    elastic = _FLEXIBLE if results.flexible else _ELASTIC
    blocks: list[Block] = [elastic if case.load.sharing == "elastic" else _EQUAL, *distribution_tables(results)]
    if sharing.flank_loads_N and sharing.contact_angles_deg:
        blocks.append(_ball_load_figure(sharing.flank_loads_N, sharing.contact_angles_deg, sharing.modelled_ball))
    if sharing.curve_loads_N is not None:
        blocks.append(_deflection_figure(sharing, results.design.duty.axial))
    return [Section("The whole screw", blocks)]


def _ball_load_figure(loads: Mapping[str, Floats], angles: Mapping[str, Floats], modelled: int) -> Figure:
    """The load and the contact angle of each ball on the shaft's two flanks."""
    figure, (above, below) = canvas(2, 1, height=4.6, sharex=True, height_ratios=(3, 2))
    for side, colour in zip(("forward", "reverse"), COLOURS, strict=False):
        load = loads[f"shaft_{side}"]
        if load.any():
            balls = np.arange(1, len(load) + 1)
            above.plot(balls, load, ".-", color=colour, linewidth=0.8, label=f"{side} flank")
            below.plot(balls, angles[f"shaft_{side}"], ".-", color=colour, linewidth=0.8)
    heaviest = max(loads[f"shaft_{side}"][modelled - 1] for side in ("forward", "reverse"))
    above.plot(modelled, heaviest, "o", color="black", fillstyle="none", markersize=10, label="modelled ball")
    above.set(ylabel="Load on the shaft, N", ylim=(0, 1.08 * above.get_ylim()[1]))
    above.legend(frameon=False, ncols=3, loc="lower left", bbox_to_anchor=(0, 1))
    below.set(xlabel="Ball, along the axis", ylabel="Contact angle, deg")
    below.xaxis.get_major_locator().set_params(integer=True)
    below.ticklabel_format(axis="y", useOffset=False)
    if np.ptp(below.get_ylim()) < 0.5:
        below.set_ylim(np.mean(below.get_ylim()) + np.array([-0.25, 0.25]))
    return Figure("ball_loads", "Load and contact angle of each ball.", figure)


def _deflection_figure(sharing: DistributionResult, axial: float) -> Figure:
    """The axial load against the deflection, with the case's own `axial` load marked."""
    figure, (axis,) = canvas()
    axis.plot(sharing.curve_deflections_um, sharing.curve_loads_N)
    axis.plot(sharing.deflection_um, axial, "o", color="black", label="this case")
    if lift_off := sharing.lift_off_load_N:
        axis.axhline(lift_off, color=COLOURS[1], linestyle="--", linewidth=1.2, label="lift-off")
    axis.set(xlabel="Deflection, µm", ylabel="Axial load, N", ylim=(0, None))
    axis.legend(frameon=False)
    return Figure("deflection", "Load against deflection of the nut, without the free length of the shaft.", figure)
