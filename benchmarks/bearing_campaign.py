"""Mesh and solve rings and element for 60 seeded bearings of all types, from 3 mm to 2 m in outside diameter.

    python benchmarks/bearing_campaign.py [--count 60] [--first 0]

Each solved peak is set against that of half-space theory. The verdicts of `calc` and of `solve` under default settings
are set against that of the solved contact, which has the meshes' compliance where a ball passes near its limit. Half of
the bearings lie within 10 % of the load at which they just pass, and the others at 0.2 to 2 times it. Every seventh is
exported too. It fails on a false pass, an error, a peak out of range, or a pass beside a warning against it.
"""

import math
import random
import sys
import time

from campaigns import campaign_parser, run_campaign, solve_and_export, warning_codes
from verdict_campaign import HARMLESS, failures, utilisation

import fegen
from fegen.kinds.bearing import KIND
from fegen.kinds.bearing.contacts import hertz_contact
from fegen.kinds.bearing.seats import solved_ball
from fegen.mechanics.contact.depth import field_depth_stress
from fegen.runner.judging import judge

COUNT = 60
TYPES = ("deep-groove", "angular-contact", "four-point", "cylindrical-roller")
FAULTS = ("FALSE PASS", "PASS BESIDE A WARNING", "PEAK OUT OF RANGE", "ERROR")
NEAR_LIMIT = 0.8
PEAK_RANGE = 0.95, 1.2
"""The solved peak over a half-space's. A groove, a shoulder and a round body each add a few per cent."""


def random_bearing(seed, chance):
    """The [bearing] table. The size rises evenly with the seed, and the elements get smaller beside it."""
    outside = 3 * (2000 / 3) ** (seed % COUNT / (COUNT - 1))
    bearing_type = TYPES[seed % len(TYPES)]
    section = outside * chance.uniform(0.6, 1) * 0.3 * (outside / 3) ** -0.22
    diameter, pitch = section * chance.uniform(0.45, 0.62), outside - section
    count = max(int(chance.uniform(0.5, 0.85) * math.pi * pitch / diameter), 5)
    table = {"type": bearing_type, "bore": outside - 2 * section, "outer_diameter": outside, "pitch_diameter": pitch}
    if bearing_type != "angular-contact":
        table["radial_clearance"] = chance.uniform(0, 0.003) * diameter
    if bearing_type == "cylindrical-roller":
        length = diameter * chance.uniform(0.9, 1.8)
        deep = {"profile_force": chance.uniform(300, 450) * length * diameter}
        crown = chance.choice([{}, deep, deep, {"crown_radius": chance.uniform(20, 60) * length**2 / diameter}])
        return (
            table
            | crown
            | {"roller_diameter": diameter, "rollers": count, "roller_length": length, "width": 1.5 * length}
        )
    table |= {"ball_diameter": diameter, "balls": count, "width": diameter * chance.uniform(1.3, 2)}
    table |= {"inner_conformity": chance.uniform(0.515, 0.55), "outer_conformity": chance.uniform(0.52, 0.56)}
    if bearing_type == "angular-contact":
        table["contact_angle"] = chance.choice([15, 25, 40])
        if chance.random() < 0.4:
            table |= {
                "arrangement": chance.choice(["back-to-back", "face-to-face"]),
                "preload": 0.1 * count * diameter**2,
            }
    return table


def random_case(seed):
    """A function from a factor on the load to the case."""
    chance = random.Random(f"bearing {seed}")
    table = random_bearing(seed, chance)
    diameter, count = table.get("ball_diameter") or table["roller_diameter"], table.get("balls") or table["rollers"]
    radial, axial, moment = {
        "deep-groove": (1, chance.choice([0, 0.3, 1]), 0),
        "angular-contact": (chance.uniform(0, 0.8), 1, 0),
        "four-point": (chance.uniform(0, 0.5), 1, chance.choice([0, 0.3 * table["pitch_diameter"]])),
        "cylindrical-roller": (1, 0, 0),
    }[table["type"]]
    tilt = {"tilt": f"{chance.choice([0, 0.3, 0.8])} mrad"} if "rollers" in table else {}
    ring = chance.choice([None, None, {"hardness": "54 HRC"}, {"hardness": "60 HRC", "core_hardness": "30 HRC"}])
    if ring and "core_hardness" in ring:
        ring["case_depth"] = chance.uniform(0.08, 0.2) * diameter
    materials = {part: {"youngs_modulus": 210e3, "poisson": 0.3, **ring} for part in ("inner", "outer") if ring}
    # A maker's rating may be up to three times the geometry's, which leaves the verdict to the contacts.
    life = {}
    if chance.random() < 0.5:
        light = {"radial": radial * diameter**2, "axial": axial * diameter**2}
        one = fegen.calc({"format": 1, "kind": "bearing", "bearing": table, "load": light})
        most = 2.99 * one.ratings.estimated_static_rating_N / len(one.design.bearing.row_offsets)
        life["static_rating"] = min((120 if "rollers" in table else 30) * count * diameter**2, most)

    def case_at(factor):
        force = factor * 10 * count * diameter**2
        load = {"radial": radial * force, "axial": axial * force, **tilt} | (
            {"moment": moment * force} if moment else {}
        )
        return {"format": 1, "kind": "bearing", "bearing": table, "materials": materials, "load": load, "life": life}

    offset = chance.uniform(0.9, 1.1) if seed // len(TYPES) % 2 == 0 else 0.2 * 10 ** chance.random()
    return case_at(offset * limit_factor(case_at))


