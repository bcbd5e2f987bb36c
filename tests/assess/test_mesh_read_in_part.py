"""A mesh file that fegen reads or solves only in part cannot pass unnoticed."""

from dataclasses import replace

import numpy as np
import pytest
from blocks import block, cdb, eblock

import fegen

BAR = block(187, (3, 1, 1), lambda cube: cube * (30, 10, 10))
FIRST, SECOND = BAR.elements[0, :2]
WEIGHT = {"inertia": {"acceleration": [0, 0, -9.81]}}
CDB = cdb(BAR)
ABAQUS = "*NODE\n" + "".join(f"{n},{x},{y},{z}\n" for n, (x, y, z) in zip(BAR.numbers, BAR.points, strict=True))
ABAQUS += "*ELEMENT,TYPE=C3D10\n" + "".join(f"{n},{','.join(map(str, it))}\n" for n, it in enumerate(BAR.elements, 1))
ABAQUS_BEAM = f"*ELEMENT,TYPE=B31,ELSET=TIE\n99,{FIRST},{SECOND}\n"
NASTRAN = "BEGIN BULK\n" + "".join(
    f"GRID,{n},,{x},{y},{z}\n" for n, (x, y, z) in zip(BAR.numbers, BAR.points, strict=True)
)
NASTRAN += "".join(
    "CTETRA,{},1,{},{},{},{},{},{}\n,{},{},{},{}\n".format(n, *nodes) for n, nodes in enumerate(BAR.elements, 1)
)
NASTRAN_BEAM = f"CROD,99,2,{FIRST},{SECOND}\n"


def with_element(name, count):
    return cdb(BAR, after=f"ET,2,{name}\n" + eblock(BAR.elements[:1, :count], 2, 99))


def solve(text, folder, **tables):
    (folder / "bar.dat").write_text(text)
    part = {"mesh": str(folder / "bar.dat"), "mesh_units": "mm", "material": "S355"}
    loads = {"supports": {"face": [0, 5, 5]}, "pressures": {"face": [30, 5, 5], "pressure": -10}}
    return fegen.solve({"format": 2, "kind": "part", "part": part, **loads, **tables}).verdict


IN_PART = {
    "no ENDDATA": (NASTRAN, {}, "ENDDATA"),
    "solids after ENDDATA": (f"{NASTRAN}ENDDATA\nCTETRA,99,1,1,2,3,4\n", {}, "solids after"),
    "a short block": (CDB.replace(f"{18:10d}\n(19i", f"{19:10d}\n(19i"), {}, "the 18 elements"),
    "an ANSYS beam": (with_element(188, 2), {}, "shells and beams"),
    "an Abaqus beam": (f"{ABAQUS}{ABAQUS_BEAM}*BEAM SECTION,ELSET=TIE\n", {}, "shells and beams"),
    "a Nastran rod": (f"{NASTRAN}{NASTRAN_BEAM}PROD,2,1,5.\nENDDATA\n", {}, "shells and beams"),
    "an ANSYS mass": (with_element(21, 1), WEIGHT, "point masses"),
    "an Abaqus mass": (f"{ABAQUS}*ELEMENT,TYPE=MASS,ELSET=M\n99,{FIRST}\n*MASS,ELSET=M\n5.\n", WEIGHT, "point masses"),
    "a Nastran mass": (f"{NASTRAN}CONM2,99,{FIRST},,5.\nENDDATA\n", WEIGHT, "point masses"),
}
WHOLE = {
    "surface elements": with_element(154, 4),
    "a mass with no weight": with_element(21, 1),
    "edges with no section": ABAQUS + ABAQUS_BEAM,
    "edges with no property": f"{NASTRAN}{NASTRAN_BEAM}ENDDATA\n",
}


@pytest.mark.parametrize("name", IN_PART)
def test_what_may_change_the_answer_blocks_a_pass(name, tmp_path):
    text, tables, words = IN_PART[name]
    verdict = solve(text, tmp_path, **tables)
    assert (verdict.status, verdict.criteria["yield"].status) == ("incomplete", "pass")
    assert words in verdict.criteria["mesh"].needs


@pytest.mark.parametrize("name", WHOLE)
def test_what_carries_nothing_does_not(name, tmp_path):
    verdict = solve(WHOLE[name], tmp_path)
    assert verdict.status == "pass" and "your mesh" not in verdict.headline


def test_the_headline_names_bodies_that_are_left_out(tmp_path):
    other = replace(BAR, numbers=BAR.numbers + 1000, points=BAR.points + np.array([0, 20, 0]))
    both = replace(
        BAR,
        numbers=np.append(BAR.numbers, other.numbers),
        points=np.vstack([BAR.points, other.points]),
        elements=np.vstack([BAR.elements, BAR.elements + 1000]),
    )
    verdict = solve(cdb(both), tmp_path)
    assert verdict.status == "pass" and "the other bodies of your mesh" in verdict.unjudged
