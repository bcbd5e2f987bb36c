"""Places whose stress a mesh understates, above all singular ones: when one governs a part, and what it is called."""

from collections.abc import Iterator

from fegen.results.own_part import OwnPartResult, SurfaceStress
from fegen.results.struck import SpotTension
from fegen.support.arrays import Vector
from fegen.support.errors import Notice
from fegen.support.text import point_text

CORNER_FACTOR = 3.0
"""The real peak in a corner that was drawn sharp is taken to be at most this many times the stress beside it."""
SHOWN_WHEN_COARSE = 0.5
"""A coarsened hole or fillet is taken to show more than this share of its true stress."""
_BESIDE = {"corner": "a sharp corner", "support": "a support", "contact": "the centre of a contact"}


def governing_corner(part: OwnPartResult) -> SurfaceStress | None:
    """The reading beside a sharp corner whose real peak may well be the part's highest stress."""
    return corner_above(part, part.peak_von_mises_MPa or 0.0)


def corner_above(part: OwnPartResult, stress: float) -> SurfaceStress | None:
    """The highest reading beside a sharp corner, if the real peak there may be above that `stress` in MPa."""
    corner = next((it for it in part.hot_spots if it.beside == "corner"), None)
    return corner if corner and CORNER_FACTOR * corner.von_mises_MPa > stress else None


def corner_warnings(part: OwnPartResult, strength: float | None) -> Iterator[Notice]:
    """A warning if a sharp corner may yield or, in a part of no known `strength`, hold its highest stress."""
    if spot := corner_above(part, strength) if strength else governing_corner(part):
        yield Notice(
            "singular-corner",
            f"The stress at {corner_text(spot.point_mm)} is singular, so it is not given, and a contour plot there "
            f"shows only the mesh. {spot.standoff_mm:.3g} mm away it is {spot.von_mises_MPa:.4g} MPa, which "
            "understates the real peak. Give the corner its real radius to get that peak.",
        )


def stress_place_text(spot: SurfaceStress) -> str:
    """What kind of place a stress at rest holds for. At a support or a joint it is extrapolated to that itself."""
    place = f"the structural stress at a {spot.beside}" if spot.beside in ("support", "joint") else place_text(spot)
    return f"{place} in solid {spot.solid}" if spot.solid else place


def place_text(spot: SurfaceStress | SpotTension) -> str:
    """What kind of place it is, such as "1.2 mm from a sharp corner"."""
    return f"{spot.standoff_mm:.3g} mm from {_BESIDE[spot.beside]}" if spot.beside else "a peak"


def corner_text(point: Vector) -> str:
    """Such as "the sharp corner near [1, 0, 0] mm"."""
    return f"the sharp corner near {point_text(point, 4)} mm"


def radius_text(point: Vector) -> str:
    """What a sharp corner near `point` needs before its stress can be judged."""
    return f"a radius in the corner near {point_text(point, 4)} mm"
