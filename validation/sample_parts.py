"""Solids of the kinds that users bring, each with a case that holds and loads it. Lengths are in mm.

`written` saves one as STEP, in any unit and anywhere in space, and gives its case of kind "part".
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from fegen.meshing.session import gmsh_session
from fegen.support.arrays import Vector
from fegen.support.isolation import call_isolated

HARD_STEEL = {"name": "SUJ2", "hardness": "60 HRC"}
Keys = Mapping[str, Any]
_STEP_UNITS = {"m": ("METRE", 1000.0), "in": ("INCH", 25.4)}


@dataclass(frozen=True)
class Sample:
    """`draw` builds the solid with Gmsh's `model.occ`, and must pickle. The rest are the tables of its case."""

    name: str
    draw: Callable[[Any], object]
    supports: Sequence[Keys]
    contacts: Sequence[Keys] = ()
    pressures: Sequence[Keys] = ()
    material: Keys | None = None


def written(
    sample: Sample, folder: Path, unit: str = "mm", turn: Vector = (0, 0, 0), shift: Vector = (0, 0, 0)
) -> dict[str, Any]:
    """The case of `sample`, whose STEP file is now in `folder`. It is turned by the rotation vector, then shifted."""
    path = Path(folder).resolve() / f"{sample.name}.step"
    call_isolated(f"{__name__}:_write", sample.draw, path, unit, turn, shift, task=f"drawing the {sample.name}")

    def moved(key: str, value: Any) -> Any:
        if key == "faces":
            return [moved("face", face) for face in value]
        if key not in ("face", "edge", "at", "axis") or isinstance(value, int | str):
            return value
        turned = Rotation.from_rotvec(turn).apply(value)
        return (turned if key == "axis" else turned + shift).tolist()

    tables = {"supports": sample.supports, "contacts": sample.contacts, "pressures": sample.pressures}
    return {
        "format": 1,
        "kind": "part",
        "part": {"geometry": str(path), "material": dict(sample.material or HARD_STEEL)},
        **{name: [{key: moved(key, it[key]) for key in it} for it in rows] for name, rows in tables.items()},
    }


def _write(draw: Callable[[Any], object], path: Path, unit: str, turn: Vector, shift: Vector) -> None:
    with gmsh_session() as gmsh:
        occ = gmsh.model.occ
        draw(occ)
        shapes = occ.getEntities(3) or occ.getEntities(2)
        if any(turn):
            occ.rotate(shapes, 0, 0, 0, *turn, math.hypot(*turn))
        occ.translate(shapes, *shift)
        occ.synchronize()
        # Curves and surfaces that only served to build it are left out.
        for dimension in range(shapes[0][0] - 1, -1, -1):
            loose = [it for it in occ.getEntities(dimension) if not len(gmsh.model.getAdjacencies(*it)[0])]
            occ.remove(loose)
            occ.synchronize()
        gmsh.write(str(path))
        if unit != "mm":
            # Gmsh writes mm alone. Read in the inverse unit, the solid shrinks to the numbers that `unit` needs.
            name, length = _STEP_UNITS[unit]
            _relabel(path, name, 1 / length)
            gmsh.clear()
            occ.importShapes(str(path))
            occ.synchronize()
            gmsh.write(str(path))
            _relabel(path, name, length)


def _relabel(path: Path, name: str, length: float) -> None:
    """Make the numbers of a STEP file in mm mean a unit of `length` mm."""
    millimetre = "( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )"
    unit = f"( CONVERSION_BASED_UNIT('{name}',#9000001) LENGTH_UNIT() NAMED_UNIT(#9000003) )"
    text = path.read_text().replace(millimetre, millimetre.replace(".MILLI.", "$") if length == 1000 else unit)
    definitions = (
        f"#9000001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({length:.17E}),#9000002);\n#9000002 = {millimetre};\n"
        "#9000003 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n"
    )
    before, end, after = text.rpartition("ENDSEC;")
    path.write_text(before + ("" if length == 1000 else definitions) + end + after)


