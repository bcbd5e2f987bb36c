"""Time a bearing's `calc`, or set its default verdict against the most exact settings.

python benchmarks/bearing.py          the times
python benchmarks/bearing.py 40 [1]   that many seeded bearings, each at the highest load that its contacts pass
"""

import sys
import time
import timeit
from functools import partial

import numpy as np

import fegen
from fegen.mechanics import share_load
from fegen.mechanics.roots import find_limit
from fegen.support.templating import template_folder

STARTER = template_folder() / "cases" / "bearing.toml"
TARGET_MS = 10
RINGS = {"bore": 30, "outer_diameter": 62, "width": 16}
BALLS = RINGS | {"ball_diameter": 9.525, "balls": 13}
PAIR = {"type": "angular-contact", "contact_angle": 25, "arrangement": "back-to-back", "preload": 600}
ROLLERS = {"type": "cylindrical-roller", "roller_diameter": 9, "roller_length": 10, "rollers": 13}
ROLLER_BEARING = RINGS | ROLLERS | {"radial_clearance": 0.02}
TYPES = ("deep-groove", "angular-contact", "four-point", "cylindrical-roller")


def case_of(bearing, load, **tables):
    return {"format": 2, "kind": "bearing", "bearing": bearing, "load": load, **tables}


TIMED = {
    "The starter": STARTER,
    "A preloaded pair under a moment": case_of(BALLS | PAIR, {"radial": 2000, "axial": 500, "moment": 30e3}),
    "A four-point bearing": case_of(
        BALLS | {"type": "four-point", "radial_clearance": 0.02}, {"axial": 3000, "radial": 1000}
    ),
    "A roller bearing": case_of(ROLLER_BEARING, {"radial": 8000}),
    "A roller with a circular crown": case_of(ROLLER_BEARING | {"crown_radius": 600}, {"radial": 8000}),
    "A tilted roller, above its crown's load": case_of(ROLLER_BEARING, {"radial": 24_000, "tilt": "1 mrad"}),
    "A lightly loaded roller": case_of(ROLLER_BEARING, {"radial": 100}),
    "A straight roller": case_of(ROLLER_BEARING | {"profile": "straight"}, {"radial": 8000}),
    "From bore, outside diameter and width": case_of(RINGS | {"type": "deep-groove"}, {"radial": 1500}),
    "The pair at 10 000 rpm": case_of(BALLS | PAIR, {"radial": 2000, "axial": 500}, life={"speed": 10_000}),
    "Rollers at 6000 rpm": case_of(ROLLER_BEARING, {"radial": 8000}, life={"speed": 6000}),
    "The same with no given clearance": case_of(RINGS | ROLLERS, {"radial": 8000}, life={"speed": 6000}),
}


def print_times():
    print(f"{'CPU milliseconds':44}{'calc':>8}{'over the target':>18}")
    for name, case in TIMED.items():
        best = 1000 * min(timeit.repeat(partial(fegen.calc, case), timer=time.process_time, repeat=20, number=1))
        print(f"{name:44}{best:8.1f}{best / TARGET_MS:18.2f}")


def random_case(random):
    """A function of the load's size."""
    kind, diameter = str(random.choice(TYPES)), 10 ** random.uniform(0, 1.6)
    ratio = random.uniform(4, 14)
    count = int(random.uniform(0.5, 0.85) * np.pi * ratio)
    bearing = {
        "type": kind,
        "pitch_diameter": ratio * diameter,
        "radial_clearance": diameter * random.uniform(0, 0.003),
    }
    shares = {"radial": 1.0, "axial": random.choice([0, 0.3, 2])}
    if kind == "cylindrical-roller":
        bearing |= {"roller_diameter": diameter, "rollers": count, "roller_length": diameter * random.uniform(0.7, 4)}
        if random.random() < 0.4:
            bearing["crown_radius"] = random.uniform(5, 60) * bearing["roller_length"] ** 2 / diameter
        shares["axial"] = 0
    else:
        bearing |= {"ball_diameter": diameter, "balls": count, "conformity": random.uniform(0.512, 0.56)}
    if kind == "angular-contact":
        del bearing["radial_clearance"]
        bearing["contact_angle"] = random.choice([15, 25, 40]).item()
        shares["axial"] = random.choice([1, 3])
    steel = {"name": "SUJ2", "hardness": f"{random.uniform(250 if 'rollers' in bearing else 450, 750):.0f} HV"}
    if random.random() < 0.3:
        steel |= {"hardness": "700 HV", "core_hardness": "300 HV", "case_depth": diameter * random.uniform(0.02, 0.1)}
    tilt = {"tilt": f"{random.uniform(0, 1.5):.2f} mrad"} if random.random() < 0.5 else {}
    unit = count * diameter**2
    tables = {"materials": {"inner": steel}}
    return lambda size: case_of(bearing, {key: float(size * unit * it) for key, it in shares.items()} | tilt, **tables)


def contacts_pass(results):
    """The static rating is left out, so that the contacts govern."""
    return all(it.status == "pass" for name, it in results.verdict.criteria.items() if name not in ("static", "life"))


def passes(case):
    try:
        return contacts_pass(fegen.calc(case))
    except fegen.InputError:
        return False


def excess_between_positions(results):
    """The heaviest force over 16 positions of the cage, over that which was judged."""
    load, design = results.case.load, results.design
    share = partial(share_load, design.bearing, (load.radial, 0, load.axial), tilt=(0, load.tilt or 0))
    states = (share(moduli=design.moduli, phase=step / 16, near=results.loaded) for step in range(16))
    return max(state.element_loads.max() for state in states) / results.distribution.heaviest_load_N


def run_campaign(count, seed=1):
    random, tried, false_passes, excess = np.random.default_rng(seed), 0, 0, 1.0
    while tried < count:
        at = random_case(random)
        if not passes(at(0.5)):
            continue
        case = at(find_limit(lambda size, at=at: passes(at(size)), 0.5, 300, 0.003))
        default, exact = fegen.calc(case), fegen.calc(case, overrides={"contact.model": "solved"})
        tried, false_passes = tried + 1, false_passes + (not contacts_pass(exact))
        excess = max(excess, excess_between_positions(default))
        rise = max(
            exact.contacts[ring].peak_pressure_MPa / it.peak_pressure_MPa for ring, it in default.contacts.items()
        )
        print(f"{case['bearing']['type']:20}{'passes' if contacts_pass(exact) else 'FAILS':8}{rise:.3f}", flush=True)
    print(f"{false_passes} false passes in {tried}. Another position of the cage adds at most {excess - 1:.2%}.")


if __name__ == "__main__":
    if sys.argv[1:]:
        run_campaign(*map(int, sys.argv[1:]))
    else:
        print_times()
