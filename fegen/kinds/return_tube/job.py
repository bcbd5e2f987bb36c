"""The tongue of a return tube as the body of a job, and its job under one ball's impact."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from fegen.analysis.body import DrawnBody
from fegen.analysis.impact import Impact
from fegen.analysis.job import Job, job_of
from fegen.analysis.strike.conditions import density_of, transient_settings
from fegen.analysis.struck import corner_peak
from fegen.case.toolkit_errors import case_keys
from fegen.kinds.return_tube.calc import is_too_coarse
from fegen.kinds.return_tube.results import ReturnTubeResults
from fegen.mechanics.impact.tongue import Tongue
from fegen.meshing.tongue.body import TongueBody
from fegen.model.fields import largest_principal
from fegen.model.material import Material
from fegen.model.mesh import Sizing
from fegen.results.parts import Cuts, Part, Plane
from fegen.results.struck import StruckPart
from fegen.support.arrays import Vector, vector
from fegen.support.errors import InputError, Notice
from fegen.support.text import point_text

if TYPE_CHECKING:
    from fegen.solver import WatchedNodes
    from fegen.solver.impact.solution import ImpactSolution


@dataclass(frozen=True)
class NotchedBody(DrawnBody[TongueBody]):
    """A tongue, whose peak under an impact is the largest principal stress at its notch."""

    is_thin_and_symmetric = True

    def coarseness_warnings(self, used: Sizing) -> Iterator[Notice]:
        """A warning if the notch is sharp, or if the sizes that are `used` cannot resolve its fillet."""
        radius = self.shape.tongue.notch_radius
        if not radius:
            yield Notice(
                "sharp-notch",
                "The elastic stress at a sharp notch is infinite, so the solved peak only reflects the mesh, and gives "
                "no life and no safe speed. Give the real tongue.notch_radius, however small.",
            )
        elif is_too_coarse(self.shape.tongue, used.contact):
            yield Notice(
                "coarse-mesh",
                f"Elements of {used.contact:.3g} mm are too coarse for the fillet. The peak may be too low: by a few "
                f"per cent, or by far more if they exceed its radius. Use mesh.contact_size = {radius / 4:.2g}.",
            )

    def watch(self, part: Part) -> WatchedNodes:
        """The nodes of the notch at y > 0. The other notch is its mirror image."""
        from fegen.solver import WatchedNodes

        points, tongue = part.model.mesh.points, self.shape.tongue
        nodes = np.flatnonzero(tongue.on_notch(points) & (points[:, 1] > 0))
        # A sharp notch has nodes on one line only, and needs a longer window to hold enough of them.
        least_radius = 0.0 if tongue.notch_radius else tongue.wall / 2
        return WatchedNodes(nodes, tongue.notch_frame, part.result.contact_size_mm, least_radius)

    def read_impact(self, part: StruckPart, solution: ImpactSolution) -> StruckPart:
        stress, point = _distant_peak(solution, self.shape.tongue)
        warning = Notice(
            "peak-away-from-notch",
            f"The largest principal stress is {stress:.0f} MPa at {point_text(point, 4)} mm, away from the notch. "
            "Life, yield and the safe speed are for that stress. Look at tongue.vtu.",
        )
        is_higher = stress > 1.1 * solution.transient.nodal_peak
        return replace(
            part,
            result=replace(part.result, distant_peak_MPa=stress if is_higher else None),
            warnings=(*part.warnings, warning) if is_higher else part.warnings,
            corner_peak=corner_peak(solution, self.watch(part).nodes),
            quantity="Largest principal stress at the notch during the impact",
            spot_cuts=_notch_cuts(self.shape.tongue, solution.peak.point),
        )


def _notch_cuts(tongue: Tongue, peak: Vector) -> Cuts:
    wall = tongue.wall
    cosine = np.cos(tongue.half_angle)
    sine = np.sin(tongue.half_angle)
    outwards, aside, back = np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, -1]])
    middle_radius = tongue.outer_radius - wall / 2
    to_middle = outwards * (middle_radius - np.hypot(*peak[:2]))
    # A peak on the bore's edge is cut a little inside the wall.
    inside = peak + 0.04 * to_middle
    reach = max(1.5 * tongue.notch_radius, wall / 3)
    round_notch = (-reach, reach, -reach, reach)
    round_wall = (-0.7 * wall, 0.7 * wall, -0.3 * wall, 1.1 * wall)
    planes = {
        "across the notch": Plane(inside, (aside, back), round_notch),
        "through the wall": Plane(peak + to_middle, (outwards, -aside), round_wall),
    }
    return Cuts(planes, peak, largest_principal)


def tongue_job(results: ReturnTubeResults) -> Job:
    """The job for the closed-form `results` of a case. Raises InputError if the case has no tongue."""
    if results.tongue is None:
        raise InputError("this case has no tongue to mesh", "Give [tube] and [tongue], and no [deflector].", "tongue")
    case, tube = results.case, results.strike.struck
    with case_keys("tongue"):
        body = TongueBody(results.tongue, results.contacts["impact"].contact)
    material = Material(tube.youngs_modulus, tube.poisson, density_of(tube, "materials.tube"), tube.yield_strength)
    transient = transient_settings(case.transient, results.strike.pulse)
    return job_of(case, NotchedBody(body), material, Impact(results.impact.pulse, transient, struck="tube"))


def _distant_peak(solution: ImpactSolution, tongue: Tongue) -> tuple[float, Vector]:
    """The largest principal stress anywhere, and its place. The ball's own stress and the clamp's do not count."""
    points = solution.model.mesh.points
    patch = solution.model.patches[0]
    clear = np.linalg.norm(points - patch.centre, axis=1) > 2 * patch.a
    clear &= points[:, 2] > min(tongue.wall, tongue.free_length / 2) - tongue.free_length
    stress = np.where(clear, largest_principal(solution.fields.stress), 0.0)
    return float(stress.max()), vector(points[stress.argmax()])
