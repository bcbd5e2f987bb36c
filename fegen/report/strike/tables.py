"""What the terminal and the report show of a strike."""

from collections.abc import Mapping
from itertools import compress

from fegen.analysis.strike.impact import SOLVED_RESERVE
from fegen.assess.strike import is_bound, label_of
from fegen.report.contact.hertz import contact_tables
from fegen.report.page import Block, Section, Table, figures_table
from fegen.report.parts.own_part import MESH_SIZE_ROWS
from fegen.report.strike.figures import life_figure, pulse_figure
from fegen.results.strike import Strike, StrikeResults, solved_part
from fegen.results.struck import StruckResult

_IMPACT = {
    "Normal speed, mm/s": "normal_speed_mm_s",
    "Peak force, N": "peak_force_N",
    "Duration, µs": "duration_s",
    "Peak pressure, MPa": "peak_pressure_MPa",
    "Dent left by one impact, µm": "residual_dent_mm",
    "Speed at the allowed dent, rpm": "dent_speed_rpm",
    "Speed at the allowed dent, mm/s": "dent_speed_mm_s",
}
_PLASTIC = {
    "Stress limit (EHSL), which errs high, MPa": "stress_limit_MPa",
    "Pressure over that limit": "stress_ratio",
    "Yield factor": "yield_factor",
    "Ball speed, mm/s": "ball_speed_mm_s",
    "Impacts per second": "impacts_per_second",
    "Normal speed at first yield, mm/s": "first_yield_speed_mm_s",
    "Yield velocity at that factor, mm/s": "yield_speed_mm_s",
    "Elastic-plastic peak force, N": "elastic_plastic_force_N",
    "Restitution of the contact": "restitution",
}
_RESPONSE = {
    "Static peak at the {place}, MPa": "static_peak_MPa",
    "Transient peak at the {place}, MPa": "transient_peak_MPa",
    "Transient over static": "dynamic_factor",
    "Pulse over first period": "pulse_over_period",
}
_DETAIL = {
    "Largest nodal value, MPa": "nodal_transient_peak_MPa",
    "Swing back at that point, MPa": "transient_minimum_MPa",
    "Amplitude of the ringing, MPa": "ringing_amplitude_MPa",
    "Time of the peak, µs": "peak_time_s",
    "Strikes by one ball": "strikes",
    "Work on the {part} over the ball's energy": "energy_ratio",
    "Method": "method",
    "Time step, µs": "step_s",
    "Steps": "steps",
}
_CHECKS = {
    "energy_error": "Stored and lost energy against the work done",
    "coupled_energy_error": "Energy of ball and {part} against the ball's at first",
    "coupled_work_difference": "Work on the {part} against that in the coupled run",
    "step_sensitivity": "Peak at half the step, on the modal basis",
    "modal_peak_difference": "Peak on the modal basis against the run's",
    "basis_error": "Stress on the modal basis against that on a richer one",
}
_FATIGUE = {
    "Maximum of the cycle, MPa": "maximum_stress_MPa",
    "Minimum of the cycle, MPa": "minimum_stress_MPa",
    "Equivalent reversed amplitude of an impact, MPa": "reversed_stress_MPa",
    "Life, impacts": "life_cycles",
    "Life, h": "life_hours",
    "Life with its factor of safety, h": "factored_life_hours",
}
_LIMIT = (
    "The dent follows from the energy of one impact on a perfectly plastic half-space, with no hardening and no growth "
    "under later impacts (Braccesi and Landi 2007). Their stress limit is the elastic pressure at the approach that "
    "leaves the allowed dent. A plastic impact goes deeper than an elastic one, so the verdict judges the dent itself."
)
_LIFE = (
    "Goodman's line turns each cycle into a reversed amplitude, and Miner's rule sums those of an impact. The S-N "
    "curve is Basquin's line up to 1e6 cycles (Hung, Wu and Chiu 2004), and goes on falling as fatigue.sn_curve says. "
    "It has no allowance for scatter, surface or size: that is left to safety_factors.life. Speeds are rounded down, "
    f"and those from the solved {{part}} keep {100 * SOLVED_RESERVE:g} % in reserve for the mesh and the "
    "interpolation."
)


