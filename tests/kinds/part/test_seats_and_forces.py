"""Supports that follow their faces, forces, weight and spin, load cases and fatigue, against closed forms."""

import json
import math

import numpy as np
import pytest
from calculix_run import run_calculix
from fegen.validation.sample_parts import Sample, written
from odd_solids import shouldered_bar

import fegen
from fegen.formats import write_msh
from fegen.meshing import mapped_cube

STEEL = {"youngs_modulus": "210 GPa", "poisson": 0.3, "density": 7850, "yield_strength": 600}
TIRING = {**STEEL, "tensile_strength": 800, "endurance_limit": 300}
BORE, RIM, UNDER, TOP = [10, 0, 5], [20, 0, 5], [15, 0, 0], [15, 0, 10]
SEAT = [
    {"face": BORE, "type": "elastic", "stiffness": "20 kN/mm^3"},
    {"face": BORE, "type": "cylindrical", "held": ["tangential"]},
    {"face": UNDER, "type": "frictionless"},
]


@pytest.fixture(scope="module")
def ring(cases):
    def case(supports=SEAT, **tables):
        part = {"geometry": str(cases / "cad" / "cam.step"), "material": STEEL}
        return {"format": 1, "kind": "part", "part": part, "supports": supports, **tables}

    return case


@pytest.fixture(scope="module")
def sector(tmp_path_factory):
    """The case of a mesh of 60° of the same ring, between two inclined planes of symmetry."""

    def mapping(cube):
        radii, angles = 10 * 2 ** cube[:, 0], np.radians(15 + 60 * cube[:, 1])
        return np.column_stack([radii * np.cos(angles), radii * np.sin(angles), 4 * cube[:, 2]])

    path = write_msh(mapped_cube((8, 10, 2), mapping), tmp_path_factory.mktemp("sector") / "sector.msh")
    supports = [
        {"face": "u0", "type": "elastic", "stiffness": 20_000},
        {"faces": ["v0", "v1", "w0"], "type": "frictionless"},
    ]
    part = {"mesh": str(path), "mesh_units": "mm", "material": TIRING}
    return {"format": 1, "kind": "part", "part": part, "supports": supports}


def lame(outer):
    """The seat's pressure, and the von Mises stress at the bore, in plane stress."""
    seat = (8 / 3 * outer * 10 / 210e3) / (1 / 20_000 + (5 / 3 + 0.3) * 10 / 210e3)
    hoop = (5 * seat - 8 * outer) / 3
    return seat, math.sqrt(hoop**2 + hoop * seat + seat**2)


def refusal(case, command=fegen.calc, **options):
    with pytest.raises(fegen.InputError) as caught:
        command(case, **options)
    assert caught.value.remedy
    return caught.value


def test_the_stress_in_the_bore_of_a_seated_ring_is_judged(ring):
    results = fegen.solve(ring(pressures=[{"face": RIM, "pressure": 100}]))
    seat, stress = lame(100)
    part = results.parts["part"]
    assert part.elsewhere.von_mises_MPa == pytest.approx(stress, rel=0.01)
    assert (part.elsewhere.beside, results.verdict.status) == (None, "pass")
    assert part.reactions[0].von_mises_MPa == pytest.approx(stress, rel=0.02)
    assert [part.reactions[0].least_pressure_MPa, part.reactions[0].largest_pressure_MPa] == pytest.approx(
        [seat] * 2, rel=0.01
    )
    assert not results.warnings


def test_a_pin_holds_a_bearing_load_and_the_spin_adds_nothing_to_its_reaction(ring):
    forces = [{"face": RIM, "type": "bearing", "force": [0, "-2 kN", 0]}]
    inertia = {"spin": "9000 rpm", "axis": [0, 0, 1], "acceleration": ["100 g", 0, 0]}
    results = fegen.solve(ring([{"face": BORE, "type": "cylindrical"}], forces=forces, inertia=inertia))
    [pin] = results.parts["part"].reactions
    assert "seat" in results.verdict.criteria
    assert pin.force_N == pytest.approx([-7.85e-9 * math.pi * 3000 * 980_665, 2000, 0], abs=0.5)
    assert pin.von_mises_MPa is None


