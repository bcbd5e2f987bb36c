"""Time the flexible loads of a flanged nut with 100 balls, and CalculiX on the springs.inp of the same coarse model.

python benchmarks/flexible_parts.py                 both, and the whole run of a bearing in its housing
python benchmarks/flexible_parts.py nut [calculix]  the nut alone, and with that word in CalculiX too
python benchmarks/flexible_parts.py housing

Before the nut is timed, a small block has loaded the solver's compiled kernels, which an installed program keeps on
disk. One child process reads and meshes, as on the command line, and its start is timed.
"""

import math
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
from fegen.validation.sample_parts import flanged_nut, written

import fegen
from fegen.analysis.flexible import FlexiblePart, solve_compliance
from fegen.kinds.ball_screw.exports import spring_exports
from fegen.kinds.ball_screw.parts.flexible import flexible_part, results_with
from fegen.meshing import build_model, mapped_cube
from fegen.model import Material, Model, Patch, Support
from fegen.model.raceway import Raceway
from fegen.solver.static import warm_up
from fegen.support.isolation import keep_children

HOUSING = Path(__file__).parents[1] / "tests" / "cases" / "bearing-in-housing.toml"
FROM_MESH = "The compliance and the flexible loads, from the finished mesh"
PITCH, BALL, LEAD = 40, 3.969, 10
FIRST_BALL = -1.93
"""In turns from the middle of the nut. The gap before the last circuit then lies at the return hole."""


def nut_case(folder):
    """A ball that touches the nut's round groove at 45° lies 0.03 diameters from the groove's middle."""
    geometry = written(flanged_nut(PITCH, BALL, LEAD), folder)["part"]["geometry"]
    offset = 0.03 * BALL / math.sqrt(2)
    screw = {"ball_diameter": BALL, "pitch_diameter": PITCH + 2 * offset, "lead": LEAD, "groove": "single-arc"}
    circuits = {"loaded_balls": 100, "circuits": 4, "circuit_spacing": [0.8, 0.8, 0.9]}
    return {
        "format": 2,
        "kind": "ball-screw",
        "screw": screw | circuits | {"nut_bore": PITCH + 0.2 * BALL, "nut_diameter": PITCH + 3.2 * BALL},
        "load": {"axial": 20e3},
        "placement": {
            "geometry": geometry,
            "part": "nut",
            "origin": [0, 0, 0.55 * PITCH + FIRST_BALL * LEAD + offset],
            "start_angle": 360 * (FIRST_BALL % 1),
            "supports": [{"face": [0.75 * PITCH, 0, 0]}],
        },
    }


@contextmanager
def timed(label, times):
    """The CPU time counts the child processes, whether they have ended or not."""

    def cpu():
        family = [psutil.Process(), *psutil.Process().children(recursive=True)]
        return sum(sum(process.cpu_times()[:4]) for process in family)

    start = np.array([time.perf_counter(), cpu()])
    yield
    times[label] = np.array([time.perf_counter(), cpu()]) - start
    print(f"{label}: {times[label][0]:.1f} s, and {times[label][1]:.1f} s of CPU time", flush=True)


def load_kernels():
    warm_up()
    mesh, steel = mapped_cube((2, 2, 1), lambda cube: cube), Material(210e3, 0.3)
    block = Model("block", mesh, steel, (Support("w0"),), 0 * mesh.points)
    ball = Patch("ball", (0.5, 0.5, 1), (0, 0, -1), (1, 0, 0), 0.3, 0.3, 1.0)
    solve_compliance(FlexiblePart(block, steel, Raceway((ball,)), "block"))


def nut(folder, with_calculix):
    case, times = nut_case(folder), {}
    load_kernels()
    with keep_children():
        with timed("Reading the STEP file, and placing the balls", times):
            estimate = fegen.calc(case)
        with timed("Meshing the nut", times):
            part = flexible_part(estimate)
            meshed = replace(part, source=build_model(part.source, part.material))
    with timed(FROM_MESH, times):
        compliance = solve_compliance(meshed)
        # The loads alone, without putting them on the solid again.
        case = estimate.design.case.model_copy(update={"placement": None})
        results_with(fegen.calc(case), "nut", compliance)
    results = results_with(estimate, "nut", compliance)
    own, flexible = {"the same mesh": times[FROM_MESH], "the STEP file": sum(times.values())}, results.flexible
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    print(f"{flexible.unknowns:,} unknowns in {memory:.2f} GB; the target is under 4 GB")
    print(f"Heaviest ball: {flexible.loads_N.max():.1f} N, and {flexible.rigid_loads_N.max():.1f} N with bars")
    if not with_calculix:
        return
    if not shutil.which("ccx"):
        sys.exit("CalculiX (ccx) is not on the path.")
    spring_exports(results)["calculix/springs.inp"](folder / "springs.inp")
    threads = {"OMP_NUM_THREADS": os.environ.get("OMP_NUM_THREADS", str(os.cpu_count()))}
    with timed("CalculiX, from the finished mesh", times):
        subprocess.run(["ccx", "springs"], cwd=folder, env=os.environ | threads, check=True, capture_output=True)
    for start, needed in own.items():
        wall, cpu = times["CalculiX, from the finished mesh"] / needed
        print(f"From {start} fegen is {wall:.1f} times as fast, or {cpu:.1f} times in CPU time; the target is 10")
    rows = re.findall(r"for set BALL_LOADS.*\n\s*\n((?: +\d.*\n)+)", (folder / "springs.dat").read_text())[-1]
    forces = np.loadtxt(rows.splitlines())[:, 1:3]
    difference = np.abs(np.linalg.norm(forces, axis=1) - flexible.loads_N).max() / flexible.loads_N.max()
    print(f"The loads differ by at most {100 * difference:.2f} % of the heaviest")


def housing(folder):
    command = [sys.executable, "-m", "fegen", "run", HOUSING, "-o", folder / "housing"]
    with timed("The whole run of the bearing in its housing, whose target is under 60 s", {}):
        subprocess.run(command, env=os.environ | {"FEGEN_CACHE": "off"}, check=True, capture_output=True)


def main():
    words = sys.argv[1:] or ["housing", "nut", "calculix"]
    with tempfile.TemporaryDirectory(prefix="fegen-") as name:
        if "housing" in words:
            housing(Path(name))
        if "nut" in words:
            nut(Path(name), "calculix" in words)


if __name__ == "__main__":
    main()
