"""What the decks of one part and of a pair share of plasticity: the hardening, and the initial stress."""

import numpy as np

from fegen.formats.apdl.options import DeckOptions
from fegen.formats.records import number, records, rows
from fegen.model.material import ElementMaterials
from fegen.model.yielding import plastic_modulus
from fegen.support.arrays import Floats


def hardening_tables(layers: ElementMaterials, options: DeckOptions) -> dict[int, list[str] | str]:
    """For each material's number in the deck, the fields of each TBPT of its flow curve, or else of its one TBDATA."""
    area = options.length**2
    tables: dict[int, list[str] | str] = {}
    for place, layer in layers.used().items():
        if layer.flow_curve:
            tables[place + 1] = rows(np.divide(layer.flow_curve, (1, area)))
        else:
            strength = float(layer.yield_strength_at(0.0))
            tables[place + 1] = f"{number(strength / area)},{number(plastic_modulus(layer) / area)}"
    return tables


def initial_stress_lines(stress: Floats | None, options: DeckOptions) -> str:
    """INISTATE for a `stress` (m, 4, 6) in MPa at the Gauss points, of which the first lies nearest to node I."""
    if stress is None:
        return ""
    elements, points = np.indices(stress.shape[:2]).reshape(2, -1) + 1
    values = stress.reshape(-1, 6) / options.length**2
    return records("INISTATE,DEFINE,%d,%d,," + ",%.9g" * 6, elements, points, values)
