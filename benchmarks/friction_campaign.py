"""Count the seeded screws on which friction converges: python benchmarks/friction_campaign.py"""

import argparse
import sys
from pathlib import Path

import numpy as np

import fegen

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from random_screws import ordinary_screw


def steady_case(seed):
    """Free balls and then all in touch, in both directions."""
    return ordinary_screw(seed) | {"friction": {}}


def travel_case(seed):
    """30 steps over a wavy groove, with the track nearly full."""
    random = np.random.default_rng(seed)
    travel = {"amplitude": random.uniform(0.3, 3), "rotation": 108, "fill": random.uniform(0.98, 0.999)}
    return ordinary_screw(seed) | {"friction": {"ball_to_ball": False}, "travel": travel}


def failures(case_of, count):
    """How many of the first `count` seeds fail; each is printed."""
    failed = 0
    for seed in range(count):
        try:
            fegen.calc(case_of(seed))
        except fegen.CheckError as error:
            print(f"seed {seed}: {error}", flush=True)
            failed += 1
    print(f"{case_of.__name__}: {count - failed} of {count} converge", flush=True)
    return failed


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steady", type=int, default=500)
    parser.add_argument("--travel", type=int, default=150)
    options = parser.parse_args()
    sys.exit(1 if failures(steady_case, options.steady) + failures(travel_case, options.travel) else 0)
