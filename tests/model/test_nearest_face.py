"""A point that lies on a face is its own nearest point, however slender the face."""

import numpy as np
import pytest

from fegen.model.outer_faces import OuterFaces
from fegen.model.quadrature import nearest_faces


@pytest.mark.parametrize(
    "corners", [[(0, 0), (8, 0), (11, 8)], [(30, 0), (14, 1), (0, 0)], [(0, 0), (40, 0.3), (30, 0)]]
)
def test_a_point_on_a_slender_triangle_is_found(corners):
    corners = np.array([(x, y, 0.0) for x, y in corners])
    quad = corners[[0, 1, 2, 2]]
    points = np.vstack([quad, (quad + np.roll(quad, -1, axis=0)) / 2])
    face = OuterFaces(np.array([[0, 1, 2, 2, 3, 4, 2, 5]]), points[None], np.array([0]), np.array([1.0]))
    targets = np.random.default_rng(0).dirichlet([0.5] * 3, 50) @ corners
    assert np.array([place for _, place in nearest_faces(face, targets)]) == pytest.approx(targets, abs=1e-9)