def test_a_mesh_takes_the_same_seat_and_a_spin(sector, tmp_path):
    results = fegen.run(sector | {"pressures": [{"face": "u1", "pressure": 100}]}, tmp_path)
    assert results.parts["part"].elsewhere.von_mises_MPa == pytest.approx(lame(100)[1], rel=0.01)
    displacement = results.models["part"].fields.displacement
    theirs = run_calculix(tmp_path / "calculix" / "part.inp").displacements[0][: len(displacement)]
    assert np.abs(theirs - displacement).max() < 1e-3 * np.abs(displacement).max()

    free = sector | {"supports": sector["supports"][1:], "inertia": {"spin": "3000 rad/s", "axis": [0, 0, 1]}}
    hoop = 7.85e-9 * 3000**2 * (3.3 * 20**2 + 0.7 * 10**2) / 4
    assert fegen.solve(free).parts["part"].elsewhere.von_mises_MPa == pytest.approx(hoop, rel=0.025)


@pytest.fixture(scope="module")
def swinging(sector):
    return sector | {
        "supports": [support | {"pulls": True} for support in sector["supports"]],
        "pressures": [{"face": "u1", "pressure": 100, "name": "belt"}],
        "load_cases": [
            {"name": "idle", "loads": []},
            {"name": "light", "loads": ["belt"]},
            {"name": "hard pull", "loads": {"belt": -3}},
        ],
    }


def test_the_verdict_takes_the_worst_load_case_and_names_it(swinging, tmp_path):
    results = fegen.run(swinging, tmp_path)
    stresses = {name: it.peak_von_mises_MPa for name, it in results.load_cases.items()}
    assert stresses == pytest.approx({"idle": 0, "light": lame(100)[1], "hard pull": lame(300)[1]}, rel=0.01)
    assert results.verdict.headline.startswith("Passes, governed by yield in load case 'hard pull'")
    assert "fatigue" in results.verdict.unjudged
    assert not results.warnings
    assert sorted(it.name for it in (tmp_path / "ansys").iterdir()) == ["loads-hard_pull.mac", "loads-light.mac"]
    assert (tmp_path / "calculix" / "part.inp").read_text().count("*STEP") == 3
    stored = json.loads((tmp_path / "results.json").read_text())
    assert stored["load_cases"]["light"]["reactions"][0]["largest_pressure_MPa"] == pytest.approx(
        lame(100)[0], rel=0.01
    )
    assert fegen.calc(stored["case"]).case.load_cases == results.case.load_cases


def test_a_ring_that_lifts_off_its_seat_has_the_stress_of_a_free_one(sector):
    """By Lamé, a pull of 300 MPa on the rim gives 8/3 of that at a free bore, and passes on a seat that holds on."""
    results = fegen.solve(sector | {"pressures": [{"face": "u1", "pressure": -300}]})
    part = results.parts["part"]
    assert part.elsewhere.von_mises_MPa == pytest.approx(800, rel=0.01) and lame(300)[1] < 600
    assert (results.verdict.status, part.reactions[0].largest_pressure_MPa) == ("fail", 0)


@pytest.mark.parametrize(("fit", "status"), [(100, "pass"), (10, "incomplete")])
def test_a_fit_passes_only_while_it_stays_closed(sector, fit, status):
    results = fegen.solve(sector | {"pressures": [{"face": "u1", "pressure": -20}, {"face": "u0", "pressure": fit}]})
    assert (results.verdict.status, "seat" in results.verdict.criteria) == (status, status != "pass")


