"""The nodes whose stress a transient follows, since it cannot afford all of them, and the peak among them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fegen.model.fields import StressPeak, largest_principal
from fegen.model.material import Materials, per_element
from fegen.model.mesh import Mesh
from fegen.solver.peaks.surface import cubic_at_centre
from fegen.solver.stress import nodal_stress
from fegen.support.arrays import Floats, Indices, vector
from fegen.support.errors import InputError

# A window of this many elements in radius holds enough nodes to average out their scatter.
_WINDOW = 2.5


@dataclass(frozen=True, eq=False)
class WatchedNodes:
    """Where to look for the peak stress: the indices of `nodes`, such as those of a notch.

    Keep them clear of the load and of sharp edges, whose stress the mesh does not resolve. On their own they give the
    largest nodal stress, which scatters. If they lie on one smooth surface, also give `surface_coordinates`, a function
    whose first two columns place points (k, 3) on that surface in mm, and the `element_size` there in mm. The peak is
    then read from a cubic fitted in a window of 2.5 elements, or of `least_radius` mm if that is more.

    >>> from fegen.meshing import mapped_cube
    >>> mesh = mapped_cube((4, 4, 1), lambda cube: cube)
    >>> top = WatchedNodes(mesh.nodes("w1"), lambda points: points[:, :2], element_size=0.25)
    >>> x, y, _ = mesh.points[top.nodes].T
    >>> peak = top.peak(mesh, 100 - (x - 0.5) ** 2 - (y - 0.25) ** 2)
    >>> round(peak.stress, 6), peak.point
    (100.0, (0.5, 0.25, 1.0))
    """

    nodes: Indices
    surface_coordinates: Callable[[Floats], Floats] | None = None
    element_size: float = 0.0
    least_radius: float = 0.0

    def __post_init__(self) -> None:
        if self.surface_coordinates and not self.radius > 0:
            raise InputError("a fit on a surface needs the size of its elements", key="element_size")

    @property
    def radius(self) -> float:
        """The radius of the fit's window, in mm."""
        return max(_WINDOW * self.element_size, self.least_radius)

    def peak(self, mesh: Mesh, stress: Floats) -> StressPeak:
        """The peak of `stress`, which has one value for each watched node."""
        points = mesh.points[self.nodes]
        if self.surface_coordinates is None:
            return StressPeak(float(stress.max()), vector(points[stress.argmax()]))
        value, index = surface_peak(self.surface_coordinates(points)[:, :2], stress, self.radius)
        return StressPeak(value, vector(points[index]))


def checked_nodes(nodes: Indices, mesh: Mesh) -> Indices:
    """`nodes` as an array. Raises InputError unless they are some nodes of `mesh`."""
    nodes = np.asarray(nodes)
    if not nodes.size:
        raise InputError("no node is watched", "Give the nodes where the stress matters.", "watched")
    if nodes.ndim != 1 or nodes.dtype.kind not in "iu":
        raise InputError("it must list node indices", "For a mask, use numpy.flatnonzero(mask).", "watched")
    if nodes.min() < 0 or nodes.max() >= len(mesh.points):
        raise InputError(f"its indices must lie between 0 and {len(mesh.points) - 1}", key="watched")
    return nodes


class Probe:
    """The averaged nodal stress at `nodes`, from the elements round them alone. At an interface, tension governs."""

    def __init__(self, mesh: Mesh, material: Materials, nodes: Indices) -> None:
        around = np.isin(mesh.tets, nodes).any(axis=1)
        self._needed, tets = np.unique(mesh.tets[around], return_inverse=True)
        self._mesh = Mesh(mesh.points[self._needed], tets.reshape(-1, 10))
        self._material = per_element(material, len(mesh.tets))[around]
        self._rows = np.searchsorted(self._needed, nodes)
        self.unknowns = (3 * self._needed[:, None] + np.arange(3)).ravel()
        """The unknowns of the whole mesh on which the stress depends."""

    def stress(self, displacement: Floats) -> Floats:
        """(nodes, 6) from the displacement (n, 3) of the whole mesh."""
        return self.stress_from(displacement[self._needed])

    def stress_from(self, values: Floats) -> Floats:
        """(nodes, 6) from the `values` of the `unknowns` alone."""
        return nodal_stress(self._mesh, self._material, values.reshape(-1, 3), largest_principal)[self._rows]


def surface_peak(places: Floats, stress: Floats, radius: float) -> tuple[float, int]:
    """The largest `stress` (k,) at `places` (k, 2) on a surface, once smoothed by a moving cubic, and its index.

    Nodal stresses scatter about the true field, so their maximum is too high and never settles under refinement.
    """

    def smoothed(node: int) -> float:
        offsets = (places - places[node]) / radius
        weights = 1 - np.sum(offsets**2, axis=1)
        inside = weights > 0
        return cubic_at_centre(offsets[inside], weights[inside], stress[inside], rcond=1e-8)

    candidates = np.flatnonzero(stress >= stress.max() - 0.05 * abs(stress.max()))
    return max((smoothed(node), node) for node in candidates.tolist())
