"""springs.mac and stiffness.mac: the interpreter builds their model on real meshes, and CalculiX solves it."""

import re
from dataclasses import replace

import numpy as np
import pytest
from apdl_interpreter import Aborted, ApdlError, Session
from blocks import block
from scipy.integrate import quad
from scipy.special import ellipk
from spring_models import Machine, ring

import fegen
from fegen.checks.ansys_kit import joints
from fegen.formats.apdl.springs import write_springs, write_stiffness
from fegen.kinds.ball_screw.exports import spring_exports
from fegen.mechanics import Bearing, share_load
from fegen.mechanics.rolling.sharing import STEEL_MODULUS
from fegen.mechanics.screw.groove import Flank, screw_motion
from fegen.meshing import mapped_cube
from fegen.model import Mesh
from fegen.model.rows_as_springs import bearing_springs
from fegen.support.templating import template_folder

# Hamrock's 209 bearing, NASA RP-1105, whose heaviest ball carries 4513 N under 8900 N.
BEARING = Bearing(type="deep-groove", element_diameter=12.7, pitch_diameter=65, count=9, clearance=0.015)
RIGID = 2.1e8
# Three balls of 6 mm at x = 20, in a straight row along y.
ROW = replace(joints._balls(), frame=np.eye(3), origin=np.zeros(3))
WRITERS = [write_springs, write_stiffness]


def row_under(force, youngs_modulus=RIGID):
    return bearing_springs(share_load(BEARING, force, (0, 0)), (STEEL_MODULUS,) * 2, (0.91 / youngs_modulus,) * 2)


def rings_under(force, folder):
    return Machine(folder).build(ring(BEARING, "inner"), ring(BEARING, "outer"), (RIGID, RIGID)).press(force)


def between_blocks(ename=185, cells=(1, 18, 6), wedges=False, names=("FG_INNER", "FG_OUTER")):
    """A session with a block on either side of ROW."""
    first, second = (block(ename, cells, lambda it, x=x: it * (2, 18, 6) + (x, -9, -3), wedges) for x in (15, 23))
    both = first.beside(second)
    session = both.session()
    for name, x in zip(names, (17, 23), strict=True):
        session.name_component(name, "NODE", both.numbers[np.isclose(both.points[:, 0], x)].tolist())
    return session.run("/UNITS,MPA\n/SOLU\n")


def stretches(session, motion):
    """How each spring's second node moves against its first, if the solids' nodes move by `motion(point)`."""
    moved = {}
    for (own, axis, _), *terms in session.equations:
        moved[own, axis] = -sum(c * motion(session.nodes[node])[along] for node, along, c in terms)
    pairs = {spring.nodes for spring in session.springs.values()}
    return np.array(
        [moved[j, axis] - moved[i, axis] for i, j in sorted(pairs) for axis in (0, 1) if (i, axis) in moved]
    )


def test_the_interpreter_s_spring_swings_with_the_period_of_vm156():
    """Timoshenko's mass on F = 2x + 4x³, released from −1. ANSYS gives the curve for x ≥ 0 only, at eleven points."""
    x = np.linspace(0, 1, 11)
    values = [f"{it:.6g}" for it in np.column_stack([x, 2 * x + 4 * x**3]).ravel()]
    reals = "\nRMORE,".join(",".join(values[start : start + 6]) for start in range(0, 22, 6))
    session = Session().run(f"/PREP7\nET,1,39\nKEYOPT,1,3,2\nR,1,{reals}\nN,1\nN,2\nE,1,2\n")

    def time_per_angle(angle):
        work, _ = quad(lambda it: -session.spring_force(1, it), -1, -np.sin(angle), epsabs=1e-5, epsrel=1e-5)
        return np.cos(angle) / np.sqrt(2 * work / 2588e-6)

    angles = (np.arange(20) + 0.5) * np.pi / 40
    period = 2 * np.pi * np.mean([time_per_angle(it) for it in angles])
    # VM156's target is 0.1447. Duffing's equation has the exact period 4 K(1/3) √(m/6), which is 0.1440.
    assert period == pytest.approx(0.1447, rel=0.01)
    assert period == pytest.approx(4 * ellipk(1 / 3) * np.sqrt(2588e-6 / 6), rel=0.003)
    assert session.springs[1].axis == 1 and session.spring_force(1, 1.1) == pytest.approx(6 + 1.284)


@pytest.mark.parametrize(
    ("curve", "cause"),
    [
        ("0,0,2,1,1,2", "do not rise"),
        ("-1,-1,1,1", "misses the origin"),
        ("-1,0,0,0,1,1", "slope at the origin"),
        ("0,0,1,1,2", "no force"),
        ("0,0,1,1,2,2" + "".join(f"\nRMORE,{n},9,{n + 1},9,{n + 2},9" for n in range(3, 21, 3)), "1 to 20 points"),
    ],
)
def test_the_interpreter_refuses_a_curve_that_combin39_would(curve, cause):
    session = Session().run(f"/PREP7\nET,1,39\nR,1,{curve}\nN,1\nN,2\nE,1,2\n")
    with pytest.raises(ApdlError, match=cause):
        session.curve(1)


