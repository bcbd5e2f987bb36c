"""A case's keys in words. The terminal speaks to the author of a case file, and a report to those who never see it."""

import re
from collections.abc import Collection, Iterable

from fegen.support.numbers import with_plain_numbers
from fegen.support.text import part_noun

_ARTICLE = r"(?:\b(?:[Tt]he|[Aa]n?|[Nn]o|[Ii]ts|[Yy]our|[Aa]ny|[Ee]ach|more|least \d+)|'s) "
_ADJECTIVE = r"(?:own|given|real|measured|default|smaller|larger|shorter|longer|finer|lower|higher) "
_KEY = r"[a-z][a-z0-9]*(?:[._][a-z0-9]+)+|[a-z]+(?= = (?:true|false))"
# Text in single quotes is a name that the user gave, and text beside a slash or a hyphen is part of a path.
_NAME = re.compile(
    r"(?<!\w)'[^']*'(?!\w)"
    rf"|(?P<article>{_ARTICLE}(?:{_ADJECTIVE})?)?"
    rf"(?<![\w./\\-])(?:\[\[?(?P<table>[a-z_.]+)\]\]?|(?P<key>{_KEY}))(?![\w/\\-]|\.\w)(?P<equals> = )?"
)
_COMMAND = re.compile(r"(?<=[a-z,] )fegen (?:(?P<study>study)|solve or fegen run|solve|run)\b")
_INDEX = re.compile(r"\.\d+(?=\.|$)")
_OWNERS = {
    "bearings": "support bearings'",
    "body1": "first body's",
    "body2": "second body's",
    "guides": "guides'",
    "lubricant": "oil's",
    "motor": "motor's",
    "tongue": "tongue's",
    "transient": "transient's",
    "tube": "tube's",
}
# Keys whose own words would not say it.
_WORDS = {
    "ansys.pair": "ANSYS contact pair",
    "axis.ends": "mounting of the shaft's ends",
    "axis.keep_preload": "option to keep the preload",
    "axis.speed": "top speed",
    "bearings.case": "support bearings' own case",
    "contact.model": "contact model",
    "contact.curvature": "curvature model",
    "fatigue.between": "pair of load cases",
    "fatigue.cycle": "counting of cycles",
    "fatigue.sn_curve": "choice of S-N curve",
    "friction.ball_to_ball": "ball-to-ball contact",
    "friction.coefficient": "friction coefficient",
    "friction.speed": "speed of the friction model",
    "impact.speed": "screw's speed",
    "life.duty": "duty cycle",
    "life.rated_for": "basis of the dynamic rating",
    "life.rated_materials": "statement that the ratings hold for these materials",
    "life.required": "required life",
    "life.speed": "running speed",
    "load.axial": "axial load",
    "load.ball": "load on one ball",
    "load.crash": "crash load",
    "load.radial": "radial load",
    "load.sharing": "load sharing",
    "load.side": "side load",
    "load.vertical": "vertical load",
    "lubricant.roughness": "surface roughness",
    "lubricant.viscosity_100": "oil's viscosity at 100 °C",
    "lubricant.viscosity_40": "oil's viscosity at 40 °C",
    "mesh.contact_size": "element size at the contact",
    "mesh.far_size": "element size far from the contact",
    "placement.geometry": "STEP file of your part",
    "placement.supports": "support of your part",
    "pulls": "option to pull",
    "refine": "refinement",
    "safety_factors.dent": "safety factor on the dent",
    "safety_factors.life": "safety factor on the life",
    "safety_factors.notch_yield": "safety factor on yield",
    "screw.turns": "number of loaded turns",
    "solver.plasticity": "plastic solution",
    "study.max_levels": "limit on the levels",
    "study.max_unknowns": "limit on the unknowns",
    "study.ratio": "ratio of the element sizes",
    "transient.duration": "duration of the transient",
    "transient.modes": "modes of the transient",
    "transient.step": "time step",
    "wear.coefficient": "wear coefficient",
    "wear.duty": "duty cycle of the wear",
    "wear.feedback": "load shedding of worn teeth",
}
_PARTS = {"body1": "body 1", "body2": "body 2", "contacts": "indenter"}


def part_words(name: str) -> str:
    """A part's name as it stands in a sentence, such as "inner ring" for "inner"."""
    return _PARTS.get(name, part_noun(name))


def key_words(key: str) -> str:
    """A dotted key as a noun with no article.

    >>> key_words("motor.top_speed"), key_words("materials.nut.hardness"), key_words("life.required")
    ("motor's top speed", "nut's hardness", 'required life')
    """
    if key in _WORDS:
        return _WORDS[key]
    *tables, name = _INDEX.sub("", key).split(".")
    owner = _OWNERS.get(tables[0], "") if tables else ""
    if tables[:1] == ["materials"]:
        owner, name = (tables[1], name) if len(tables) > 1 else (name, "material")
        owner = f"{part_words(owner)}'s"
    words = f"{owner} {name}".strip().replace("_", " ")
    return words.replace("youngs", "Young's").replace("poisson", "Poisson's ratio")


def in_words(text: str, keys: Collection[str]) -> str:
    """`text` with plain numbers, and with words in place of a case's dotted `keys` and of fegen's commands.

    >>> in_words("It needs axis.speed, and has no axis.drag_torque.", {"axis.speed", "axis.drag_torque"})
    'It needs the top speed, and has no drag torque.'
    """

    def words(found: re.Match[str]) -> str:
        if not (key := _key_of(found, keys)):
            return found[0]
        before, after = text[: found.start()], text[found.end() :]
        article = found["article"] or ("The " if before.endswith(". ") else "the ")
        noun = key_words(key) + (" table" if found["table"] else "")
        return article + noun + (_link(before, after) if found["equals"] else "")

    def work(command: re.Match[str]) -> str:
        return "a convergence study" if command["study"] else "a finite-element solution"

    return with_plain_numbers(_COMMAND.sub(work, _NAME.sub(words, text)))


def keys_in(texts: Iterable[str], keys: Collection[str]) -> list[str]:
    """The `keys` for which `in_words` gives words in the `texts`, in alphabetical order."""
    return sorted({key for text in texts for found in _NAME.finditer(text) if (key := _key_of(found, keys))})


def _link(before: str, after: str) -> str:
    """The words for the equals sign of a key that stands between these two parts of a sentence."""
    if before.lower().endswith("set "):
        return " to "
    return " of " if after[:1].isdigit() else " set to "


def _key_of(found: re.Match[str], keys: Collection[str]) -> str | None:
    """The key that was `found`, which may stand without its table, or with the number of an item in a list."""
    name = found["table"] or found["key"]
    if not name:
        return None
    bare = _INDEX.sub("", name)
    lacks_table = not found["table"] and any(key.endswith(f".{bare}") for key in keys if "." not in bare)
    return name if bare in keys or lacks_table else None