def ring(
    pitch: float = 39.04, ball: float = 7.938, conformity: float = 0.52, outer: bool = False, force: float = 1000
) -> Sample:
    """A ring of a deep-groove bearing about z, held on its seat, with a ball at the bottom of its groove."""
    side = 1 if outer else -1
    bottom = (pitch + side * ball) / 2
    seat = bottom + side * 0.385 * ball
    draw = partial(_ring, bottom, seat, bottom - side * 0.208 * ball, conformity * ball, 1.89 * ball)
    return Sample("ring", draw, [{"face": (0, seat, 0)}], [_ball((bottom, 0, 0), ball, force)])


def _ring(bottom: float, seat: float, shoulder: float, groove: float, width: float, occ: Any) -> None:
    blank = _tube(occ, min(seat, shoulder), max(seat, shoulder), -width / 2, width)
    occ.cut(blank, [(3, occ.addTorus(0, 0, 0, bottom + math.copysign(groove, shoulder - seat), groove))])


def flanged_nut(
    pitch: float = 25, ball: float = 4.762, lead: float = 10, bolts: int = 6, fillet: float = 1.5, force: float = 500
) -> Sample:
    """A nut about z with a flange from z = 0, bolt holes, a radial return hole and a right-hand round groove.

    The groove passes +x halfway along, and is a plain ring if `lead` is 0. The bolt holes are held, and one ball
    presses the flank at 45° away from the flange. With `fillet` = 0 the corner at the flange is sharp.
    """
    groove, length = 0.53 * ball, 1.1 * pitch
    outside, flange = pitch / 2 + 1.6 * ball, 0.3 * pitch
    circle, hole = outside + fillet + 0.18 * pitch, 0.1 * pitch
    angles = [2 * math.pi * (n + 0.5) / bolts for n in range(bolts)]
    holes = [(circle * math.cos(angle), circle * math.sin(angle)) for angle in angles]
    draw = partial(_nut, pitch, ball, groove, lead, length, outside, flange, holes, hole, fillet)
    slope = math.atan2(lead, math.pi * pitch)
    flank = np.array([1, -math.sin(slope), math.cos(slope)]) / math.sqrt(2)
    at = (pitch / 2, 0, length / 2) + groove * flank
    held = [{"faces": [(x, y + hole, flange / 2) for x, y in holes]}]
    return Sample("flanged-nut", draw, held, [_ball(at.tolist(), ball, force)])


def _nut(
    pitch: float,
    ball: float,
    groove: float,
    lead: float,
    length: float,
    outside: float,
    flange: float,
    holes: Sequence[tuple[float, float]],
    hole: float,
    fillet: float,
    occ: Any,
) -> None:
    bore = pitch / 2 + 0.1 * ball
    rim = math.hypot(*holes[0]) + 1.9 * hole
    nut, _ = occ.fuse(_tube(occ, bore, outside, 0, length), _tube(occ, bore, rim, 0, flange))
    if fillet:
        corner = [tag for _, tag in occ.getEntities(1) if _is_circle(occ, tag, outside, flange)]
        nut = occ.fillet([nut[0][1]], corner, [fillet])
    if lead:
        reach = math.ceil((length / 2 + groove) / lead * 2)
        for half_turn in range(-reach, reach + 1):
            nut, _ = occ.cut(nut, _half_turn(occ, pitch / 2, groove, lead, length / 2, half_turn))
    else:
        nut, _ = occ.cut(nut, [(3, occ.addTorus(0, 0, length / 2, pitch / 2, groove))])
    drills = [occ.addCylinder(x, y, -1, 0, 0, flange + 2, hole) for x, y in holes]
    drills.append(occ.addCylinder(0, 0, length / 2 + lead / 2, -outside - 1, 0, 0, 0.4 * ball))
    occ.cut(nut, [(3, drill) for drill in drills])


def _half_turn(occ: Any, radius: float, groove: float, lead: float, middle: float, number: int) -> Any:
    """A piece of a helical rod. OpenCASCADE fails to cut several turns at once, and says nothing."""
    wires = []
    for phase in math.pi * (number + np.linspace(-0.5, 0.5, 13)):
        cosine, sine = math.cos(phase), math.sin(phase)
        centre = radius * cosine, radius * sine, middle + lead * phase / (2 * math.pi)
        tangent = (-sine, cosine, lead / (2 * math.pi * radius))
        wires.append(occ.addWire([occ.addCircle(*centre, groove, zAxis=tangent, xAxis=(-cosine, -sine, 0))]))
    return occ.addThruSections(wires)