def test_rigid_rings_carry_hamrock_s_loads_and_the_macro_prints_fegen_s_beside_them(tmp_path):
    row, machine = row_under((8900, 0, 0)), rings_under((8900, 0, 0), tmp_path)
    here, in_fegen = machine.loads_with(write_springs(row, tmp_path / "springs.mac"))
    assert in_fegen == pytest.approx(row.loads, rel=1e-6)
    assert here == pytest.approx(in_fegen, abs=0.005 * 4513) and here[0] == pytest.approx(4513, rel=0.005)
    assert not machine.said("WARN")


def test_a_deep_groove_that_was_written_for_a_radial_load_turns_its_balls_under_thrust(tmp_path):
    machine = rings_under((0, 0, 5000), tmp_path)
    here, _ = machine.loads_with(write_springs(row_under((8900, 0, 0)), tmp_path / "springs.mac"))
    assert here == pytest.approx(share_load(BEARING, (0, 0, 5000)).element_loads, rel=0.005)
    assert re.search(r"has turned by 1[89]\.\d+ deg", *machine.said("WARN"))


def helical_strip(flank, turns):
    """A strip 1 mm thick under the loaded flank, between these `turns` from the modelled ball, along global y."""

    def mapping(cube):
        angles = np.radians(10 + 65 * cube[:, 2])
        section = flank.section(angles) + cube[:, :1] * flank.direction(angles)
        points = screw_motion(section, turns[0] + (turns[1] - turns[0]) * cube[:, 1], flank.screw.advance)
        return points[:, [1, 2, 0]] + (5, 6, 7)

    strip = mapped_cube((1, 30, 2), mapping)
    return Mesh(strip.points, strip.tets, {"raceway": strip.faces["u0"], "seat": strip.faces["u1"]})


def test_a_placed_screw_s_springs_find_both_helical_flanks_and_carry_fegen_s_loads(tmp_path):
    """The modelled ball is the fourth, and lies at the origin that the case gives."""
    screw = {"ball_diameter": 6, "pitch_diameter": 20, "lead": 8, "groove": "single-arc", "loaded_balls": 12}
    case = {
        "format": 2,
        "kind": "ball-screw",
        "screw": screw,
        "load": {"axial": 5000, "rigid": True, "modelled_ball": 4},
        "errors": {"ball_scatter": "1 um"},
        "placement": {"origin": [5, 6, 7], "axis": [0, 1, 0], "reference": [0, 0, 1]},
    }
    results = fegen.calc(case)
    spring_exports(results)["ansys/springs.mac"](macro := tmp_path / "springs.mac")
    macro.write_text(re.sub(r"FG_SOFT\(1\)=.*", "FG_SOFT(1)=0,0", macro.read_text()))
    shaft, nut = (helical_strip(Flank(results.design.screw, it), (-2.3, 5.3)) for it in ("shaft", "nut"))
    machine = Machine(tmp_path).build(shaft, nut, (RIGID, RIGID), ("FG_SHAFT", "FG_NUT"))
    seat = shaft.nodes("seat") + 1
    machine.name_component("HELD", "NODE", (nut.nodes("seat") + len(shaft.points) + 1).tolist())
    machine.name_component("GUIDED", "NODE", seat.tolist())
    machine.run("D,HELD,UX,0\nD,HELD,UY,0\nD,HELD,UZ,0\nD,GUIDED,UX,0\nD,GUIDED,UZ,0\n")
    machine.run("FINISH\n/PREP7\nCP,1,UY,GUIDED\nFINISH\n/SOLU\n" + f"F,{seat[0]},FY,5000\n")
    here, in_fegen = machine.loads_with(macro)
    assert in_fegen == pytest.approx(results.distribution.ball_loads_N, rel=1e-6) and np.ptp(in_fegen) > 50
    assert here == pytest.approx(in_fegen, abs=0.005 * in_fegen.max()) and not machine.said("WARN")


def test_the_matrix_gives_the_loads_of_a_small_further_force(tmp_path):
    base, further = np.array([2000, 0, 4000]), np.array([40, -30, 50])
    row = row_under(tuple(base))
    here, in_fegen = rings_under(further, tmp_path).loads_with(write_stiffness(row, tmp_path / "stiffness.mac"))
    change = share_load(BEARING, tuple(base + further), (0, 0)).element_loads - in_fegen
    assert here - in_fegen == pytest.approx(change, abs=0.02 * np.abs(change).max())