def strike_tables(results: StrikeResults) -> list[Table]:
    """The impact, and the part, its life and the safe speed if there are any."""
    response = [response_table(results)] if results.parts else []
    return [_impact_table(results, _IMPACT), *response, *_fatigue_tables(results)]


def life_sections(results: StrikeResults, *remarks: str) -> list[Section]:
    """The life and the safe speed, if there are any."""
    if not results.fatigue:
        return []
    method, curve = _LIFE.format(part=results.strike.words.part), life_figure(results.fatigue, results.strike)
    return [Section("Life and safe speed", [method, *_fatigue_tables(results), curve, *remarks])]


def impact_section(results: StrikeResults) -> Section:
    """The force, the dent and the contact."""
    blocks: list[Block] = [_LIMIT, _impact_table(results, _IMPACT | _PLASTIC)]
    if results.strike.pulse != "coupled":
        blocks.append(pulse_figure(results.impact.pulse, results.impact.onset, results.strike.words))
    return Section("Impact", [*blocks, *contact_tables(results)])


def response_table(results: StrikeResults, full: bool = False, more: Mapping[str, str] = {}) -> Table:
    """The part's mesh, its stresses once it is solved and, if `full`, how they were found. `more` adds lines."""
    words = results.strike.words
    solved = _RESPONSE | _DETAIL if full else _RESPONSE
    shown = {**MESH_SIZE_ROWS, **(solved if solved_part(results) else {}), **more}
    lines = {label.format(**vars(words)): key for label, key in shown.items()}
    table = figures_table(_caption(results, words.part.capitalize(), "dent"), results.parts[words.part], lines)
    if not results.strike.singular:
        return table
    rows = [[label, "singular" if lines[str(label)].endswith("_MPa") else value] for label, value in table.rows]
    return Table(table.caption, table.header, rows)


def checks_table(result: StruckResult, strike: Strike, of_mesh: Mapping[str, str]) -> Table:
    """The checks that `of_mesh` labels, and those of the transient."""
    labels = {key: label.format(part=strike.words.part) for key, label in {**of_mesh, **_CHECKS}.items()}
    rows = [[label, result.checks[key]] for key, label in labels.items() if key in result.checks]
    return Table("Self-checks", ["", "Relative difference"], rows)


def unused_strike_keys(results: StrikeResults) -> list[str]:
    """The transient's keys if no part was solved, and the S-N curve's if there is no life."""
    uses = {"transient": results.parts, "fatigue.cycle": results.fatigue, "fatigue.sn_curve": results.fatigue}
    return [key for key, use in uses.items() if not use]


def _caption(results: StrikeResults, subject: str, name: str) -> str:
    """`subject` at the case's speed. Its figures are called bounds if the criterion `name` is one."""
    caption = f"{subject} at {results.strike.speed_text()}"
    return f"{caption}: bounds, by a rigid {results.strike.words.body}" if is_bound(results, name) else caption


def _impact_table(results: StrikeResults, lines: Mapping[str, str]) -> Table:
    return figures_table(_caption(results, "Impact", "dent"), results.impact, lines)


def _fatigue_tables(results: StrikeResults) -> list[Table]:
    strike, fatigue = results.strike, results.fatigue
    if fatigue is None:
        return []
    rows: list[list[object]] = []
    for name, speed in fatigue.speed_limits.items():
        remarks = compress(["the safe speed", "lower bound"], [name == fatigue.governing, is_bound(results, name)])
        factor = float(getattr(strike.factors, name))
        rows.append([label_of(strike, name).capitalize(), factor, speed, ", ".join(remarks)])
    return [
        figures_table(_caption(results, "Fatigue", "life"), fatigue, _FATIGUE),
        Table("Highest speed by each criterion", ["", "Factor of safety", strike.words.unit, ""], rows),
    ]
