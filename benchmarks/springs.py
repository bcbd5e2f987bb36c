"""Solve the springs on a flexible part with CalculiX, and set each ball's load beside fegen's.

    python benchmarks/springs.py [housing] [thrust] [nut] [macro] [macro-thrust]

The first three run springs.inp. The others let the tests' interpreter read springs.mac into the housing's mesh, with a
rigid inner ring. It fails if a load differs by over 2 % of the heaviest. It needs `ccx`, and 90 s of CPU time.
"""

import math
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from fegen.validation.flexible_parts import housing_case
from fegen.validation.sample_parts import flanged_nut, written

import fegen
from fegen.formats.apdl.springs import write_springs
from fegen.kinds.ball_screw import exports as of_screw
from fegen.kinds.ball_screw.parts import flexible as screw
from fegen.kinds.bearing import flexible as bearing
from fegen.kinds.bearing.parts import exports as of_bearing
from fegen.model.rows_as_springs import bearing_springs

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from spring_models import Machine, calculix_loads, ring

AGREEMENT = 0.02
RADIAL, THRUST = {"radial": 8900}, {"radial": 3000, "axial": 4000, "moment": 0}
RIGID = 2.1e8


def directly(function, *arguments, **_):
    return function(*arguments)


def in_housing(load):
    return bearing.share_by_part(fegen.calc(housing_case() | {"load": load}), directly)


def by_deck(files, folder):
    files["calculix/springs.inp"](folder / "springs.inp")
    return calculix_loads(folder / "springs.inp")


def in_nut(folder):
    """The nut's groove is a circle of 0.53 ball diameters round a helix, and a ball at 45° lies off that helix."""
    nut, offset = written(flanged_nut(), folder), 0.03 * 4.762 / math.sqrt(2)
    size = {"ball_diameter": 4.762, "pitch_diameter": 25 + 2 * offset, "lead": 10, "loaded_balls": 20}
    placement = {"geometry": nut["part"]["geometry"], "part": "nut", "origin": [0, 0, 3.75 + offset]}
    case = {
        "format": 2,
        "kind": "ball-screw",
        "screw": size | {"groove": "single-arc", "nut_bore": 25.95, "nut_diameter": 40.2},
        "load": {"axial": 6000},
        "placement": placement | {"supports": nut["supports"]},
    }
    return by_deck(of_screw.spring_exports(screw.share_by_part(fegen.calc(case), directly)), folder)


def by_macro(load, folder):
    """The macro is written for a radial load on rigid rings, so it knows neither the housing nor the thrust."""
    results = in_housing(load)
    design, model = results.design, results.flexible.compliance.coarse.model
    radii = np.hypot(*model.mesh.points[:, :2].T)
    sets = {"raceway": np.flatnonzero(radii < design.bearing.raceway_radius("outer") + 0.01)}
    sets["seat"] = model.mesh.nodes(model.supports[0].name)
    rigid = fegen.calc(housing_case() | {"load": RADIAL}).loaded
    row = bearing_springs(rigid, design.moduli, (0.91 / RIGID, 0.91 / 210e3))
    outer = replace(model.mesh, faces={}, node_sets=sets, element_sets={})
    machine = Machine(folder).build(ring(design.bearing, "inner"), outer, (RIGID, 210e3))
    machine.press((load["radial"], 0, load.get("axial", 0)))
    here, _ = machine.loads_with(write_springs(row, folder / "springs.mac"))
    return here, results.distribution.ball_loads_N


MODELS = {
    "housing": lambda folder: by_deck(of_bearing.spring_exports(in_housing(RADIAL)), folder),
    "thrust": lambda folder: by_deck(of_bearing.spring_exports(in_housing(THRUST)), folder),
    "nut": in_nut,
    "macro": lambda folder: by_macro(RADIAL, folder),
    "macro-thrust": lambda folder: by_macro(THRUST, folder),
}

if __name__ == "__main__":
    beyond = []
    for name in sys.argv[1:] or MODELS:
        with tempfile.TemporaryDirectory() as folder:
            theirs, ours = MODELS[name](Path(folder))
        difference = np.abs(theirs - ours).max() / ours.max()
        print(f"{name}: {100 * difference:.2f} %\n  CalculiX {theirs.round()}\n  fegen    {ours.round()}", flush=True)
        beyond += [name] * bool(difference > AGREEMENT)
    if beyond:
        sys.exit(f"Beyond the tolerance: {', '.join(beyond)}")
