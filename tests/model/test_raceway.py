"""The pads that carry rolling elements on a coarse mesh."""

import math

import numpy as np
import pytest

from fegen.meshing.mapped import mapped_cube
from fegen.model.material import Material
from fegen.model.patch import Patch
from fegen.model.raceway import Raceway, faces_of, pads_on
from fegen.support.errors import InputError


def _pad(cells, centre=(10.3, 9.9, 5), a=3.0, b=3.0, on_lines=False, direction=(0, 0, -1)):
    mesh = mapped_cube((cells, cells, 1), lambda cube: cube * (20, 20, 5))
    contact = Patch("ball_1", centre, direction, (1, 0, 0), a, b, 1.0)
    [pad] = pads_on(faces_of(mesh), Raceway((contact,), on_lines))
    return mesh, pad


@pytest.mark.parametrize("cells", [7, 16, 40])
def test_the_dimple_of_a_round_pad_is_four_fifths_of_hertzs_approach(cells):
    _, pad = _pad(cells)
    approach = 3 * (1 - 0.3**2) / (4 * 210e3 * 3.0)
    assert pad.dimples(Material(210e3, 0.3))[0] == pytest.approx(0.8 * approach, rel=0.02)


def test_a_pad_widens_with_the_elements_and_keeps_few_nodes():
    (_, fine), (_, coarse) = _pad(16, a=1.0, b=1.0), _pad(5, a=3.0, b=1.0)
    assert coarse.closeness == pytest.approx(0.6 * math.pi / 4.0, rel=0.02)
    assert max(len(fine.nodes), len(coarse.nodes)) <= 50


@pytest.mark.parametrize("centre", [(10.3, 9.9, 5), (1.5, 9.9, 5)])
def test_the_weights_act_at_the_contact_even_beside_an_edge(centre):
    mesh, pad = _pad(8, centre)
    assert pad.weights.sum() == pytest.approx(1)
    assert pad.weights @ mesh.points[pad.nodes] == pytest.approx(centre)
    assert mesh.points[pad.nodes, 2] == pytest.approx(5)


def test_a_roller_presses_evenly_along_its_length():
    mesh, pad = _pad(16, a=8.0, b=1.0, on_lines=True)
    spread = pad.weights @ (mesh.points[pad.nodes, 0] - 10.3) ** 2
    assert np.sqrt(3 * spread) == pytest.approx(8.0, rel=0.02)


@pytest.mark.parametrize(
    ("centre", "direction", "words"),
    [((10, 10, 6), (0, 0, -1), "1 mm from the surface"), ((10, 10, 5), (0, 0, 1), "faces another way")],
)
def test_a_contact_off_the_surface_is_refused(centre, direction, words):
    with pytest.raises(InputError, match=words):
        _pad(8, centre, direction=direction)
