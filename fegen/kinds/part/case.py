"""Cases of kind "part": the user's own solid, under contacts and pressures."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from fegen.case.base import Case
from fegen.case.loads import ForceTable, InertiaTable, LoadCaseTable, NamedPressureTable, SeatTable
from fegen.case.materials import SPECIAL_KEYS
from fegen.case.quantities import Safety, refusal
from fegen.case.settings import AnsysTable, PlasticSolverTable
from fegen.case.strike import SafetyFactorsTable, TransientTable
from fegen.case.study import StudyTable
from fegen.kinds.part.analysis_keys import ContactModelTable, PartMeshTable, StrikeTable
from fegen.kinds.part.contact_keys import MOST_CONTACTS, ContactTable
from fegen.kinds.part.load_case_keys import PartFatigueTable, require_cycle, require_load_cases
from fegen.kinds.part.part_keys import PartTable
from fegen.model.loading import INERTIA

MOST_LOAD_CASES = 50
STRIKE_TABLES = ("impact", "transient", "fatigue", "safety_factors")
_CYCLE_KEYS = {"fatigue": {"between", "cycles", "sn_curve"}, "safety_factors": {"life"}}


def _as_list(given: object) -> object:
    """A single table, such as [supports] in place of [[supports]], is a list of one."""
    return [given] if isinstance(given, dict) else given


class PartCase(Case):
    """A solid from a STEP file, held and loaded."""

    material_keys = SPECIAL_KEYS

    kind: Literal["part"]
    """What the file describes."""
    static_safety: Safety = 1
    """The safety factor on each contact's force, and on the stress away from the contacts."""
    part: PartTable
    supports: Annotated[tuple[SeatTable, ...], BeforeValidator(_as_list)] = ()
    contacts: Annotated[tuple[ContactTable, ...], Field(max_length=MOST_CONTACTS), BeforeValidator(_as_list)] = ()
    pressures: Annotated[tuple[NamedPressureTable, ...], BeforeValidator(_as_list)] = ()
    forces: Annotated[tuple[ForceTable, ...], BeforeValidator(_as_list)] = ()
    inertia: InertiaTable = InertiaTable()
    load_cases: Annotated[tuple[LoadCaseTable, ...], Field(max_length=MOST_LOAD_CASES), BeforeValidator(_as_list)] = ()
    contact: ContactModelTable = ContactModelTable()
    impact: StrikeTable = StrikeTable()
    transient: TransientTable = TransientTable()
    fatigue: PartFatigueTable = PartFatigueTable()
    safety_factors: SafetyFactorsTable = SafetyFactorsTable()
    mesh: PartMeshTable = PartMeshTable()
    solver: PlasticSolverTable = PlasticSolverTable()
    study: StudyTable = StudyTable()
    ansys: AnsysTable = AnsysTable()

    @model_validator(mode="after")
    def _take_a_mesh_as_it_is(self) -> Self:
        asked = {
            "mesh.contact_size": self.mesh.contact_size,
            "mesh.far_size": self.mesh.far_size,
            "solver.plasticity": self.solver.plasticity,
            **{f"contacts.{index}.speed": it.speed for index, it in enumerate(self.contacts)},
            **{f"contacts.{index}.refine": it.refine is not None for index, it in enumerate(self.contacts)},
        }
        if self.part.mesh and (key := next((key for key, value in asked.items() if value), None)):
            cause = "your own mesh is solved as it is, elastic and at rest"
            raise refusal(cause, "Remove it, or give the part as a STEP file under part.geometry.", key)
        return self

    @model_validator(mode="after")
    def _refuse_impossible_pressure(self) -> Self:
        modulus = min(it.youngs_modulus for it in self.part.material_tables.values())
        for index, load in enumerate(self.pressures):
            if abs(load.pressure) > modulus / 5:
                cause = f"it is over a fifth of the part's Young's modulus of {modulus:g} MPa, so no linear solve holds"
                remedy = f'A bare number is in MPa. If it is in Pa, write "{load.pressure:g} Pa".'
                raise refusal(cause, remedy, f"pressures.{index}.pressure", load.pressure)
        return self

    @property
    def follows_yielding(self) -> bool:
        """Whether the pressure of its contacts is solved with the dents in the gap."""
        return self.solver.plasticity and self.contact.model is None

    @property
    def strike_speed(self) -> float:
        """The normal speed of the ball that strikes, or 0 if the part is at rest."""
        return next((contact.speed for contact in self.contacts if contact.speed), 0.0)

    @model_validator(mode="after")
    def _keep_strike_and_rest_apart(self) -> Self:
        if not self.strike_speed:
            has_cycle = self.fatigue.between or self.fatigue.cycles
            for key in STRIKE_TABLES:
                table, used = getattr(self, key), _CYCLE_KEYS.get(key) if has_cycle else None
                if table.model_dump(exclude=used) != type(table)().model_dump(exclude=used):
                    raise refusal("it belongs to a strike", "Remove it, or give a contact a speed.", key)
            return self
        others = {"pressures": self.pressures, "forces": self.forces, "inertia": self.inertia.is_given}
        others |= {"load_cases": self.load_cases, "contacts": len(self.contacts) > 1}
        if other := next((key for key, given in others.items() if given), None):
            cause = "a strike is solved from rest, with no other load"
            raise refusal(cause, "Give each load a case of its own.", other)
        if self.solver.plasticity:
            raise refusal("a strike is solved as elastic, and has a dent of its own", "Remove it.", "solver.plasticity")
        if self.static_safety != 1:
            raise refusal("a strike has its own factors", "Give them under [safety_factors].", "static_safety")
        return self

    @model_validator(mode="after")
    def _keep_to_what_the_analysis_takes(self) -> Self:
        if self.fatigue.between and isinstance(self.part.solid, tuple):
            raise refusal("fatigue is judged in one solid only", "Remove it, or solve one solid.", "fatigue.between")
        if not (self.strike_speed or self.solver.plasticity):
            return self
        untaken = {
            **{f"supports.{i}.type": "fixed supports only" for i, it in enumerate(self.supports) if it.type != "fixed"},
            **{f"contacts.{i}.length": "no roller" for i, it in enumerate(self.contacts) if it.length},
            **({"load_cases": "one load case only"} if self.load_cases else {}),
            **({"part.solid": "one solid only"} if isinstance(self.part.solid, tuple) else {}),
        }
        for key, what in untaken.items():
            analysis, switch = ("a strike", "speed") if self.strike_speed else ("plasticity", "solver.plasticity")
            raise refusal(f"{analysis} takes {what}", f"Remove it, or solve the part without {switch}.", key)
        return self

    @property
    def contact_table_names(self) -> list[str]:
        """The name of each table of `contacts`, by which the load cases know it."""
        lone = len(self.contacts) == 1
        return [it.name or ("contact" if lone else f"contact_{n}") for n, it in enumerate(self.contacts, 1)]

    @property
    def contact_names(self) -> list[list[str]]:
        """For each table of `contacts`, the names in the results of all the contacts that it makes."""
        pairs = zip(self.contact_table_names, self.contacts, strict=True)
        return [[f"{name}_{n + 1}" for n in range(it.pattern.count)] if it.pattern else [name] for name, it in pairs]

    @model_validator(mode="after")
    def _need_a_load_and_distinct_names(self) -> Self:
        if not (self.contacts or self.forces or self.inertia.is_given or any(it.pressure for it in self.pressures)):
            remedy = "Add a [[contacts]], [[pressures]], [[forces]] or [inertia] table."
            raise refusal("nothing loads the part", remedy, "contacts")
        if (count := sum(map(len, self.contact_names))) > MOST_CONTACTS:
            raise refusal(f"its patterns make {count} contacts", f"Give at most {MOST_CONTACTS}.", "contacts")
        pairs = zip(self.contact_table_names, self.contact_names, strict=True)
        contacts = {f"contacts.{index}": {name, *copies} for index, (name, copies) in enumerate(pairs)}
        loads = {f"pressures.{index}": {it.name} for index, it in enumerate(self.pressures) if it.name}
        loads |= {f"forces.{index}": {it.name} for index, it in enumerate(self.forces) if it.name}
        taken = {INERTIA} if self.inertia.is_given else set()
        for key, names in (contacts | loads).items():
            if names & taken:
                other = "contact" if key in contacts else "load"
                raise refusal(f"another {other} has this name", "Give each its own.", f"{key}.name", min(names & taken))
            taken |= names
        return self

    @model_validator(mode="after")
    def _need_whole_load_cases(self) -> Self:
        others = [it.name for it in self.pressures if it.name] + [it.name for it in self.forces if it.name]
        require_load_cases(self.load_cases, self.contact_table_names, others, self.inertia)
        require_cycle(self.fatigue, self.load_cases)
        return self
