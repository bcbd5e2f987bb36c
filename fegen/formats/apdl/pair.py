"""The deck of a ball and a raceway with contact elements, which ends by printing its results beside fegen's."""

from dataclasses import replace
from pathlib import Path
from typing import Literal

from fegen.formats.apdl.blocks import write_apdl
from fegen.formats.apdl.deck import REACTION_TOLERANCE, model_values
from fegen.formats.apdl.options import DEFAULT_OPTIONS, DeckOptions
from fegen.formats.apdl.plastic import hardening_tables, initial_stress_lines
from fegen.formats.steps import deck_materials
from fegen.model.model import LoadUnload
from fegen.model.pair import HOLDING_SHARE, MOST_PENETRATION_SHARE, PENETRATION_SHARE, Pair
from fegen.support.files import FilePath

Formulation = Literal["augmented-lagrange", "pure-penalty"]
# KEYOPT(2) of CONTA174.
_ALGORITHMS = {"augmented-lagrange": 0, "pure-penalty": 1}


def write_pair_deck(
    pair: Pair, path: FilePath, formulation: Formulation, options: DeckOptions = DEFAULT_OPTIONS
) -> Path:
    """Write `pair` as one APDL file that builds and solves it. CONTA174 lies on the ball, and TARGE170 faces it.

    It is in mm whatever `options.units` says. In metres the contact stiffness would pass 1e16, near which ANSYS's
    Contact Technology Guide warns of lost accuracy.
    """
    model = pair.model
    materials, options = deck_materials(model), replace(options, units="MPA")
    bodies = {pair.raceway: materials.index[0] + 1, "ball": materials.index[-1] + 1}
    return write_apdl(
        path,
        "pair.dat",
        **model_values(model, materials, options),
        yielding=hardening_tables(materials, options) if pair.yields else {},
        initial_stress=initial_stress_lines(pair.initial_stress, options),
        steps=model.analysis.steps if isinstance(model.analysis, LoadUnload) else 1,
        bodies=bodies,
        holding_force=HOLDING_SHARE * pair.patch.force,
        dents={name: 1000 * dent for name, dent in pair.dents.items()},
        formulation=formulation.replace("-", " ").replace("lagrange", "Lagrange"),
        algorithm=_ALGORITHMS[formulation],
        stiffness=pair.penalty,
        allowed_penetration=2 * PENETRATION_SHARE * pair.approach,
        most_penetration=MOST_PENETRATION_SHARE,
        pinball=max(min(pair.patch.half_widths), 4 * pair.approach),
        overlap=pair.overlap,
        tolerance=REACTION_TOLERANCE * pair.patch.force,
        friction=bool(pair.patch.slip and pair.patch.slip.coefficient),
        pair=pair,
    )