@pytest.mark.parametrize("rigid", ["cylindrical", "frictionless"])
def test_a_curved_rigid_seat_passes_only_while_it_pushes(sector, rigid):
    """The same ring has 800 MPa once it lifts off. Its planes of symmetry pull too, and are only named."""

    def verdict(pressure, **keys):
        supports = [{"face": "u0", "type": rigid, **keys}, sector["supports"][1]]
        return fegen.solve(sector | {"supports": supports, "pressures": {"face": "u1", "pressure": pressure}}).verdict

    pulled, bonded, pushed = verdict(-300), verdict(-300, pulls=True), verdict(300)
    assert (pulled.status, bonded.status, pushed.status) == ("incomplete", "pass", "pass")
    assert "pulls = true" in pulled.criteria["seat"].needs and "lift-off from a flat" in pushed.headline


def test_fatigue_between_two_load_cases_follows_goodman(swinging):
    fatigue = {"between": ["idle", "hard pull"], "cycles": 1e6}
    results = fegen.solve(swinging | {"fatigue": fatigue})
    seat, stress = lame(300)
    hoop = (8 * 300 - 5 * seat) / 3
    reversed_stress = stress / 2 / (1 - hoop / 2 / 800)
    criterion = results.verdict.criteria["fatigue"]
    assert (criterion.demand, criterion.allowed) == pytest.approx((reversed_stress, 300), rel=0.015)
    assert criterion.status == "pass" and not results.verdict.unjudged
    assert results.cycle.life_cycles > 1e6
    safer = fegen.solve(swinging | {"fatigue": fatigue, "safety_factors": {"life": 1.6}})
    assert safer.verdict.headline.startswith("Fails on fatigue between 'idle' and 'hard pull'")


def test_each_load_case_of_a_solid_gets_its_own_hot_spot(tmp_path):
    """Two steps of a bar, each of which is loaded by only one of the cases."""
    case = written(Sample("bar", shouldered_bar, [{"face": (0, 0, 0)}], material=TIRING), tmp_path)
    case["forces"] = [
        {"name": "twist", "face": [0, 0, 60], "moment": [0, 0, "20 N m"]},
        {"name": "bend", "face": [0, 0, 60], "force": [300, 0, 0], "at": [0, 0, 80]},
    ]
    alone = {it["name"]: fegen.solve(case | {"forces": [it]}).parts["part"].elsewhere for it in case["forces"]}
    cases = [{"name": "a", "loads": ["twist"]}, {"name": "b", "loads": "bend"}, {"name": "c", "loads": {"bend": -1}}]
    results = fegen.solve(case | {"load_cases": cases, "fatigue": {"between": ["b", "c"], "cycles": 2e6}})
    for name, load in (("a", "twist"), ("b", "bend"), ("c", "bend")):
        assert results.load_cases[name].peak_von_mises_MPa == pytest.approx(alone[load].von_mises_MPa, rel=0.03)
    spot = results.cycle.spot
    assert (spot.reversed_MPa, spot.mean_MPa) == pytest.approx((alone["bend"].von_mises_MPa, 0), rel=0.03, abs=0.01)


@pytest.mark.parametrize("tables", [{}, {"fatigue": {"between": ["b", "c"], "cycles": 2e6}}])
def test_a_study_of_load_cases_leads_with_what_governs(tables, tmp_path):
    case = written(Sample("bar", shouldered_bar, [{"face": (0, 0, 0)}], material=TIRING), tmp_path)
    case["forces"] = [{"name": "bend", "face": [0, 0, 60], "force": [300, 0, 0]}]
    case["load_cases"] = [{"name": "b", "loads": "bend"}, {"name": "c", "loads": {"bend": -1.5}}]
    results = fegen.run_study(case | tables | {"study": {"contact_sizes": [2.0, 1.4]}}, tmp_path / "study")
    quantities = results.studies["part"].quantities
    assert list(quantities) == [*tables, "elsewhere"]
    assert ("There are no sections" in (tmp_path / "study" / "report.html").read_text()) == bool(tables)


PRESSED = {"pressures": [{"face": RIM, "pressure": 10, "name": "belt"}]}
BALL = {"name": "ball", "at": [0, 20, 5], "ball_diameter": 8, "force": 100}


