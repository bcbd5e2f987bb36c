"""Tables that were once read wrongly, and their kinds. Every study here holds the series of tables/good-study.csv.

Its band is three times the spread of its three finest levels, 3 × (1178.6 − 1176.4) = 6.6 MPa.
"""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from running import fegen as command

import fegen
from fegen.case.units import FORCE, LENGTH, read_quantity
from fegen.formats.tables.cells import Options
from fegen.formats.tables.table import read_table
from fegen.study.sweep.designs import designs_of

TABLES = Path(__file__).with_name("tables")
SCREW = TABLES / "screw.toml"
STRESS = [1102.5, 1161.25, 1176.4, 1178.1, 1178.6]
PASCALS = [1e6 * stress for stress in STRESS]
SIZES = [0.4, 0.2, 0.1, 0.05, 0.025]
DIVISIONS = [5, 10, 20, 40, 80]
NODES = [12_500, 48_200, 190_400, 760_300, 3_010_000]
STRAINS = [0.00525, 0.00553, 0.005602, 0.00561, 0.005612]

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=300)


def text_of(columns, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in [columns, *zip(*columns.values(), strict=True)])


def saved(folder, text):
    (folder / "t.csv").write_text(text, "utf-8")
    return folder / "t.csv"


def studied(folder, columns, **settings):
    overrides = {f"study.{key}": value for key, value in settings.items()}
    return fegen.run_study(saved(folder, text_of(columns)), overrides=overrides)


def assert_right(results):
    (study,) = (it for it in results.studies.values() if not it.figure)
    assert (study.verdict, study.value_MPa, study.uncertainty_MPa) == pytest.approx(("converged", 1178.6, 6.6))


@pytest.mark.parametrize(
    "name",
    [
        "good-study",
        "divisions",
        "stress-in-pa-camel",
        "strain-column",
        "workbench-study",
        "peak-displacement",
        "counts-with-k",
    ],
)
def test_each_study_file_gives_its_value(name):
    results = fegen.run_study(TABLES / f"{name}.csv")
    assert_right(results)
    assert not results.warnings


def test_sizes_that_look_like_counts_are_a_question_that_its_remedy_answers():
    with pytest.raises(fegen.InputError, match="count_column=1"):
        fegen.run_study(TABLES / "mesh-size-no-unit.csv")
    assert_right(fegen.run_study(TABLES / "mesh-size-no-unit.csv", overrides={"study.count_column": 1}))


@pytest.mark.parametrize(
    "header",
    [
        *("Stress {Pa}", "Stress [Pa] max", "[Pa] Stress", "stress_pa_max", "MAXSTRESSPA", "PeakPa", "Stress-Pa"),
        *("Stress in pascals", "Stress N/m^2", "Stress （Pa）", "Stress at 4 kN (Pa)", "Stress (Pa) (shaft)"),
    ],
)
def test_a_unit_in_any_spelling(tmp_path, header):
    assert_right(studied(tmp_path, {"Size h": SIZES, header: PASCALS}))


@pytest.mark.parametrize(
    "columns",
    [
        {"Elements across the contact": DIVISIONS},
        {"1/h": [1 / size for size in SIZES]},
        {"Mesh size (nodes)": NODES},
        {"Nodes (thousands)": [nodes / 1000 for nodes in NODES]},
        {"Body size": [2] * 5, "Face size": SIZES},
        {"Element size (mm)": [2] * 5, "NDIV": DIVISIONS},
        {"Length": [50] * 5, "File size (MB)": DIVISIONS, "Nodes": NODES},
        {"size": SIZES, "Applied pressure (MPa)": [2000] * 5, "Young's modulus (GPa)": [210] * 5},
        {"size": SIZES, "Peak": STRAINS, "Max deformation": STRAINS, "Node of peak": [9, 2, 7, 1, 5]},
        {"ElementSizeMm": SIZES, "Peak value": [f"{strain} mm" for strain in STRAINS]},
    ],
    ids=lambda columns: next(iter(columns)),
)
def test_other_columns_are_told_from_sizes_and_stresses(tmp_path, columns):
    assert_right(studied(tmp_path, columns | {"Stress at 4 kN": STRESS}))


def test_a_diverging_series_over_divisions_does_not_converge(tmp_path):
    columns = {"Edge sizing divisions": DIVISIONS, "Stress": [701, 702, 703, 760, 900]}
    assert studied(tmp_path, columns).studies["stress"].verdict != "converged"


@pytest.mark.parametrize(
    ("columns", "question", "answer"),
    [
        ({"Sizing": DIVISIONS, "Nodes": NODES, "Stress": STRESS}, "disagree", {"divisions_column": "sizing"}),
        ({"Edge sizing": DIVISIONS, "Stress": STRESS}, "divisions of an edge", {"divisions_column": 1}),
        ({"size": SIZES, "Stress": PASCALS}, "unlikely for a stress", {"stress_unit": "Pa"}),
        ({"size": SIZES, "A": STRAINS, "B": STRESS}, "no column of stresses", {"stress_columns": "B"}),
        ({"N": DIVISIONS, "Stress": STRESS}, "no column of element sizes", {"divisions_column": "N"}),
        ({"Name": "abcde", "P1": SIZES, "P2": STRESS}, "no column of", {"size_column": "P1", "stress_columns": ["P2"]}),
    ],
)
def test_a_doubt_is_a_question_and_naming_the_column_answers_it(tmp_path, columns, question, answer):
    with pytest.raises(fegen.InputError, match=question):
        studied(tmp_path, columns)
    assert_right(studied(tmp_path, columns, **answer))


