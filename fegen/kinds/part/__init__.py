"""Kind "part": the user's own solid or mesh under contacts and pressures, or a solid that a ball strikes."""

from fegen.kinds.part.calc import calc, conclude, jobs
from fegen.kinds.part.case import PartCase
from fegen.kinds.part.criteria import criteria, unjudged
from fegen.kinds.part.report import DESIGN, HEADLINES, facts, sections, tables, unused_keys
from fegen.kinds.part.warnings import warnings
from fegen.results.parts import PART
from fegen.runner.kinds import Kind

KIND = Kind(
    case=PartCase,
    calc=calc,
    parts=(PART,),
    jobs=jobs,
    conclude=conclude,
    materials=lambda results: results.materials,
    criteria=criteria,
    unjudged=unjudged,
    warnings=warnings,
    summary=tables,
    design=DESIGN,
    facts=facts,
    sections=sections,
    unused_keys=unused_keys,
    headlines=HEADLINES,
)
