"""Kind ball-screw. The screw's axis z points to the right."""

import cmath
import math

import numpy as np

import fegen
from fegen.kinds.ball_screw.dimensions import screw_of
from fegen.mechanics import Flank, cross_section
from sketches.sheet import KEY, PALE, STEEL, Sheet, box
from sketches.starter import starter, starter_file


def starter_screw():
    return screw_of(starter("ball-screw").case.screw)


def in_section(screw, points):
    """Points of the plane normal to the ball's path, about the ball's centre and with the nut on top."""
    across = points[..., 2] / math.cos(screw.lead_angle)
    return across + 1j * (points[..., 0] - screw.pitch_diameter / 2)


def groove_outline(screw, raceway, half_width):
    """The whole groove with its lands, from left to right."""
    flank = Flank(screw, raceway)
    start, end = flank.span
    far = 2 * start - end if screw.groove == "gothic" else start
    points = in_section(screw, cross_section(flank, np.sort([*np.linspace(far, end, 120), start])))
    points = points[np.argsort(points.real)]
    return np.array([complex(-half_width, points[0].imag), *points, complex(half_width, points[-1].imag)])


def draw_seat(view, screw, half_width, half_height):
    """A ball between pieces of shaft and nut."""
    for raceway, back, colour in (("shaft", -half_height, STEEL), ("nut", half_height, PALE)):
        corners = [complex(half_width, back), complex(-half_width, back)]
        view.body([*groove_outline(screw, raceway, half_width), *corners], colour)
    view.ball(0j, screw.ball_diameter)


def _thread(screw, raceway, middles, left, right):
    """The upper edge of an axial section from `left` to `right`, with a groove at each of the `middles`."""
    flank = Flank(screw, raceway)
    radius, z = flank.axial_section(np.linspace(*flank.span, 30))
    half = abs(z) + 1j * radius
    grooves = [middle + np.concatenate([-half[::-1].conj(), half]) for middle in middles]
    return np.concatenate([[left + 1j * flank.land_radius], *grooves, [right + 1j * flank.land_radius]])


def ball_screw():
    """A ball screw, cut along its axis"""
    screw, turns = starter_screw(), fegen.load_case(starter_file("ball-screw")).screw.turns
    lead, circle, outside = screw.lead, 0.5j * screw.pitch_diameter, 0.5j * screw.nut_diameter
    sheet = Sheet((-34 - 22j, 48 + 23j))
    (view,) = sheet.views
    upper = lead * np.arange(turns)
    lower = upper + lead / 2
    left, right, start, end = -3.0, lead * turns + 0.5, -2.9 * lead, lead * turns + 4.5
    top = _thread(screw, "shaft", lead * np.arange(-2, turns + 1), start, end)
    bottom = _thread(screw, "shaft", lead * np.arange(-1.5, turns + 1), start, end).conj()
    view.body([*top, *bottom[::-1]])
    for middles, mirror in ((upper, np.asarray), (lower, np.conj)):
        view.body(mirror([*_thread(screw, "nut", middles, left, right), right + outside, left + outside]), PALE)
        for centre in mirror(middles + circle):
            view.ball(centre, screw.ball_diameter)
    view.centre_line([start - 1.5, end + 2])
    view.text(end + 3, "z")
    view.text(8 + 4j, "shaft")
    view.text(8 + 14.3j, "nut")

    land, bore = 0.5j * screw.shaft_diameter, 0.5j * screw.nut_bore
    view.dimension(start - land, start + land, "screw.shaft_diameter", start - 4.8, -3.5, rotation=90)
    view.dimension(right - bore, right + bore, "screw.nut_bore", right + 11.3, 10, rotation=90)
    for side in (circle, -circle):
        view.centre_line([start + side, right + side])
    view.dimension(start - circle, start + circle, "screw.pitch_diameter", start - 9.8, -8.5, rotation=90)
    view.dimension(right - outside, right + outside, "screw.nut_diameter", right + 19.3, 18, rotation=90)
    view.dimension(circle, lead + circle, "screw.lead", lead / 2 + 21j, 9j)
    view.force(right + 8 + 14j, right + 14j)
    view.key(right + 8.5 + 14j, "load.axial")
    view.key(12 - 20j, "screw.turns", f" = {turns:g}, of loaded balls", size=len(upper), point=lower[1] - circle)
    return sheet


def groove():
    """A ball in its grooves, cut across its path"""
    screw = starter_screw()
    radius, angle = screw.ball_diameter / 2, screw.contact_angle
    sheet = Sheet((-6.6 - 2.75j, 6.6 + 2.75j))
    (view,) = sheet.views
    draw_seat(view, screw, 2.5, 2.3)
    view.text(-1.9 + 1.9j, "nut")
    view.text(1.9 - 1.9j, "shaft")
    on_nut = cmath.rect(radius, math.pi / 2 - angle)
    view.centre_line([-2.6j, 2.6j])
    view.line([-on_nut, 1.45 * on_nut], KEY, 0.4)
    view.dot(on_nut)
    view.dot(-on_nut)
    view.angle(0j, 2.05, math.pi / 2, math.pi / 2 - angle, "screw.contact_angle", 0.2 + 2.52j)
    view.dimension(-radius + 0j, radius + 0j, "screw.ball_diameter", 3 + 0j, align="left", point=radius + 0j)

    flank = Flank(screw, "shaft")
    centre, on_flank = in_section(screw, np.array([flank.centre, flank.section(angle / 2)]))
    view.arrow(centre, on_flank)
    view.dot(centre, KEY, 3)
    share = abs(on_flank - centre) / screw.ball_diameter
    remark = f" = {share:.3g}\nis this groove radius\nover the ball diameter"
    view.key(-3 - 2.15j, "screw.conformity", remark, "right", share, point=0.15 * centre + 0.85 * on_flank)
    shoulder = groove_outline(screw, "shaft", 2.5)[-2]
    view.key(3 - 1.1j, "screw.edge_radius", "\nrounds the shoulders", point=shoulder)
    view.note(-on_nut, -3 - 0.95j, "contact with the shaft", "right")
    view.note(on_nut, 3 + 1.1j, "contact with the nut")
    view.note(-2.1 + shoulder.imag * 1j, -3 + 0j, "land", "right")
    view.key(-3 + 1.4j, "screw.groove", ' = "gothic"', "right", point=groove_outline(screw, "nut", 2.5)[22])
    return sheet


def axis():
    """The shaft between its bearings, not to scale"""
    table = starter("ball-screw").case.axis
    span = table.span
    sheet = Sheet((-0.2 * span - 0.17j * span, 1.2 * span + 0.15j * span))
    (view,) = sheet.views
    half = 0.018j * span
    view.body(box(-0.1 * span - half, 1.03 * span + half))
    view.body(box(0.6 * span - 2.2 * half, 0.7 * span + 2.2 * half), PALE)
    view.text(0.65 * span + 0j, "nut")
    for side in (1, -1):
        view.ground(-0.07 * span + side * half, side * half, 1.5 * side * half)
    view.body(span - half + span * np.array([0, -0.02 - 0.035j, 0.02 - 0.035j]), "white")
    view.dimension(-half, span - half, "axis.span", span * (0.5 - 0.13j), -0.085j * span)
    view.key(span * (0.5 + 0.115j), "axis.ends", f' = "{table.ends}"', "center")
    view.text(span * (-0.035 + 0.075j), "fixed: it cannot tilt")
    view.text(span * (1 + 0.05j), "supported: it may tilt")
    return sheet