def rail(width: float = 20, ball: float = 4.0, balls: int = 2, force: float = 400) -> Sample:
    """A guide's rail along x with a groove in each side and two counterbored holes, held on its base."""
    groove, height, length = 0.53 * ball, 0.9 * width, 3 * width
    reach = groove / math.sqrt(2)
    places = [length / 2 + ball * (n - (balls - 1) / 2) for n in range(balls)]
    contacts = [_ball((x, width / 2 - reach, 0.65 * height + reach), ball, force) for x in places]
    return Sample("rail", partial(_rail, width, height, length, groove), [{"face": (length / 2, 0, 0)}], contacts)


def _rail(width: float, height: float, length: float, groove: float, occ: Any) -> None:
    tools = [occ.addCylinder(-1, side * width / 2, 0.65 * height, length + 2, 0, 0, groove) for side in (-1, 1)]
    for x in (length / 4, 3 * length / 4):
        tools.append(occ.addCylinder(x, 0, -1, 0, 0, height + 2, 0.14 * width))
        tools.append(occ.addCylinder(x, 0, 0.55 * height, 0, 0, height, 0.22 * width))
    occ.cut([(3, occ.addBox(0, -width / 2, 0, length, width, height))], [(3, tool) for tool in tools])


def cam(base: float = 15, lift: float = 5, width: float = 12, phase: float = 0.3, force: float = 800) -> Sample:
    """A disc cam about z with a spline outline, held in its keyed bore, under a crowned roller at `phase` rad."""
    outline = [_cam_point(base, lift, 2 * math.pi * n / 72) for n in range(72)]
    roller = {"radii": [12 * base, 0.6 * base], "axis": (0, 0, 1), "force": force}
    contact = {"at": (*_cam_point(base, lift, phase), width / 2), **roller}
    return Sample("cam", partial(_cam, outline, 0.55 * base, width), [{"face": (0, 0.55 * base, width / 2)}], [contact])


def _cam_point(base: float, lift: float, angle: float) -> tuple[float, float]:
    radius = base + lift * math.cos(angle / 2) ** 6
    return radius * math.cos(angle), radius * math.sin(angle)


def _cam(outline: Sequence[tuple[float, float]], bore: float, width: float, occ: Any) -> None:
    points = [occ.addPoint(x, y, 0) for x, y in outline]
    face = occ.addPlaneSurface([occ.addCurveLoop([occ.addSpline([*points, points[0]])])])
    disc = [it for it in occ.extrude([(2, face)], 0, 0, width) if it[0] == 3]
    keyway = occ.addBox(-1.3 * bore, -0.25 * bore, -1, bore, 0.5 * bore, width + 2)
    occ.cut(disc, [(3, occ.addCylinder(0, 0, -1, 0, 0, width + 2, bore)), (3, keyway)])


def deflector(ball: float = 6.35, wall: float = 1.5, fillet: float = 0.8, force: float = 100) -> Sample:
    """A moulded return: a scoop that turns the balls from +z towards +x, on a plate whose underside is held.

    Its channel is a torus about y, and one ball presses the outer wall of the bend.
    """
    channel, bend = 0.55 * ball, 1.6 * ball
    reach = bend + channel
    at = (bend - reach * math.cos(0.7), 0, reach * math.sin(0.7))
    draw = partial(_deflector, channel, bend, wall, fillet)
    return Sample("deflector", draw, [{"face": (-channel - wall, 0, -2 * wall)}], [_ball(at, ball, force)])


def _deflector(channel: float, bend: float, wall: float, fillet: float, occ: Any) -> None:
    def torus(radius: float) -> list[tuple[int, int]]:
        disk = occ.addDisk(0, 0, 0, radius, radius)
        return [it for it in occ.revolve([(2, disk)], bend, 0, 0, 0, 1, 0, 1.2) if it[0] == 3]

    outside, half = channel + wall, channel + wall + fillet + 1
    plate = occ.addBox(-half, -half, -2 * wall, half + bend, 2 * half, 2 * wall)
    body, _ = occ.fuse([(3, plate)], torus(outside))
    if fillet:
        foot = [tag for _, tag in occ.getEntities(1) if _is_circle(occ, tag, outside, 0)]
        body = occ.fillet([body[0][1]], foot, [fillet])
    body, _ = occ.cut(body, torus(channel))
    body, _ = occ.cut(body, [(3, occ.addCylinder(0, 0, -2 * wall - 1, 0, 0, 2 * wall + 1, channel))])
    occ.cut(body, [(3, occ.addCylinder(bend, -half - 1, 0.2 * bend, 0, 2 * half + 2, 0, 0.75 * bend))])


