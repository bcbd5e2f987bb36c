"""Cutting and sampling a field on curved ten-node tetrahedra, by VTK. PyVista takes three times as long to load."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fegen.support.arrays import Floats, Indices
from fegen.support.errors import SetupError

try:
    from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
    from vtkmodules.vtkCommonCore import vtkPoints
    from vtkmodules.vtkCommonDataModel import (
        VTK_QUADRATIC_TETRA,
        vtkCellArray,
        vtkPlane,
        vtkPolyData,
        vtkUnstructuredGrid,
    )
    from vtkmodules.vtkFiltersCore import vtkCutter, vtkProbeFilter
except (ImportError, OSError) as error:
    raise SetupError(f"VTK does not load: {error}\nRun fegen doctor to see what to install.") from error


def cut(
    points: Floats, tets: Indices, values: Floats, low: ArrayLike, high: ArrayLike
) -> tuple[Floats, Indices, Floats, Indices]:
    """The plane z = 0 through the elements that reach into the box from `low` to `high`.

    Returns its places (n, 2), its triangles (k, 3), the values (n,) and the element (k,) of each triangle.
    """
    cutter = vtkCutter()
    cutter.SetInputData(_grid(points, tets, values, low, high))
    cutter.SetCutFunction(vtkPlane())
    cutter.Update()
    section = cutter.GetOutput()
    if not section.GetNumberOfPolys():
        return np.empty((0, 2)), np.empty((0, 3), int), np.empty(0), np.empty(0, int)
    places = vtk_to_numpy(section.GetPoints().GetData())[:, :2].astype(float)
    triangles = vtk_to_numpy(section.GetPolys().GetConnectivityArray()).reshape(-1, 3).copy()
    return places, triangles, _array(section.GetPointData(), "values"), _array(section.GetCellData(), "element")


def sample(points: Floats, tets: Indices, values: Floats, places: Floats) -> Floats:
    """The values at `places` (k, 3), with NaN outside the mesh. The tolerance suits elements of about unit size."""
    cloud = vtkPolyData()
    cloud.SetPoints(_points(places))
    probe = vtkProbeFilter()
    probe.SetInputData(cloud)
    probe.SetSourceData(_grid(points, tets, values, places.min(axis=0), places.max(axis=0)))
    probe.SetComputeTolerance(False)
    probe.SetTolerance(1e-6)
    probe.Update()
    samples = probe.GetOutput().GetPointData()
    return np.where(_array(samples, "vtkValidPointMask"), _array(samples, "values"), np.nan)


def _grid(points: Floats, tets: Indices, values: Floats, low: ArrayLike, high: ArrayLike) -> vtkUnstructuredGrid:
    beyond = np.packbits(np.hstack([points < np.asarray(low), points > np.asarray(high)]), axis=1)[:, 0]
    # An element is clear of the box if all its nodes lie beyond the same side.
    reaching = tets[np.bitwise_and.reduce(beyond[tets], axis=1) == 0]
    nodes, renumbered = np.unique(reaching.ravel(), return_inverse=True)
    cells = vtkCellArray()
    cells.SetData(10, numpy_to_vtkIdTypeArray(renumbered.astype(np.int64), deep=True))
    grid = vtkUnstructuredGrid()
    grid.SetPoints(_points(points[nodes]))
    grid.SetCells(VTK_QUADRATIC_TETRA, cells)
    grid.GetPointData().AddArray(_named("values", values[nodes]))
    grid.GetCellData().AddArray(_named("element", np.arange(len(reaching))))
    return grid


def _points(places: Floats) -> vtkPoints:
    points = vtkPoints()
    points.SetData(numpy_to_vtk(places, deep=True))
    return points


def _named(name: str, values: ArrayLike) -> Any:
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    return array


def _array(data: Any, name: str) -> Any:
    return vtk_to_numpy(data.GetArray(name)).copy()
