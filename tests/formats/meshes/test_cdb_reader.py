"""Every form of CDB and ds.dat that is known from real files, and what must be refused."""

import contextlib
from dataclasses import replace

import mapdl_archive
import numpy as np
import pytest
from blocks import SAMPLES, block, cdb, cmblock, eblock, nblock, rows_of
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fegen.formats.apdl.conventions import euler_axes
from fegen.formats.meshes import reader, source
from fegen.model.outer_faces import outer_faces
from fegen.support.errors import InputError

TETS, BRICKS = block(187, (1, 1, 1)), block(186)
PLAIN = cdb(BRICKS)


def workbench_nodes(numbers, points):
    rows = (f"{n:9d}" + "".join(f"{x:20.9E}" for x in p) + "\n" for n, p in zip(numbers, points, strict=True))
    return "nblock,3,,9999\n(1i9,3e20.9e3)\n" + "".join(rows) + "-1\n"


def compact(mesh, per_line):
    rows = "".join(rows_of([number, *row], 9, per_line) for number, row in enumerate(mesh.elements, 1))
    return f"eblock,{mesh.elements.shape[1] + 1},COMPACT,,{len(mesh.elements)}\n({per_line}i9)\n{rows}-1\n"


def loose(mesh):
    nodes = "".join(f"n,{n},{x},{y},{z}\n" for n, (x, y, z) in zip(mesh.numbers, mesh.points, strict=True))
    rows = [[",".join(map(str, part)) for part in (row[:8], row[8:])] for row in mesh.elements]
    return nodes + "".join(f"en,{number},{first}\nemore,{rest}\n" for number, (first, rest) in enumerate(rows, 1))


