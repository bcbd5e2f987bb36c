"""Drawings for `sample_parts.Sample` that test one thing each. They are in a module so that they pickle."""

import math


def two_blocks(occ):
    occ.addBox(0, 0, 0, 10, 10, 10)
    occ.addBox(20, 0, 0, 20, 10, 10)


def sheet(occ):
    occ.addRectangle(0, 0, 0, 10, 10)


def slotted_block(occ):
    """20 × 20 × 10, with a slot 4 wide and 5 deep along y, and the top edge at x = 20 rounded to 3."""
    block, _ = occ.cut([(3, occ.addBox(0, 0, 0, 20, 20, 10))], [(3, occ.addBox(4, -1, 5, 4, 22, 6))])
    occ.fillet([block[0][1]], [tag for _, tag in occ.getEntitiesInBoundingBox(19, -1, 9, 21, 21, 11, 1)], [3])


def thin_disc(occ):
    """Of radius 10 and thickness 1, above z = 0."""
    occ.addCylinder(0, 0, 0, 0, 0, 1, 10)


def split_tube(occ):
    """A bore of 5 and an outside of 10 in radius, 4 long, whose bore is two halves."""
    tube, _ = occ.cut([(3, occ.addCylinder(0, 0, 0, 0, 0, 4, 10))], [(3, occ.addCylinder(0, 0, 0, 0, 0, 4, 5))])
    occ.fragment(tube, [(1, occ.addLine(occ.addPoint(-5, 0, 0), occ.addPoint(-5, 0, 4)))])


def dome(occ):
    """Half a ball of radius 10, with its pole at z = 10."""
    occ.addSphere(0, 0, 0, 10, angle1=0)


def bar(occ):
    """100 long along z, and 10 × 10."""
    occ.addBox(0, 0, 0, 10, 10, 100)


def hollow_cube(occ):
    """Of 10, with a closed hollow of 4 in its middle."""
    occ.cut([(3, occ.addBox(0, 0, 0, 10, 10, 10))], [(3, occ.addBox(3, 3, 3, 4, 4, 4))])


def fork(occ):
    """Two prongs along z, on a base that is 10 high."""
    occ.cut([(3, occ.addBox(0, 0, 0, 30, 10, 40))], [(3, occ.addBox(10, -1, 10, 10, 12, 40))])


def slit_ring(occ):
    """A rod of radius 5 in a sleeve of 8, with a gap of 0.004 between them above their common base."""
    rod, outside, inside = (occ.addCylinder(0, 0, z, 0, 0, 10 - z, r) for z, r in ((0, 8), (3, 5.004), (3, 5)))
    occ.rotate([(3, inside)], 0, 0, 0, 0, 0, 1, 0.3)
    occ.cut([(3, rod)], occ.cut([(3, outside)], [(3, inside)])[0])


def strip_with_pinholes(occ):
    """100 × 20 × 1, with a neck 8 wide. Holes of radius 0.01 lie in the neck at x = 70, and near the end at x = 10."""
    notches = [(3, occ.addCylinder(70, y, -1, 0, 0, 3, 24)) for y in (-18, 38)]
    holes = [(3, occ.addCylinder(x, 10, -1, 0, 0, 3, 0.01)) for x in (10, 70)]
    occ.cut([(3, occ.addBox(0, 0, 0, 100, 20, 1))], notches + holes)


def strip_with_a_row_of_pinholes(occ):
    """30 × 10 × 0.2, with three holes of radius 0.007 along its middle."""
    holes = [(3, occ.addCylinder(x, 5, -1, 0, 0, 3, 0.007)) for x in (10, 15, 20)]
    occ.cut([(3, occ.addBox(0, 0, 0, 30, 10, 0.2))], holes)


def block_with_a_tiny_edge(occ):
    """A cube of 10, one of whose edges has a piece 0.0001 long."""
    occ.fragment([(3, occ.addBox(0, 0, 0, 10, 10, 10))], [(0, occ.addPoint(x, 0, 0)) for x in (5, 5.0001)])


def race_with_balls(groove, occ):
    """A block, and a washer with a `groove` of that radius on which three balls of 4 mm rest, 10 from its axis."""
    occ.addBox(30, 0, 0, 20, 20, 20)
    occ.cut([(3, occ.addCylinder(0, 0, 0, 0, 0, 4, 14))], [(3, occ.addTorus(0, 0, 3 + groove, 10, groove))])
    for x, y in ((6, 8), (-10, 0), (0, -10)):
        occ.addSphere(x, y, 5, 2)


def round_faces_as_splines(occ):
    """A cylinder, a cone, a sphere and a torus. Stretching them by 1 makes every surface a spline."""
    tags = occ.addCylinder(0, 0, 0, 0, 0, 9, 4), occ.addCone(20, 0, 0, 0, 0, 9, 4, 2)
    tags += occ.addSphere(40, 0, 0, 4), occ.addTorus(60, 0, 0, 5, 2)
    occ.affineTransform([(3, tag) for tag in tags], [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0])


def shouldered_bar(occ):
    """60 mm along z, 20 mm thick at its root and 10 mm beyond a fillet."""
    thick, thin = occ.addCylinder(0, 0, 0, 0, 0, 20, 10), occ.addCylinder(0, 0, 20, 0, 0, 40, 5)
    [(_, bar)], _ = occ.fuse([(3, thick)], [(3, thin)])
    occ.synchronize()
    edges = occ.getEntitiesInBoundingBox(-5.1, -5.1, 19.9, 5.1, 5.1, 20.1, dim=1)
    occ.fillet([bar], [tag for _, tag in edges], [2.0])


def ring_in_housing(occ, gap=0.0):
    """A quarter of a ring of radii 10 and 13, in one that reaches to 20. Both are 4 long."""
    for inner, outer in ((10, 13), (13 + gap, 20)):
        sector = occ.addCylinder(0, 0, 0, 0, 0, 4, outer, angle=math.pi / 2)
        occ.cut([(3, sector)], [(3, occ.addCylinder(0, 0, 0, 0, 0, 4, inner))])


def post_on_insert(occ):
    """A block with a pocket, the insert that fills it, and a post that stands on the insert."""
    occ.cut([(3, occ.addBox(0, 0, 0, 12, 12, 6))], [(3, occ.addBox(2, 2, 3, 8, 8, 3))])
    occ.addBox(2, 2, 3, 8, 8, 3)
    occ.addBox(4, 4, 6, 4, 4, 6)