@pytest.mark.parametrize(
    ("tables", "key", "words"),
    [
        ({"supports": [SEAT[0], SEAT[2]]}, "supports", "turn about one axis, along z through [0, 0, 5] mm"),
        ({"supports": SEAT[:2]}, "supports", "it can slide along z"),
        ({"supports": [{"face": TOP, "type": "cylindrical"}]}, "supports.0.type", "not round"),
        ({"supports": [{"face": BORE, "type": "elastic"}]}, "supports.0.stiffness", "missing"),
        ({"supports": [{"face": BORE, "type": "frictionless", "axes": "xyz"}]}, "supports.0.axes", "no such key"),
        ({"supports": [{"face": BORE, "stiffness": 5}]}, "supports.0.stiffness", "no such key"),
        ({"pressures": [{"face": UNDER, "pressure": 1}]}, "pressures.0", "straight into the support"),
        ({"forces": [{"face": TOP}]}, "forces.0.force", "missing"),
        ({"forces": [{"face": TOP, "type": "bearing", "force": [1, 0, 0]}]}, "forces.0.type", "not round"),
        ({"forces": [{"face": RIM, "type": "bearing", "force": [9, 0, 1]}]}, "forces.0.force", "is radial"),
        ({"inertia": {"spin": 100}}, "inertia.axis", "missing"),
        ({"solver": {"plasticity": True}}, "supports.0.type", "plasticity takes fixed supports only"),
        ({"load_cases": [{"name": "a", "loads": ["belts"]}]}, "load_cases.0.loads", "no load has this name"),
        ({"load_cases": [{"name": "a", "loads": {"belt": 0}}]}, "load_cases", "acts in none"),
        ({"load_cases": [{"name": "../a", "loads": []}]}, "load_cases.0.name", "file's name"),
        (
            {"contacts": [BALL], "load_cases": [{"name": "a", "loads": {"ball": 2}}]},
            "load_cases.0.loads.ball",
            "no factor",
        ),
        ({"contacts": [BALL, BALL | {"name": "twin"}]}, "contacts.0.at", "overlaps"),
        ({"fatigue": {"between": ["a", "b"], "cycles": 1e5}}, "fatigue.between", "no load case"),
        ({"fatigue": {"cycles": 1e5}}, "fatigue.between", "missing"),
    ],
)
def test_what_cannot_hold_or_load_is_refused(ring, tables, key, words):
    error = refusal(ring(**(PRESSED | tables)))
    assert error.key == key and words in error.cause


def test_contacts_of_different_load_cases_may_share_a_place(ring):
    cases = [{"name": "low", "loads": "ball"}, {"name": "high", "loads": "heavy"}]
    results = fegen.calc(ring(contacts=[BALL, BALL | {"name": "heavy", "force": 800}], load_cases=cases))
    assert results.contacts["heavy"].a_mm == pytest.approx(2 * results.contacts["ball"].a_mm)


def test_a_material_must_have_what_the_loads_need(ring, swinging):
    weightless = {"part.material": {"youngs_modulus": 210e3, "poisson": 0.3}}
    assert refusal(ring(inertia={"acceleration": [0, 0, -9.81]}), overrides=weightless).key == "part.material.density"
    tired = swinging | {"fatigue": {"between": ["idle", "light"], "cycles": 1e6}}
    assert refusal(tired, overrides={"part.material": "42CrMo4"}).key == "part.material.endurance_limit"


def test_a_mesh_that_can_turn_on_its_seat_is_refused(sector):
    loose = [sector["supports"][0], {"face": "w0", "type": "frictionless"}]
    error = refusal(sector | {"supports": loose, "pressures": [{"face": "u1", "pressure": 1}]}, fegen.solve)
    assert "it can turn about one axis, along z through [0, 0, 2] mm" in error.cause


@pytest.mark.parametrize("name", ["S355", "42CrMo4", "16MnCr5", "EN AW-6082-T6", "GGG-50"])
def test_the_materials_of_parts_have_a_strength_and_a_weight(ring, name):
    results = fegen.calc(ring(inertia={"acceleration": [0, 0, -9.81]}), overrides={"part.material": name})
    assert 240 < results.verdict.criteria["yield"].allowed < results.solid.material.tensile_strength