WORKBENCH = (
    "/batch\n/com,*** costs $5 ***\n/units,MKS\n/prep7\n"
    + workbench_nodes(BRICKS.numbers[:20], BRICKS.points[:20])
    + workbench_nodes(BRICKS.numbers[20:], BRICKS.points[20:])
    + "/wb,elem,start\n*set,tid,4\ncid=3\net,tid,186  ! solid\n"
    + (eblock(BRICKS.elements[:1], 4, width=9) + eblock(BRICKS.elements[1:], 4, first=2, width=9)).lower()
    + "/wb,elem,end\net,cid,154\neblock,10,,,1\n(15i9)\n"
    + rows_of([9, 3, 3, 3, 0, *BRICKS.elements[0, :8]], 9, 15)
    + "-1\n*set,_npilot,7\net,5,170\ntype,5\nen,10,_npilot\n*msg,info\nTransfer done\n/solu\nsolve\nngen,2\n"
)
TYPE_BLOCK = "ETBLOCK,1,1\n(2i9,19a9)\n        1      186        0        1\n       -1\n"
FORMS = {
    "plain": (BRICKS, PLAIN),
    "crlf": (BRICKS, PLAIN.replace("\n", " \r\n")),
    "lower case": (BRICKS, PLAIN.lower()),
    "byte-order mark": (BRICKS, PLAIN.encode("utf-8-sig")),
    "utf-16": (BRICKS, PLAIN.encode("utf-16")),
    "korean comment": (BRICKS, ("! 볼스크류\n" + PLAIN).encode("cp949")),
    "three-digit exponents": (BRICKS, cdb(BRICKS).replace("0E+00", "E+000")),
    "fortran exponents": (BRICKS, cdb(BRICKS).replace("E+00", "D+00")),
    "named type": (BRICKS, PLAIN.replace("ET,1,186", "ET,1,SOLID186")),
    "legacy type": (BRICKS, PLAIN.replace("ET,1,186", "ET,1,95")),
    "type block": (BRICKS, PLAIN.replace("ET,1,186\n", TYPE_BLOCK).replace("R5.3", "UNBL")),
    "nodes with no end line": (BRICKS, PLAIN.replace("N,R5.3,LOC,       -1,\n", "")),
    "added spring": (
        BRICKS,
        cdb(BRICKS, after="*get,t,etyp,0,num,max\nt=t+1\net,t,14\ntype,t\ne,7,10\nemodif,all,mat,2\n"),
    ),
    "nodes deleted": (BRICKS, cdb(BRICKS, after="*get,top,node,,num,maxd\nn,top+1,1,2,3\nndele,all\n")),
    "end line twice": (BRICKS, PLAIN.replace("EBLOCK", "N,R5.1,LOC,       -1,\nEBLOCK")),
    "mesh200 beside": (BRICKS, cdb(BRICKS, after="ET,2,200\n" + eblock(BRICKS.elements[:, :4], 2, 90))),
    "surface in a solid block": (BRICKS, cdb(BRICKS, after="ET,2,154\n" + eblock(BRICKS.elements[:, :8], 2, 90))),
    "workbench": (BRICKS, WORKBENCH),
    "compact": (TETS, f"et,2,187\n{nblock(TETS)}MAT,1 $ TYPE,2 $ REAL,1\n{compact(TETS, 11)}"),
    "compact, wrapped": (BRICKS, f"et,1,186\n{nblock(BRICKS)}{compact(BRICKS, 19)}"),
    "loose commands": (TETS, "/prep7\net,1,187\n" + loose(TETS)),
    **{
        form: (TETS, f"ET,1,187\n{nblock(TETS, form, integers, real)}{eblock(TETS.elements, width=8)}")
        for form, integers, real in [
            ("(3i8,6e16.9)", (8, 8, 8), "16.9E"),
            ("(3i8,6e20.13)", (8, 8, 8), "20.13E"),
            ("(1i7,2i9,6e21.13)", (7, 9, 9), "21.13E"),
            ("(3i9,3e20.13)", (9, 9, 9), "20.13E"),
            ("(3i8,6g16.9)", (8, 8, 8), "<16.6f"),
        ]
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_mesh(read, form):
    expected, content = FORMS[form]
    mesh = read(content)
    assert np.array_equal(mesh.numbers, expected.numbers)
    assert mesh.points == pytest.approx(expected.points, abs=1e-9)
    assert np.array_equal(mesh.numbers[mesh.tets if expected is TETS else mesh.bricks], expected.elements)
    assert mesh.solids == len(expected.elements) and not mesh.angles.any() and not mesh.warnings


def test_absent_midside_nodes_are_zeros_or_left_off(read):
    rows = [list(row) for row in TETS.elements]
    rows[0], rows[1], rows[2][5] = rows[0][:4], rows[1][:9], 0
    mesh = read(f"ET,1,92\n{nblock(TETS)}{eblock(rows)}")
    assert (mesh.tets < 0).sum(axis=1).tolist() == [6, 1, 1, 0, 0, 0]


def test_components_take_ranges_and_any_name(read):
    text = cmblock("_FIXEDSU", "NODE", [7, -13, 22]) + cmblock("2 odd.name", "ELEMENT", [2, -3]).lower()
    mesh = read(cdb(BRICKS, after=text + cmblock("EMPTY", "NODE", []) + "nsel,s,node,,7,10\ncm,picked,node\n"))
    assert mesh.numbers[mesh.node_sets["_FIXEDSU"]].tolist() == [7, 10, 13, 22]
    assert mesh.element_sets["2 ODD.NAME"].tolist() == [1, 2]
    assert mesh.numbers[mesh.node_sets["PICKED"]].tolist() == [7, 10]


def test_nodal_rotations_come_from_the_block_nmodif_and_nrotat(read):
    after = (
        "nmod,10,,,,40,,60\nnmod,16,-1.9,-1.1,-1.05\n"
        + cmblock("RING", "NODE", [13])
        + "local,12,1,-2,-3,0,0,0,0\ncmsel,s,ring\nnrot,all\nallsel\ncsys,0\n"
    )
    mesh = read(cdb(BRICKS, after=after, angles={7: (30, 20, 10), 10: (1, 2, 3)}))
    assert mesh.angles[:2].tolist() == [[30, 20, 10], [40, 2, 60]] and mesh.points[3].tolist() == [-1.9, -1.1, -1.05]
    assert euler_axes(mesh.angles[2])[0] == pytest.approx([0, 1, 0]) and not mesh.angles[3:].any()


@pytest.mark.parametrize(
    ("commands", "left"),
    [
        ("edele,2", [0, 2, 3]),
        ("last=4\nedele,last-2,last,2", [0, 2]),
        (cmblock("GONE", "ELEM", [1, -3]) + "edele,gone", [3]),
        ("esel,s,elem,,1,3\nesel,u,,,2\nedele,all\nallsel", [1, 3]),
        ("esel,s,,,4\ncm,a,elem\nesel,all\ncmsel,u,a\nedele,all", [3]),
        ("esel,s,ename,,154\nedele,all", [0, 1, 2, 3]),
        ("et,2,200\nemodif,1,type,2", [1, 2, 3]),
    ],
)
def test_deleted_elements_are_gone(read, commands, left):
    mesh = read(cdb(BRICKS, after=commands + "\n"))
    assert np.array_equal(mesh.numbers[mesh.bricks], BRICKS.elements[left])


@pytest.mark.parametrize(
    ("after", "code"),
    [
        ("ET,2,220\n" + eblock(BRICKS.elements, 2, 90), "elements-passed-over"),
        ("ET,2,200\n" + eblock(BRICKS.elements, 2, 90).replace("         4\n", "5\n", 1), "element-count"),
    ],
)
def test_a_volume_that_is_left_out_is_reported(read, after, code):
    assert [notice.code for notice in read(cdb(BRICKS, after=after)).warnings] == [code]


def test_a_node_that_is_made_after_a_selection_is_selected_as_in_mapdl(read):
    mesh = read(cdb(BRICKS, after="nsel,none\nn,900,1,2,3\ncm,pilot,node\nlocal,12,0,0,0,0,30\nnrot,all\n"))
    assert mesh.numbers[mesh.node_sets["PILOT"]].tolist() == [900]
    assert mesh.angles[-1] == pytest.approx([30, 0, 0]) and not mesh.angles[:-1].any()


@pytest.mark.parametrize(
    ("commands", "is_unread"),
    [("ekill,2", True), ("esln\nekill,all", True), ("et,2,154\nesel,s,type,,2\nekill,all", False)],
)
def test_killed_solids_are_not_taken_for_live_ones_without_a_word(read, commands, is_unread):
    assert ("EKILL in line" in (read(cdb(BRICKS, after=commands + "\n")).unread or "")) == is_unread


def test_a_rotation_that_cannot_be_followed_is_reported(read):
    mesh = read(cdb(BRICKS, after="csys,1\nnsel,s,loc,x,2\nnrot,all\n"))
    assert [notice.code for notice in mesh.warnings] == ["unknown-rotations"]


@pytest.mark.parametrize(
    ("marker", "text", "cause"),
    [
        (None, PLAIN[: PLAIN.index("N,R5.3") - 30], "truncated"),
        (None, PLAIN[: PLAIN.index("FINISH") - 11], "truncated"),
        (None, PLAIN[:-7] + cmblock("A", "NODE", range(7, 40))[:-11], "ends after 32 of its 33"),
        ("/wb,elem,start", WORKBENCH[: WORKBENCH.index("/wb,elem,end")], "truncated"),
        ("FINISH", PLAIN.replace("        -1\nFINISH", "FINISH"), "breaks off"),
        ("        20", PLAIN.replace("ET,1,186", "ET,1,272"), "type 272 may be solids"),
        ("edele", cdb(BRICKS, after="esln\nedele,all\n"), "which elements this command deletes"),
        ("edele", cdb(BRICKS, after="*do,i,1,2\nedele,i\n*enddo\n"), "loop"),
        ("edele", cdb(BRICKS, after="numcmp,elem\nedele,1\n"), "which elements this command deletes"),
        ("e,7", cdb(BRICKS, after="*if,a,eq,1,then\ne,7,10\n*endif\n"), "branch"),
        ("emodif", cdb(BRICKS, after="emodif,1,2,7\n"), "nodes of an element"),
        ("oops", PLAIN.replace("E+00", "oops", 1), "not a number"),
        ("E+0\n", PLAIN.replace("E+00\n", "E+0\n", 1), "does not fit"),
        ("1x", PLAIN.replace("        20", "        1x", 1), "not a whole number"),
        ("        21         0", PLAIN.replace("        20         0", "        21         0", 1), "as many nodes"),
        ("(19q10)", PLAIN.replace("(19i10)", "(19q10)"), "format"),
        ("       999", cdb(replace(BRICKS, elements=np.where(BRICKS.elements == 7, 999, BRICKS.elements))), "node 999"),
        ("        20", PLAIN.replace("ET,1,186", "ET,1,281"), "no structural solids, only elements of type 281"),
        ("        20", PLAIN.replace("ET,1,186", "ET,1,200"), "MESH200"),
        ("        20", PLAIN.replace("ET,1,186", "ET,2,186"), "type 1 is not defined"),
        ("egen", cdb(BRICKS, after="egen,2,100,all\n"), "cannot follow"),
        ("et,2,a+1", cdb(BRICKS, after="et,2,a+1\n"), "cannot tell the value"),
        ("eblock,10", cdb(BRICKS, after=f"eblock,10\n(15i9)\n{rows_of([9, 1, 1, 1, 0, 7], 9, 15)}-1\n"), "key SOLID"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(read, marker, text, cause):
    line = text[: text.index(marker)].count("\n") + 1 if marker else len(text.splitlines())
    with pytest.raises(InputError, match=rf"(?s)mesh\.cdb: line {line}: .*{cause}"):
        read(text)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "not a mesh"),
        (bytes(range(256)), "not a mesh"),
        ("/PREP7\n", "no nodes"),
        (nblock(BRICKS), "no solid elements"),
        (cdb(BRICKS, after=nblock(BRICKS)), "node 7 is defined twice"),
        (cdb(replace(BRICKS, points=BRICKS.points * np.nan)), "node 7 is not a usable number"),
    ],
)
def test_a_file_without_a_whole_mesh_is_refused(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_size_limit_is_checked_before_reading(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "SIZE_LIMIT", 100)
    (tmp_path / "big.cdb").write_text(PLAIN)
    for name, cause in (("big.cdb", "mesh file size limit"), ("absent.cdb", "cannot be read"), (".", "not a file")):
        with pytest.raises(InputError, match=cause):
            reader.read_mesh(tmp_path / name)


SEEDS = [content for _, content in FORMS.values() if isinstance(content, str)]
SEEDS.append(cdb(BRICKS, after=cmblock("A", "NODE", [7, -13]) + "local,12,1\nnrot,a\nnmod,7,,,,5\n"))
WORDS = [
    "ET",
    "TYPE",
    "N",
    "E",
    "EN",
    "EMORE",
    "EDELE",
    "NDELE",
    "ESEL",
    "EMODIF",
    "*GET",
    "NMOD",
    "NROT",
    "NSEL",
    "CMSEL",
    "CM",
    "CSYS",
    "LOCAL",
    "CS",
    "*SET",
    "NBLOCK",
    "EBLOCK",
    "ETBLOCK",
    "CMBLOCK",
]
FIELDS = [
    "",
    "ALL",
    "S",
    "U",
    "NODE",
    "SOLID",
    "COMPACT",
    "LOC",
    "A",
    "0",
    "1",
    "7",
    "-1",
    "187",
    "1e99",
    "²",
    "99999999",
]
COMMANDS = st.builds(lambda *parts: ",".join(parts), st.sampled_from(WORDS), *[st.sampled_from(FIELDS)] * 5)
SCRAPS = st.text("0123456789 -.,E\n(i)$!=\0é", max_size=12) | COMMANDS.map("\n{}\n".format)
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 25), st.booleans(), SCRAPS), min_size=1, max_size=4)