def wavy_block(
    length: float = 30, wave: float = 1.5, twist: float = 1.0, ball: float = 8, force: float = 300
) -> Sample:
    """A block held on its base, whose top is one spline face with waves of that height, under a ball."""
    at = (0.4 * length, 0.5 * length, _wave_height(length, wave, twist, 0.4, 0.5))
    held = [{"face": (length / 2, length / 2, 0)}]
    return Sample("wavy-block", partial(_wavy_block, length, wave, twist), held, [_ball(at, ball, force)])


def _wave_height(length: float, wave: float, twist: float, u: float, v: float) -> float:
    return 0.3 * length + wave * math.sin(2 * math.pi * u + twist * v) * (1.5 - v)


def _wavy_block(length: float, wave: float, twist: float, occ: Any) -> None:
    wires = []
    for v in np.linspace(0, 1, 5):
        heights = [(u, _wave_height(length, wave, twist, u, v)) for u in np.linspace(0, 1, 21)]
        top = [occ.addPoint(u * length, v * length, height) for u, height in heights]
        left, right = (occ.addPoint(x, v * length, 0) for x in (0, length))
        lines = [occ.addLine(*ends) for ends in ((top[-1], right), (right, left), (left, top[0]))]
        wires.append(occ.addWire([occ.addSpline(top), *lines]))
    occ.addThruSections(wires)


def bracket(fillet: float = 0.0, pressure: float = 2.0) -> Sample:
    """An arm 25 long, 20 wide and 5 thick on a post that is held at its top, with a `pressure` on the arm's top."""
    held, load = [{"face": (10, 10, 40)}], [{"face": (35, 10, 5), "pressure": pressure}]
    return Sample("bracket", partial(_bracket, fillet), held, pressures=load, material=_mild_steel())


def _bracket(fillet: float, occ: Any) -> None:
    body, _ = occ.cut([(3, occ.addBox(0, 0, 0, 40, 20, 40))], [(3, occ.addBox(15, -1, 5, 30, 22, 40))])
    if fillet:
        occ.fillet([body[0][1]], [tag for _, tag in occ.getEntitiesInBoundingBox(14, -1, 4, 16, 21, 6, 1)], [fillet])


def plate_with_hole(hole: float = 4.0, width: float = 40.0, stress: float = 100.0) -> Sample:
    """An eighth of a thin strip with a central hole of that diameter, pulled along x by a `stress` on its end."""
    length, half = 1.5 * width, hole / 16
    mirrors = [(0, width / 4, half / 2), (length / 2, 0, half / 2), (length / 2, width / 4, 0)]
    held = [{"face": point, "axes": axis} for point, axis in zip(mirrors, "xyz", strict=True)]
    pull = [{"face": (length, width / 4, half / 2), "pressure": -stress}]
    return Sample("plate", partial(_plate, length, width / 2, half, hole / 2), held, (), pull, _mild_steel())


def _plate(length: float, width: float, thickness: float, radius: float, occ: Any) -> None:
    hole = occ.addCylinder(0, 0, -1, 0, 0, thickness + 2, radius)
    occ.cut([(3, occ.addBox(0, 0, 0, length, width, thickness))], [(3, hole)])


def plate_with_ellipse(width: float = 1200, hole: float = 1 / 3, aspect: float = 2, thinness: float = 120) -> Sample:
    """A quarter of a square plate with an elliptical hole, pulled along y by 100 MPa.

    The hole reaches the share `hole` of the `width` along x, and is `aspect` times shorter along y. The plate is
    `thinness` times thinner than it is wide.
    """
    far, thickness = 0.9 * width, width / thinness
    mirrors = [(0, far, thickness / 2), (far, 0, thickness / 2), (far, far, 0)]
    held = [{"face": point, "axes": axis} for point, axis in zip(mirrors, "xyz", strict=True)]
    pull = [{"face": (width / 2, width, thickness / 2), "pressure": -100}]
    draw = partial(_plate_with_ellipse, width, thickness, hole * width, hole * width / aspect)
    return Sample("elliptic-plate", draw, held, (), pull, _mild_steel())


