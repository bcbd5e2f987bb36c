"""What the ANSYS and CalculiX decks share of an analysis: its load steps, materials and plastic solve."""

import numpy as np

from fegen.formats.records import inert
from fegen.model.fields import Fields
from fegen.model.material import ElementMaterials
from fegen.model.model import LoadUnload, Modal, Model, Transient
from fegen.model.yielding import layered_materials, patch_dents
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError


def require_dynamic_data(model: Model) -> None:
    """Raise CheckError for a dynamic model that ANSYS and CalculiX would not solve as fegen does."""
    if isinstance(model.analysis, Modal | Transient) and model.materials.density is None:
        raise CheckError(f"the dynamic model of the {model.name} has no density")
    if isinstance(model.analysis, Transient) and (len(model.analysis.factors) < 2 or model.analysis.factors[0]):
        raise CheckError(f"the transient of the {model.name} must start from no load and take at least one step")


def load_steps(model: Model) -> list[tuple[str, Floats]]:
    """The inert name and the forces of each load case. The model's own forces come last, even if they are no case."""
    cases = {name: case.forces for name, case in model.load_cases.items()}
    own = next((name for name, forces in cases.items() if np.array_equal(forces, model.forces)), "")
    others = [(inert(name, 40), forces) for name, forces in cases.items() if name != own]
    return [*others, (inert(own, 40), model.forces)]


def deck_materials(model: Model) -> ElementMaterials:
    """The model's materials, with a hardened layer cut into steps if they may yield."""
    return layered_materials(model) if isinstance(model.analysis, LoadUnload) else model.materials


def solved_dents(model: Model, fields: Fields | None) -> dict[str, float]:
    """fegen's dent in µm under each patch, or nothing if `fields` has no plastic solve."""
    if not (fields and fields.plastic):
        return {}
    return {name: 1000 * dent for name, dent in patch_dents(model, fields.plastic.residual_displacement).items()}


def solved_steps(fields: Fields | None) -> tuple[Floats, ...]:
    """The nodal forces at the end of each step up to the full load, if the pressure followed the yielding."""
    return fields.plastic.load_steps if fields and fields.plastic else ()


def substeps(analysis: LoadUnload, fields: Fields | None) -> int:
    """The parts of each load step, which make up at least the steps that `analysis` asks for."""
    return -(-analysis.steps // (len(solved_steps(fields)) or analysis.steps))


def initial_stress(fields: Fields | None) -> Floats | None:
    """The initial stress of the plastic solve, if there is one."""
    return fields.plastic.initial_stress if fields and fields.plastic else None
