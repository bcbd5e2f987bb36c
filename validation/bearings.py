"""Rolling bearings: the loads on the elements, the rating factors, the life and a maker's catalogue

The values of Hamrock, Hernot and Harris are as a third party quotes them, with their pages. The catalogue prints no
grooves, so its rows have the conformities 0.52 and 0.53, and stand as they come out.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from fegen.validation.comparison import QUOTED, Comparison

from fegen.mechanics import (
    Bearing,
    LoadedBearing,
    contact_modulus,
    dynamic_bearing_rating,
    reference_life,
    share_load,
    static_bearing_rating,
)
from fegen.mechanics.rolling.elements import Moduli, approach_under
from fegen.mechanics.rolling.ratings import dynamic_factor, static_factor
from fegen.mechanics.rolling.sharing import STEEL_MODULUS
from fegen.mechanics.roots import root_between

TOLERANCE = 0.01
STEEL = (STEEL_MODULUS, STEEL_MODULUS)
# So many elements stand for a load that is smeared round the ring.
SMEARED = 120

B209 = Bearing(
    type="deep-groove",
    element_diameter=12.7,
    pitch_diameter=(52.291 + 77.706) / 2,
    count=9,
    clearance=0.015,
    outer_conformity=0.52,
)
HAMROCKS_STEEL = (contact_modulus(200e3, 0.3, 200e3, 0.3),) * 2


def hamrock() -> Iterator[Comparison]:
    """The 209 deep-groove bearing under 8900 N."""
    loaded = share_load(B209, (8900, 0, 0), moduli=HAMROCKS_STEEL)
    source = "Hamrock and Anderson 1983, NASA RP-1105, 14.2"
    heaviest, approach = float(loaded.element_loads[0]), float(loaded.state.pressed.approaches[0, [0, 2]].sum())
    yield Comparison("209 bearing, heaviest ball", source, 4513, heaviest, TOLERANCE, "published", "N")
    yield Comparison("209 bearing, its approach", source, 0.05438, approach, TOLERANCE, "published", "mm")


def hernot() -> Iterator[Comparison]:
    """The 218 angular-contact bearing. The paper smears 16 balls, and flat grooves hold their angle as it does."""
    bearing = Bearing(
        type="angular-contact",
        element_diameter=22.225,
        pitch_diameter=125.26,
        count=SMEARED,
        contact_angle=math.radians(40),
        inner_conformity=100,
        outer_conformity=100,
    )
    modulus = STEEL_MODULUS * approach_under(bearing, STEEL, 423_000 * 16 / SMEARED) ** 1.5
    moduli: Moduli = modulus, modulus
    loaded = share_load(bearing, (17_800, 0, 17_800), moduli=moduli)
    source = "Hernot, Sartor and Guillot 2000, J. Mech. Des. 122, Table 1"
    for name, expected, obtained, unit in (
        ("heaviest ball", 6544, loaded.element_loads[0] * SMEARED / 16, "N"),
        ("axial shift", -0.00926, loaded.displacement[2], "mm"),
        ("radial shift", 0.08882, loaded.displacement[0], "mm"),
    ):
        yield Comparison(f"218 bearing, {name}", source, expected, float(obtained), TOLERANCE, "published", unit)


def radial_integral(bearing: Bearing, zone: float) -> float:
    """Fr / (Z Qmax), where the clearance gives the load `zone` ε = (1 − s / (2 δr)) / 2."""
    force = 1e5

    def share(clearance: float) -> LoadedBearing:
        return share_load(replace(bearing, clearance=clearance), (force, 0, 0))

    def mismatch(clearance: float) -> float:
        return float(clearance - 2 * share(clearance).displacement[0] * (1 - 2 * zone))

    clearance = root_between(mismatch, -0.2, 0.2, 1e-7)
    return float(force / (bearing.count * share(clearance).element_loads[0]))


def harris() -> Iterator[Comparison]:
    """The load distribution integral Jr."""
    balls = replace(B209, count=SMEARED)
    rollers = replace(balls, type="cylindrical-roller", roller_length=12.7)
    source = "Harris and Kotzalas 2007, Rolling Bearing Analysis, Table 7.1"
    for bearing, printed in ((balls, (0.1590, 0.2288, 0.2546, 0.1339)), (rollers, (0.1737, 0.2453, 0.2523, 0.1075))):
        for zone, expected in zip((0.2, 0.5, 1, 2.5), printed, strict=True):
            name = f"Jr of {bearing.element}s at ε = {zone}"
            yield Comparison(name, source, expected, radial_integral(bearing, zone), TOLERANCE, "published")


def reference_lives() -> Iterator[Comparison]:
    """A deep-groove bearing with free tilt. The program does not say where its test values come from."""
    source = "The tests of the program minzhun/ISO16281"

    def row(name: str, expected: float, obtained: float, unit: str) -> Comparison:
        return Comparison(name, source, expected, obtained, TOLERANCE, "independent program", unit, witness=QUOTED)

    for clearance, radial, axial, shifts, life in (
        (0, 1000, 0, {"radial": 15.1101}, 13163.0),
        (0, 0, 1000, {"axial": 133.5381}, 2222.73),
        (0.01, 1000, 0, {"radial": 21.223}, 10795.8),
        (0.01, 0, 1000, {"axial": 149.1717}, 3115.88),
        (0.01, 1000, 1000, {"radial": 19.5923, "axial": 146.4603}, 1630.54),
    ):
        bearing = Bearing(type="deep-groove", element_diameter=11.5, pitch_diameter=43.5, count=7, clearance=clearance)
        loaded = share_load(bearing, (radial, 0, axial), moment=(0, 0))
        case = f"{1000 * clearance:g} µm clearance, {radial} N radial, {axial} N axial"
        for direction, shift in shifts.items():
            obtained = 1000 * float(loaded.displacement[0 if direction == "radial" else 2])
            yield row(f"{case}: {direction} shift", shift, obtained, "µm")
        yield row(f"{case}: L10r", life, reference_life(loaded, 23_400) / 1e6, "1e6 rev")
    yield row(f"{case}: tilt", 2.6872, 1000 * abs(float(loaded.displacement[4])), "mrad")


def rating_factors() -> Iterator[Comparison]:
    """Each to its printed digit."""
    radial = replace(B209, element_diameter=1.0, outer_conformity=0.53)
    thrust = replace(radial, type="angular-contact", contact_angle=math.radians(45.000001))
    roller = replace(radial, type="cylindrical-roller")
    for name, factor, bearing, source, printed in (
        ("f0, radial", static_factor, radial, "GOST 18854-2013", (15.7, 16.4, 15.2, 14.0, 11.6, 9.4)),
        ("f0, thrust", static_factor, thrust, "GOST 18854-2013", (57.5, 53.5, 49.6, 45.7, 38.2)),
        ("fc, radial", dynamic_factor, radial, "GOST 18855-2013", (46.7, 55.5, 59.3, 59.9, 56.0, 48.4)),
        ("fc, thrust at 45°", dynamic_factor, thrust, "GOST 18855-2013", (67.3, 79.7, 84.7, 85.4, 79.6)),
        ("fc, rollers", dynamic_factor, roller, "GOST 18855-2013", (74.1, 84.2, 88.2, 88.7, 83.8)),
    ):
        for gamma, expected in zip((0.05, 0.1, 0.15, 0.2, 0.3, 0.4), printed, strict=False):
            obtained = factor(replace(bearing, pitch_diameter=math.cos(bearing.contact_angle) / gamma))
            yield Comparison(f"{name}, γ = {gamma}", source, expected, obtained, 0.05 / expected, "published")


def thin_ring() -> Iterator[Comparison]:
    """The 209 bearing in a free outer ring of radius 40.7 mm, which takes the load as one force at ball 1."""
    azimuths, orders = 2 * np.pi * np.arange(9) / 9, np.arange(2, 200)
    influence = (np.cos(np.subtract.outer(azimuths, azimuths)[..., None] * orders) / (orders**2 - 1) ** 2).sum(axis=-1)
    # The ring's own load balances the balls, so it too is linear in their forces.
    balance = np.eye(9) - np.outer(np.eye(9)[0], np.cos(azimuths))
    source = "A thin ring's Fourier series, with the energy minimised apart from fegen"
    for bending_stiffness, printed in ((1.5399e8, (6931, 1285)), (1.5399e7, (8544, 232))):
        radial = 40.7**3 / (math.pi * bending_stiffness) * balance.T @ influence @ balance
        loaded = share_load(B209, (8900, 0, 0), moduli=HAMROCKS_STEEL, compliance=np.kron(radial, [[1, 0], [0, 0]]))
        for ball, expected in enumerate(printed):
            name = f"Thin ring of EI = {bending_stiffness:.3g} N·mm², ball at {40 * ball}°"
            yield Comparison(name, source, expected, float(loaded.element_loads[ball]), TOLERANCE, "closed form", "N")
    loaded = share_load(B209, (8900, 0, 0), moduli=HAMROCKS_STEEL, compliance=np.zeros((18, 18)))
    name, source = "A ring with no compliance, heaviest ball", "The rigid ring's equilibrium, solved apart from fegen"
    yield Comparison(name, source, 4522.6, float(loaded.element_loads[0]), 1e-4, "closed form", "N")


# Name, contact angle, balls, their diameter, the pitch diameter, C, C0, and a pair's axial stiffness by its preload.
CATALOGUE: tuple[tuple[str, int, int, float, float, int, int, dict[int, int]], ...] = (
    ("6005", 0, 10, 6.35, 36, 10_400, 6250, {}),
    ("6205", 0, 9, 7.938, 39.1, 15_200, 8900, {}),
    ("6206", 0, 9, 9.525, 46, 20_000, 11_800, {}),
    ("S 6005 C", 15, 15, 6.35, 36, 13_400, 9200, {70: 38, 200: 65, 400: 95}),
    ("S 6205 C", 15, 13, 7.938, 38.5, 19_000, 12_600, {100: 45, 300: 77, 600: 112}),
    ("S 6206 E", 25, 13, 9.525, 46, 24_000, 16_100, {200: 117, 600: 177, 1200: 239}),
)
# What fegen obtained for each bearing, in the order of its rows.
PINS = {
    "6005": (10072, 5855.5),
    "6205": (14027, 7872.5),
    "6206": (19456, 11256),
    "S 6005 C": (12863, 8568.9, 36.419, 58.296, 82.22),
    "S 6205 C": (17506, 11057, 40.348, 66.311, 93.911),
    "S 6206 E": (23260, 15232, 109.94, 166.72, 221.01),
}
CATALOGUE_TOLERANCE = 0.05
BELOW = "fegen is below the maker's own calculation, whose grooves are not printed and may be tighter"


def catalogue() -> Iterator[Comparison]:
    """The ratings of one bearing, and the axial stiffness of a pair."""
    for name, angle, count, diameter, pitch, dynamic, static, stiffnesses in CATALOGUE:
        bearing = Bearing(type="deep-groove", element_diameter=diameter, pitch_diameter=pitch, count=count)
        if angle:
            bearing = replace(bearing, type="angular-contact", contact_angle=math.radians(angle))
        rows = [
            ("C", dynamic, dynamic_bearing_rating(bearing), "N"),
            ("C0", static, static_bearing_rating(bearing), "N"),
        ]
        for preload, stiffness in stiffnesses.items():
            pair = share_load(replace(bearing, arrangement="back-to-back", spacing=15, preload=preload), (0, 0, 0))
            rows.append((f"pair's stiffness at {preload} N", stiffness, float(pair.stiffness[2, 2]) / 1000, "N/µm"))
        for (label, expected, obtained, unit), pin in zip(rows, PINS[name], strict=True):
            source = "GMN's catalogue 4000 0813 EN"
            row = Comparison(f"{name}, {label}", source, expected, obtained, CATALOGUE_TOLERANCE, "published", unit)
            yield row.pin(pin, reason=BELOW if pin < (1 - CATALOGUE_TOLERANCE) * expected else "")


def comparisons() -> Iterator[Comparison]:
    """All rows."""
    for rows in (hamrock, hernot, harris, reference_lives, rating_factors, thin_ring, catalogue):
        yield from rows()