def _plate_with_ellipse(width: float, thickness: float, long: float, short: float, occ: Any) -> None:
    face, _ = occ.cut([(2, occ.addRectangle(0, 0, 0, width, width))], [(2, occ.addDisk(0, 0, 0, long, short))])
    occ.extrude(face, 0, 0, thickness)


def oval_disc(length: float = 40, aspect: float = 2, thickness: float = 8, lobes: int = 0, ball: float = 6) -> Sample:
    """An extruded ellipse, or with `lobes` a wavy spline round one, held on its base, with a ball on its rim."""
    angles = 2 * math.pi * np.arange(24 * lobes) / max(24 * lobes, 1)
    radii = length / 2 * (1 - 0.04 * (1 - np.cos(lobes * angles)))
    outline = np.column_stack([radii * np.cos(angles), radii * np.sin(angles) / aspect]).tolist()
    draw = partial(_oval_disc, length / 2, length / 2 / aspect, thickness, outline)
    contact = _ball((length / 2, 0, thickness / 2), ball, 0.3 * ball**2)
    return Sample("lobed-disc" if lobes else "oval-disc", draw, [{"face": (0, 0, 0)}], [contact])


def _oval_disc(long: float, short: float, thickness: float, outline: Sequence[Sequence[float]], occ: Any) -> None:
    points = [occ.addPoint(x, y, 0) for x, y in np.roll(outline, len(outline) // 3, axis=0)]
    rim = occ.addSpline([*points, points[0]]) if points else occ.addEllipse(0, 0, 0, long, short)
    occ.extrude([(2, occ.addPlaneSurface([occ.addCurveLoop([rim])]))], 0, 0, thickness)


def nafems_le10() -> Sample:
    """The thick plate of NAFEMS LE10, with its outer face split at the mid-plane. Its point D is (2000, 0, 300)."""
    x, y = 3250 * math.cos(0.8), 2750 * math.sin(0.8)
    held: list[Keys] = [
        {"face": (0, 2000, 100), "axes": "x"},
        {"face": (2600, 0, 100), "axes": "y"},
        {"faces": [(x, y, 150), (x, y, -150)], "axes": "xy"},
        {"edge": (x, y, 0), "axes": "z"},
    ]
    return Sample("le10", _le10, held, (), [{"face": (2000, 1500, 300), "pressure": 1}], _mild_steel())


def _le10(occ: Any) -> None:
    annulus, _ = occ.cut([(2, occ.addDisk(0, 0, -300, 3250, 2750))], [(2, occ.addDisk(0, 0, -300, 2000, 1000))])
    quarter, _ = occ.intersect(annulus, [(2, occ.addRectangle(0, 0, -300, 4000, 4000))])
    plate = [it for it in occ.extrude(quarter, 0, 0, 600) if it[0] == 3]
    occ.fragment(plate, [(1, occ.addEllipse(0, 0, 0, 3250, 2750, angle1=0, angle2=math.pi / 2))])


def _mild_steel() -> Keys:
    return {"youngs_modulus": 210e3, "poisson": 0.3, "yield_strength": 355}


def _ball(at: Sequence[float], diameter: float, force: float) -> Keys:
    return {"at": tuple(at), "ball_diameter": diameter, "force": force}


def _tube(occ: Any, inner: float, outer: float, start: float, length: float) -> list[tuple[int, int]]:
    rod, bore = ([(3, occ.addCylinder(0, 0, start, 0, 0, length, radius))] for radius in (outer, inner))
    return list(occ.cut(rod, bore)[0])


def _is_circle(occ: Any, edge: int, radius: float, height: float) -> bool:
    """Whether it is the whole circle about z of that radius at that height."""
    centred = np.allclose(occ.getCenterOfMass(1, edge), (0, 0, height), atol=1e-4)
    return bool(centred and math.isclose(occ.getMass(1, edge), 2 * math.pi * radius, rel_tol=1e-4))
