"""The toolkit's errors name its parameters, and those of a case name its keys."""

import pytest

import fegen
from fegen.case.toolkit_errors import case_keys
from fegen.mechanics import ball_screw
from fegen.solver.linear.cholesky import out_of_memory


def test_the_toolkit_names_its_parameters_and_a_case_its_keys(cases):
    with pytest.raises(fegen.InputError, match=r"(?s)^shaft_diameter = 50.*Check it and `nut_bore`\."):
        ball_screw(6.35, 41.4, 10, shaft_diameter=50)
    with pytest.raises(fegen.InputError, match=r"Check it and screw\.nut_bore\.") as refusal:
        fegen.calc(cases / "screw-40x10.toml", overrides={"screw.shaft_diameter": 50})
    assert refusal.value.key == "screw.shaft_diameter"


def test_a_failed_check_names_the_keys_of_the_mesh():
    with pytest.raises(fegen.CheckError, match=r"raise mesh\.contact_size or mesh\.far_size\."), case_keys():
        raise out_of_memory(1000)