def test_workbenchs_legend_may_run_over_several_lines_and_its_rows_over_several_blocks(tmp_path):
    legend = "# P7 - Body Sizing Element Size [m], P2 - Mesh Nodes,\n# P10 - Equivalent Stress Maximum [Pa]\n#\n"
    rows = text_of({"Name": "abcde", "P10": PASCALS, "P7": [size / 1000 for size in SIZES], "P2": NODES}).splitlines(
        True
    )
    results = fegen.run_study(saved(tmp_path, legend + "".join([*rows[:3], rows[0], *rows[3:]])))
    assert_right(results)
    assert [level.contact_size_mm for level in next(iter(results.studies.values())).levels] == pytest.approx(SIZES)


def test_the_reading_is_stated(tmp_path):
    done = command("study", TABLES / "strain-column.csv", "-o", tmp_path)
    columns = json.loads((tmp_path / "results.json").read_text())["reading"]["columns"]
    assert [(it["read_as"].split(",")[0], it["unit"]) for it in columns] == [
        ("element size", "mm"),
        ("stress", "MPa"),
        ("passed over", ""),
    ]
    assert "passed over" in done.stdout
    assert "passed over" in (tmp_path / "report.html").read_text("utf-8")


def swept(table, **options):
    rows = fegen.run_sweep(SCREW, table=table, **options).sweep.rows
    return [(row.status, row.inputs["screw.lead"], row.inputs["load.axial"]) for row in rows]


TWO_DESIGNS = [("ok", 5, 4000), ("ok", 10, 8000)]


@pytest.mark.parametrize("name", ["good", "units-row", "workbench", "fullwidth"])
def test_each_table_of_designs_gives_its_two(name):
    assert swept(TABLES / f"{name}-designs.csv") == TWO_DESIGNS


@pytest.mark.parametrize(
    "text",
    [
        "mm,kN\nlead,axial\n5,4\n10,8\n",
        "lead,axial\n# mm,kN\n5,4\n10,8\n",
        "axial,Name,lead\nkN,Units,mm\n4,a,5\n8,b,10\n",
        "# ,P1 - lead [mm],P2 - axial [kN]\nName,P1,P2,Note\nDP 0,5,4,old\nDP 1,10,8,new\n",
        "leadMm,axialkN\n5,4\n10,8\n",
        "Name;lead;axial\nEinheit;millimetre;kilonewton\na;5;4\nb;10;8\n",
        "Name\tP1 - DS_lead\tP2 - axial\tP3 - Total Deformation Maximum\tRetain\tNote\n"
        "Units\tmm\tkN\tmm\t\t\nDP 0 (Current)\t5\t4\t0.1\tTrue\t\nDP 1\t10\t8\t\tFalse\t\n",
    ],
)
def test_other_forms_of_those_designs(tmp_path, text):
    designs, _ = designs_of(fegen.load_case(SCREW), {}, saved(tmp_path, text), "calc")
    read = [(read_quantity(it["screw.lead"], LENGTH), read_quantity(it["load.axial"], FORCE)) for it in designs]
    assert read == [(5, 4000), (10, 8000)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("lead,axial\n5,4\n10,8\n", "is 4 in N, or in kN"),
        ("Name,lead,axial\na,5,400\nb,10,800\nin,mm,daN\n", "a unit among the designs"),
        ("lead,axial (N)\nmm,kN\n5,4\n", "says N, and this row says kN"),
        ("lead,conformity\n5,0.53\n", "Did you mean screw.conformity"),
        ("lead,axial (100 N)\n5,4\n", "holds a number"),
        ("# P1 - lead [mm],P2 - Force Z Component [kN]\nName,P1,P2\nDP 0,5,4\n", "--column P2=load.axial"),
        ("Name,P1,P2\nDP 0,5,4\nName,P2,P1\nDP 1,8,10\n", "a second table"),
    ],
)
def test_designs_in_doubt_are_refused(tmp_path, text, words):
    with pytest.raises(fegen.InputError, match=words):
        swept(saved(tmp_path, text))


@pytest.mark.parametrize(("name", "key"), [("Turns", "screw.turns"), ("Starts", "screw.starts")])
def test_ranking_by_a_column_that_may_be_a_key_does_not_make_it_mere_data(tmp_path, name, key):
    with pytest.raises(fegen.InputError, match=f"Did you mean {key}"):
        swept(saved(tmp_path, f"lead,{name}\n5,1\n5,4\n"), rank=[name])