def limit_factor(case_at):
    """About the factor at which the utilisation in closed form is 1, by secants in the logarithms."""
    x, slope, last = 0.0, 1.0, None
    for _ in range(6):
        y = math.log(utilisation(fegen.calc(case_at(math.exp(x)))))
        if abs(y) < 0.01:
            break
        if last:
            slope = min(max((y - last[1]) / (x - last[0]), 0.3), 3)
        last, x = (x, y), x - min(max(y / slope, -1.5), 1.5)
    return math.exp(x)


def exact_results(case, solved):
    """The results with the solved contact, which the default `solved` ones may have already.

    The meshes' compliance moves a pressure by a few per cent, so it is found only for a pass near the limit.
    """
    if hasattr(solved.contacts["inner"], "solved"):
        return solved
    estimate = fegen.calc(case, overrides={"contact.model": "solved"})
    if utilisation(estimate) < NEAR_LIMIT or solved.verdict.status != "pass":
        return estimate
    return judge(KIND.with_compliance(estimate, lambda function, *args, **labels: function(*args)))


def exact_failures(exact):
    """A ball's edge, pressure and core share one closed form under all settings, so its solved pressure judges them."""
    found = failures(exact) - {"edge", "pressure", "core"}
    for ring, contact in exact.contacts.items():
        site = exact.edge_sites.get(ring)
        is_other = site and site != exact.sites[ring]
        at_edge = solved_ball(exact.design, site, hertz_contact(exact.design, site)) if is_other else contact
        found |= {"edge"} if contact.singular or at_edge.singular else set()
        found |= {"pressure"} if contact.solved.away_pressure > contact.allowed_pressure_MPa else set()
        for body in (it for it in contact.bodies.values() if it.case):
            stress = field_depth_stress(contact.solved, body.material.poisson).largest_below(body.case.case_depth_mm)
            found |= {"core"} if stress > body.case.core_yield_strength_MPa else set()
    return found


def peak_ratios(solved):
    """Each part's peak over that of half-spaces under the same pressure. Beside a singular edge both are `away`."""

    def theory(name, contact):
        return contact.away.von_mises_MPa if getattr(contact, "away", None) else contact.bodies[name].peak_von_mises_MPa

    return {
        name: (part.away.von_mises_MPa if part.singular else part.peak_von_mises_MPa)
        / max(theory(name, it) for it in solved.contacts.values() if name in it.bodies)
        for name, part in solved.parts.items()
    }


def outcome_of(quick, solved, exact):
    statuses, fails = {quick.verdict.status, solved.verdict.status}, bool(exact_failures(exact))
    smooth = [ratio for name, ratio in peak_ratios(solved).items() if not solved.parts[name].singular]
    if "pass" in statuses and fails:
        return "FALSE PASS"
    if any(it.verdict.status == "pass" and {w.code for w in it.warnings} - HARMLESS for it in (quick, solved, exact)):
        return "PASS BESIDE A WARNING"
    if not all(PEAK_RANGE[0] < ratio < PEAK_RANGE[1] for ratio in smooth):
        return "PEAK OUT OF RANGE"
    if "fail" in statuses:
        return "right fail" if fails else "false fail"
    return "right pass" if statuses == {"pass"} else "incomplete"


def attempt(seed):
    """The outcome's name, and its details."""
    started = time.perf_counter()
    try:
        case = random_case(seed)
        quick, solved = fegen.calc(case), solve_and_export(case) if seed % 7 == 6 else fegen.solve(case)
        exact = exact_results(case, solved)
    except fegen.FegenError as error:
        return "ERROR", " ".join(str(error).split())
    ratios, table = peak_ratios(solved), case["bearing"]
    parts = [
        f"{name} {it.unknowns // 1000}k J {it.min_scaled_jacobian:.2f} ×{ratios[name]:.3f}"
        for name, it in solved.parts.items()
    ]
    figures = f"{quick.verdict.governing} {utilisation(quick):.3f}, solved {utilisation(solved):.3f}"
    size = f"{table['type']} {table['outer_diameter']:.4g} mm, a/R {solved.contacts['inner'].a_over_radius:.2f}"
    details = [size, figures, *parts, warning_codes(solved), f"{time.perf_counter() - started:.0f} s"]
    return outcome_of(quick, solved, exact), " | ".join(details)


if __name__ == "__main__":
    options = campaign_parser(__doc__, COUNT).parse_args()
    seeds = {f"seed {seed}": seed for seed in range(options.first, options.first + options.count)}
    outcomes = run_campaign(seeds, attempt)
    sys.exit(any(outcomes[name] for name in FAULTS))
