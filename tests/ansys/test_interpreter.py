"""The interpreter must be able to fail."""

import numpy as np
import pytest
from apdl_interpreter import ApdlError, Session

from fegen.formats.apdl.deck import write_deck
from fegen.formats.apdl.options import DeckOptions
from fegen.meshing.mapped import mapped_cube
from fegen.model.model import Material, Model, Support


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    mesh = mapped_cube((1, 1, 1), lambda cube: cube)
    forces = np.zeros_like(mesh.points)
    forces[-1, 0] = 1
    model = Model("cube", mesh, Material(200e3, 0.3), (Support("u0"),), forces)
    return write_deck(model, tmp_path_factory.mktemp("deck") / "cube.dat", DeckOptions()).read_text()


def test_the_whole_deck_passes(deck):
    assert Session().run(deck).resultant()[0] == pytest.approx([1, 0, 0])


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("\nSOLVE", "\nSLOVE", "unknown command"),
        ("F,27,FX,1", "F,27,FX,FG_TYPO", "undefined parameter"),
        ("F,27,FX,1", "F,27,FX,nan", "undefined parameter"),
        ("F,27,FX,1", "F,27,FX,np.float64(1.0)", "bad expression"),
        ("F,27,FX,1", "F,28,FX,1", "not selected"),
        ("F,27,FX,1", "F,27,UX,1", "label"),
        ("F,27,FX,1", "F,27,FX,1,0,0", "number of fields"),
        ("F,27,FX,1", "F,27,FX,2 *3", "comment"),
        ("F,27,FX,1", "F,27,FX,(((((1)))))", "4 levels"),
        ("F,27,FX,1", "F,27,FX," + "1+" * 10 + "1", "9 operations"),
        ("F,27,FX,1", "F,27,FX,(1", "unbalanced"),
        ("F,27,FX,1", "F,27,FX,1$FINISH", "splits"),
        ("F,27,FX,1", "F,27,FX,1 ! " + "x" * 640, "639"),
        ("F,27,FX,1", "SFE,1,5,PRES,1,1,1,1", "no face 5"),
        ("F,27,FX,1", "SFE,1,1,PRES,2,1,1,1", "not a real pressure"),
        ("F,27,FX,1", "A" * 33 + "=1", "32 characters"),
        ("F,27,FX,1", "ARG1=1", "reserved"),
        ("F,27,FX,1", "*DIM,A,ARRAY,20\nA(1)=" + "1," * 10 + "1", "too many values"),
        ("F,27,FX,1", "*DIM,A,ARRAY,2\nA(3)=1", "out of range"),
        ("F,27,FX,1", "*DIM,A,ARRAY,2\n*DIM,A,ARRAY,3", "exists"),
        ("F,27,FX,1", "*IF,1,EQ,2,THEN\nBOGUS\n*ENDIF", "unknown command"),
        ("F,27,FX,1", "*MSG,INFO,1\nno descriptor", "format"),
        ("*ENDDO\n", "", "never closed"),
        ("/TITLE,cube", "/TITLE,cubé", "ASCII"),
        ("/TITLE,cube", "/TITLE," + "x" * 73, "too long"),
        ("/TITLE,cube", "/TITLE,50%", "evaluated"),
        ("/SOLU\n", "", "processor"),
        ("D,U0,UX", "D,U9,UX", "undefined component"),
        ("CMBLOCK,U1,", "CMBLOCK,ALL_NODES,", "bad name"),
        ("MP,EX,1,200000\n", "", "needs EX"),
        ("ANTYPE,STATIC", "ANTYPE,STATIC\nTINTP,0.005,0.25,0.5", "bad label"),
        ("NBLOCK,6,SOLID,27,27", "NBLOCK,6,SOLID,27,26", "bad header"),
        ("        1        1       19       25", "        1        1       25       19", "inside out"),
    ],
)
def test_a_broken_deck_is_refused(deck, right, wrong, cause):
    assert right in deck
    with pytest.raises(ApdlError, match=cause):
        Session().run(deck.replace(right, wrong, 1))


def test_the_midside_order_of_gmsh_is_refused(deck):
    lines = deck.split("\n")
    row = lines.index("(19i9)") + 2
    lines[row] = lines[row][9:] + lines[row][:9]
    with pytest.raises(ApdlError, match="out of order"):
        Session().run("\n".join(lines))