@pytest.mark.parametrize(
    ("name", "key"), [("Mass", "motion.mass"), ("Length", "axis.length"), ("Stiffness", "bearings.stiffness")]
)
def test_a_figure_of_the_catalogues_part_does_not_change_the_machine_round_it(tmp_path, name, key):
    axis, table = fegen.new("axis", tmp_path), saved(tmp_path, f"Model,Lead,{name}\nA,10,900\n")
    with pytest.raises(fegen.InputError, match=f"Did you mean .*{key}.*--column 3=data"):
        fegen.load_row(axis, table, "A")
    assert fegen.load_row(axis, table, "A", columns={name: "data"}).motion == fegen.load_case(axis).motion


def test_the_user_names_the_columns_of_designs(tmp_path):
    table = saved(tmp_path, "Steigung,Kraft,Preis\n5,4,100\n10,8,120\n")
    assert swept(table, columns={"Steigung": "lead", "2": "load.axial (kN)", "preis": "ignore"}) == TWO_DESIGNS
    named = ["--column", "1=screw.lead", "--column", "Kraft=axial [kN]", "--column", "Preis=label"]
    done = command("sweep", SCREW, "--table", table, *named, "-o", tmp_path / "out", "--json")
    assert [it["read_as"] for it in json.loads(done.stdout)["reading"]["columns"]] == [
        "screw.lead",
        "load.axial",
        "label",
    ]
    assert "How t.csv was read" in (tmp_path / "out/report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("\n" * 20_000 + "size,stress\n1,700\n", "limit of 10,000 empty lines"),
        ("size,stress\n1,700\n" + '"",\n' * 20_000 + "2,701\n", "limit of 10,000 empty lines"),
        ("a," * 2501 + "\n" + "1," * 2501 + "\n", "limit of 2,500 columns"),
        ("1," * 100_000, "at most 2,500 columns"),
        ("a," * 1000 + "\n" + "1,2\n" * 5001, "limit of 5,000,000 cells"),
    ],
    ids=["blank", "empty cells", "wide", "very wide", "ragged"],
)
def test_a_table_that_would_take_minutes_is_refused_by_a_limit(tmp_path, text, words):
    with pytest.raises(fegen.InputError, match=words):
        read_table(saved(tmp_path, text), Options(), is_name=lambda name: name == "a")


def test_empty_rows_under_a_table_are_no_fault(tmp_path):
    assert_right(fegen.run_study(saved(tmp_path, text_of({"size": SIZES, "stress": STRESS}) + ",\n" * 1_048_570)))


@seeded
@given(
    st.lists(st.sampled_from(["Element size (mm)", "Divisions", "Nodes", "Peak strain", "CPU (s)"]), unique=True),
    st.sampled_from([("MPa", 1), ("Pa", 1e6), ("GPa", 1e-3), ("kPa", 1e3)]),
    st.sampled_from(["Stress ({})", "Stress [{}]", "stress_{}", "MaxStress{}", "P3 - Stress Maximum [{}]"]),
    st.sampled_from(",;\t"),
    st.randoms(use_true_random=False),
)
def test_any_order_of_rows_and_columns_gives_the_same_study(tmp_path_factory, names, unit, form, delimiter, random):
    figures = {"Element size (mm)": SIZES, "Divisions": DIVISIONS, "Peak strain": STRAINS, "CPU (s)": DIVISIONS}
    columns = [(name, figures.get(name, NODES)) for name in {"Elements": None} | dict.fromkeys(names)]
    columns.append((form.format(unit[0]), [stress * unit[1] for stress in STRESS]))
    random.shuffle(columns)
    order = random.sample(range(5), 5)
    text = text_of({name: [cells[row] for row in order] for name, cells in columns}, delimiter)
    assert_right(fegen.run_study(saved(tmp_path_factory.getbasetemp(), text)))


HEADERS = ["size", "nodes", "N", "stress", "value_MPa", "nodal_peak_MPa", "part", "P1", "Name", "", "divisions"]
HEADERS += ["lead", "axial (kN)", "far size", "x (1)", "materials.ball", "screw", "Units", "# P1 - size [m]"]
CELLS = [
    "",
    "0",
    "1",
    "2",
    "4",
    "0.5",
    "-3",
    "700",
    "1e300",
    "1e999",
    "1e-300",
    "12K",
    "1/0",
    "mm",
    "kN",
    "inf",
    "nan",
    "P1",
]
any_table = st.integers(1, 4).flatmap(
    lambda width: st.tuples(
        st.lists(st.sampled_from(HEADERS), min_size=width, max_size=width),
        st.lists(st.lists(st.sampled_from(CELLS + CELLS[1:8] * 3), min_size=width, max_size=width), max_size=5),
    )
)


@seeded
@given(any_table)
def test_any_table_gives_results_or_an_input_error_that_names_it(tmp_path_factory, table):
    path = saved(tmp_path_factory.getbasetemp(), "".join(",".join(row) + "\n" for row in [table[0], *table[1]]))
    case = fegen.load_case(SCREW)
    for read in (
        lambda: json.loads(fegen.run_study(path).to_json())["studies"],
        lambda: designs_of(case, {}, path, "calc")[0],
    ):
        try:
            assert read()
        except fegen.InputError as error:
            assert "t.csv" in str(error)
