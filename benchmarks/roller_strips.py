"""Set a roller's strips and their fitted margins against its solved contact, for seeded crowns, loads and tilts.

    python benchmarks/roller_strips.py [--count 90] [--first 0]

A third of the rollers have a logarithmic crown, and a third a circular one. The others have the flattest circular crown
whose ends the strips find free. Each ratio is the solved figure over that of the strips. It fails if a margin is too
small, or if the strips miss an end that bears.
"""

import math
import random
import sys

from campaigns import campaign_parser, run_campaign

from fegen.mechanics import Bearing, line_contact, solve_contact
from fegen.mechanics.contact.depth import DepthStress, field_depth_stress
from fegen.mechanics.rolling.raceway import RacewaySite
from fegen.mechanics.rolling.roller_peak import roller_peak
from fegen.mechanics.roots import find_limit

MODULUS, DIAMETER = 115e3, 10.0
CASE_DEPTHS = (0.1, 0.3, 0.6, 1, 2, 4, 8)
"""In half-widths of the evenly loaded roller."""


def random_site(seed):
    """The roller, whose even load would give 400 to 4000 MPa."""
    chance = random.Random(f"strips {seed}")
    ring, pitch = chance.choice(["inner", "outer"]), DIAMETER * chance.uniform(3, 14)
    length, pressure = DIAMETER * 10 ** chance.uniform(-0.5, 0.6), 4000 * 10 ** -(chance.random() ** 2)
    line_load = math.pi * pressure**2 * DIAMETER / (2 * MODULUS)
    even_depth = line_load / (math.pi * MODULUS)
    tilt = chance.choice([0, 2, 8]) * chance.random() * even_depth / (length / 2)

    def site(**crown):
        sizes = {"element_diameter": DIAMETER, "pitch_diameter": pitch, "roller_length": length}
        bearing = Bearing(type="cylindrical-roller", count=9, **sizes, **crown)
        return RacewaySite(bearing, ring, 0, 0.0, 1.0, 0.0, line_load * length, tilt, line_load)

    if seed % 3 == 0:
        share_of_crowns_load = chance.choice([chance.uniform(0.5, 1.6), 10 ** chance.uniform(-3, 0)])
        return site(crown_depth=even_depth / share_of_crowns_load)
    flattest = find_limit(lambda it: not roller_peak(site(crown_radius=it), MODULUS).singular, length, 1e9, 1e-3)
    return site(crown_radius=flattest if seed % 3 == 1 else length * (flattest / length) ** math.sqrt(chance.random()))


def attempt(seed):
    """The outcome's name, and its details."""
    site = random_site(seed)
    peak, length = roller_peak(site, MODULUS), site.bearing.roller_length
    if peak.singular:
        return "an end bears", ""
    b = line_contact(site.force, length, site.curvature, MODULUS).b
    window, cell = ((-length, length), (-2 * b, 2 * b)), (b / 2, b / 12)
    solved = solve_contact(site.gap, window, MODULUS, force=site.force, edges=site.edges, largest_cell=cell)
    exact, covering = field_depth_stress(solved, 0.3), DepthStress(peak.core, 0.3)
    core = max(exact.largest_below(b * it) / covering.largest_below(b * it) for it in CASE_DEPTHS)
    bare, covered = (solved.away_pressure / it for it in (peak.line.peak_pressure, peak.covering_pressure))
    details = f"L/b {length / b:.0f} | pressure {bare:.3f}, with the margin {covered:.3f} | core {core:.3f}"
    return "MISSED END" if solved.singular else "MARGIN TOO SMALL" if max(covered, core) > 1 else "covered", details


if __name__ == "__main__":
    options = campaign_parser(__doc__, 90).parse_args()
    seeds = {f"seed {seed}": seed for seed in range(options.first, options.first + options.count)}
    outcomes = run_campaign(seeds, attempt)
    sys.exit(bool(outcomes["MISSED END"] or outcomes["MARGIN TOO SMALL"]))