@pytest.mark.parametrize(
    ("ename", "cells", "wedges"),
    [(185, (1, 18, 6), False), (185, (1, 7, 3), True), (186, (1, 5, 2), False), (285, (1, 11, 4), False)],
)
def test_on_any_solid_a_spring_feels_the_approach_and_neither_rolling_nor_rigid_motion(tmp_path, ename, cells, wedges):
    session = between_blocks(ename, cells, wedges).run(write_springs(ROW, tmp_path / "springs.mac"))
    assert stretches(session, lambda at: np.cross((3, -2, 5), at) + np.ones(3)) == pytest.approx(np.zeros(6), abs=1e-9)
    assert stretches(session, lambda at: np.array([2, 7, 3]) * (at[0] < 20)) == pytest.approx([2, 3] * 3)
    assert session.equation_constants[:6:2] == pytest.approx([0.004, -0.006, -0.04])


def test_a_fine_mesh_is_sampled_and_its_curve_lacks_the_half_space_s_dimple(tmp_path):
    """Hertz's pressure on a circle of radius a sinks by 0.6 (1 − ν²) Q / (E a) in its weighted mean."""
    row = replace(ROW.only(np.arange(3) == 1), softness=(0.91 / 210e3,) * 2)
    session = between_blocks(185, (1, 108, 36)).run(write_springs(row, tmp_path / "springs.mac"))
    assert 3 * 100 < max(map(len, session.equations)) < 3 * 170
    deflections, forces = (it[3:] for it in session.curve(min(session.springs)))
    lacking = ((forces / 2.5e5) ** (2 / 3) - deflections) / forces
    assert lacking == pytest.approx(2 * 0.6 * 0.91 / (210e3 * 0.27 * 6), rel=0.01)


@pytest.mark.parametrize("write", WRITERS)
def test_the_session_is_left_as_it_was_with_the_springs_selected(tmp_path, write):
    session = between_blocks().run("LOCAL,101,1,1,2,3,10,20,30\nNSEL,S,LOC,X,0,20\nESLN,S,0\n/NOPR\n")
    nodes, selected, names = set(session.nodes), dict(session.selected), set(session.components)
    session.run(write(ROW, tmp_path / "joint.mac"))
    assert session.selected["NODE"] == selected["NODE"] | (session.nodes.keys() - nodes)
    assert session.selected["ELEM"] == selected["ELEM"] | session.springs.keys() and session.springs
    assert (session.csys, session.processor, session.printing) == (101, "SOLU", False)
    assert set(session.components) == names and not session.arrays and set(session.frames) == {0, 1, 101}


@pytest.mark.parametrize(
    ("write", "row", "names", "before", "cause"),
    [
        (write_springs, ROW, ("FG_OUTER", "FG_INNER"), "", "spring 1 finds too few nodes that face it on raceway 1"),
        (write_springs, replace(ROW, origin=np.array([0, 12.0, 0])), None, "", "spring 3 finds too few nodes"),
        (write_stiffness, replace(ROW, origin=np.array([0, 0, 12.0])), None, "", "face 1 of 2 has too few nodes"),
        (write_springs, ROW, None, "/UNITS,BIN\n", "Unit system 4"),
        (write_springs, ROW, None, "FINISH\n", "Read this file in /SOLU or /PREP7"),
        (write_stiffness, ROW, None, "FINISH\n/POST1\n", "are not in the model"),
    ],
)
def test_a_fault_joins_nothing_and_ends_a_batch_run(tmp_path, write, row, names, before, cause):
    session = between_blocks(names=names or ("FG_INNER", "FG_OUTER")).run(before or "\n")
    session.batch, count = True, len(session.nodes)
    with pytest.raises(Aborted, match=cause):
        session.run(write(row, tmp_path / "joint.mac"))
    assert len(session.nodes) == count and not session.equations and not session.arrays


def test_a_raceway_that_is_off_its_place_is_warned_of(tmp_path):
    session = between_blocks().run(write_springs(replace(ROW, origin=np.array([1.5, 0, 0])), tmp_path / "springs.mac"))
    assert re.search(r"lie 1\.5\d* mm from its contact", *session.said("WARN"))


def test_two_rows_join_the_same_faces_and_a_title_stays_text(tmp_path):
    session = between_blocks()
    for z, write in ((-1.0, write_springs), (1.0, write_springs), (0.0, write_stiffness)):
        session.run(write(replace(ROW, origin=np.array([0, 0, z])), tmp_path / "joint.mac", title="a\n/CLEAR $ %x% µ"))
    assert [ename for ename, _ in session.elements.values()].count(39) == 6 and not session.said("ERROR")
    assert (tmp_path / "joint.mac").read_text().startswith("! a CLEAR x\n")


def test_no_macro_leaves_a_scalar_under_the_name_of_another_s_array(tmp_path):
    """Users read several of them into one session."""
    texts = [it.read_text() for it in (template_folder() / "apdl").glob("*.mac")]
    texts += [write(ROW, tmp_path / "joint.mac").read_text() for write in WRITERS]
    scalars = re.findall(r"^ *(?:\*GET,|\*VSCFUN,|\*DO,)?(FG_\w+)(?:=\S|,)", "\n".join(texts), re.MULTILINE)
    assert "FG_FAULT" in scalars and not set(scalars) & set(re.findall(r"(FG_\w+)\(", "\n".join(texts)))
