"""The cards of a CalculiX deck that loads beyond yield and unloads."""

import numpy as np

from fegen.formats.calculix_supports import force_rows
from fegen.formats.records import lines, number, records
from fegen.formats.steps import initial_stress, solved_dents, solved_steps, substeps
from fegen.model.fields import Fields
from fegen.model.material import Material
from fegen.model.model import LoadUnload, Model
from fegen.model.pair import HOLDING_SHARE, Pair
from fegen.model.yielding import hardening_curve
from fegen.support.arrays import Floats

LAST_ONLY = "FREQUENCY=1000"
_FILES = f"*NODE FILE,{LAST_ONLY}\nU\n*EL FILE,{LAST_ONLY}\nS,PEEQ"


def hardening(layer: Material) -> str:
    """The rows are stress and plastic strain."""
    return lines("*PLASTIC", *(f"{number(stress)},{number(strain)}" for strain, stress in hardening_curve(layer)))


def increments(count: int) -> str:
    """The row of *STATIC for so many equal increments, unless CalculiX has to cut them."""
    return f"{number(1 / count)},1,1E-4,{number(1 / count)}"


def initial_stress_cards(stress: Floats | None) -> str:
    """For a `stress` (m, 4, 6) in MPa at the Gauss points. CalculiX takes xz before yz."""
    if stress is None:
        return ""
    elements, points = np.indices(stress.shape[:2]).reshape(2, -1) + 1
    rows = records("%d,%d" + ",%.9g" * 6, elements, points, stress.reshape(-1, 6)[:, [0, 1, 2, 3, 5, 4]])
    note = "** The stress that the contact does not cause. It is in balance, so it moves nothing"
    return lines(note, "*INITIAL CONDITIONS,TYPE=STRESS", rows)


def load_unload(model: Model, analysis: LoadUnload, fields: Fields | None) -> str:
    """One step up, or else one for each step of a pressure that followed the yielding, and one step down."""
    solved = solved_steps(fields)
    start = f"*STEP,INC=1000\n*STATIC\n{increments(substeps(analysis, fields) if solved else analysis.steps)}"
    end = f"*NODE PRINT,NSET=FG_HELD,TOTALS=ONLY,{LAST_ONLY}\nRF\n{_FILES}\n*END STEP"
    return lines(
        initial_stress_cards(initial_stress(fields)),
        "** The steps of the pressure that fegen solved with the dents in the gap" if solved else "",
        *(lines(start, "*CLOAD,OP=NEW", force_rows(forces), end) for forces in solved or [model.forces]),
        f"*STEP,INC=1000\n*STATIC\n{increments(2)}\n*CLOAD,OP=NEW",
        *(f"*NODE PRINT,NSET={patch.name.upper()},{LAST_ONLY}\nU" for patch in model.patches),
        _FILES,
        "*END STEP",
    )


def dent_notes(model: Model, fields: Fields | None) -> str:
    """Comments that say where each dent is to be read, and what fegen has."""
    if not isinstance(model.analysis, LoadUnload):
        return ""
    known, notes = solved_dents(model, fields), []
    for patch in model.patches:
        direction = ", ".join(f"{share:.6f}" for share in patch.direction)
        notes.append(
            f"** The dent is the largest displacement of {patch.name.upper()} along ({direction}) in the .dat."
        )
        if patch.name in known:
            notes.append(f"** fegen has {known[patch.name] / 1000:.6E} mm.")
    return lines(*notes)


def lift_off(pair: Pair) -> str:
    """The force falls until it barely holds the ball, which is then lifted. At once, the iterations would diverge."""
    return lines(
        "*STEP\n*STATIC,SOLVER=ITERATIVE CHOLESKY\n0.1,1,1E-4,0.5",
        f"*CLOAD\nLEAD,3,{number(HOLDING_SHARE * pair.patch.force)}\n*END STEP",
        "*STEP\n*STATIC,SOLVER=ITERATIVE CHOLESKY\n*CLOAD,OP=NEW",
        "*MODEL CHANGE,TYPE=CONTACT PAIR,REMOVE\nCONTACT_FACES,TARGET_FACES",
        f"*BOUNDARY\nLEAD,3,3,{number(pair.lifted)}",
        f"*NODE PRINT,NSET=TARGET,{LAST_ONLY}\nU\n*NODE PRINT,NSET=CONTACT\nU",
        _FILES,
        "*END STEP",
    )


def pair_dent_notes(pair: Pair) -> list[str]:
    """Sentences that say where each dent is to be read, and what fegen has."""
    return [
        "The figures above are for step 1, and fegen's approach is the one without yielding. Step 3 lifts the ball.",
        f"Dent in the {pair.raceway}: the largest z displacement of TARGET in the .dat.",
        f"Dent in the ball: {pair.lifted:.6E} mm less the least z displacement of CONTACT.",
        *(f"fegen has a dent of {dent:.6E} mm in the {body}." for body, dent in pair.dents.items()),
    ]