@settings(max_examples=600, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(st.sampled_from(SEEDS), EDITS)
def test_any_damage_gives_a_usable_mesh_or_an_input_error(read, text, edits):
    for share, length, at_line_end, scrap in edits:
        start = text.find("\n", int(share * len(text))) if at_line_end else int(share * len(text))
        text = text[:start] + scrap + text[start + (0 if at_line_end else length) :]
    with contextlib.suppress(InputError):
        mesh = read(text)
        assert mesh.solids and np.isfinite(mesh.angles).all() and np.isfinite(outer_faces(mesh, 1.0).points).all()


def test_a_file_cut_anywhere_is_whole_or_refused(read):
    text = cdb(block(185, (2, 1, 1)))
    for end in range(0, len(text), 3):
        with contextlib.suppress(InputError):
            assert read(text[:end]).solids == 2


@pytest.mark.parametrize("name", SAMPLES)
def test_real_files_are_read_whole(shared, name):
    path = shared / "samples" / "ansys" / name
    mesh = reader.read_mesh(path)
    assert (len(mesh.numbers), mesh.solids) == SAMPLES[name]
    if name.endswith(".cdb"):
        archive = mapdl_archive.Archive(str(path), parse_vtk=False)
        table = np.column_stack([archive.nnum, archive.nodes])
    else:  # mapdl-archive loses z in a Workbench deck, but its numbers never touch
        table = np.array(
            [
                row
                for row in map(str.split, path.read_text().splitlines())
                if len(row) == 4 and "E" in row[1] and row[0].isdigit()
            ],
            float,
        )
    assert np.column_stack([mesh.numbers, mesh.points]) == pytest.approx(table[table[:, 0].argsort()], rel=1e-12)
