"""Abaqus and CalculiX input files, flat or as an assembly of instances.

meshio's reader is not used: it drops the node numbers, keeps only the last *NODE block, ends a block at a
comment, and ignores the placement of instances, all without a word.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from fegen.formats.meshes import source
from fegen.formats.meshes.abaqus_body import Body
from fegen.formats.meshes.abaqus_cards import Card, cards
from fegen.formats.meshes.abaqus_elements import fills_volume
from fegen.formats.meshes.abaqus_sets import REMOVED, Sets
from fegen.formats.meshes.assembly import join_instances, no_solids, passed_over, require_instance
from fegen.formats.meshes.source import fault
from fegen.model.solids import SolidMesh
from fegen.support.arrays import Indices

_GENERATORS = ("NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "IMPORT", "SYMMETRICMODELGENERATION")
# A mesher also writes its faces and edges as shells and beams. Only a section makes them part of the structure.
_SECTIONS = {"SHELLSECTION", "SHELLGENERALSECTION", "MEMBRANESECTION", "BEAMSECTION", "BEAMGENERALSECTION"}
_LIST_ALL = "Write an input file that lists every node and element, as Abaqus/CAE does after importing this one."


def read_abaqus(data: bytes, instance: str | None = None) -> SolidMesh:
    """The solids of all instances, or of the one named. Raises InputError."""
    deck = list(cards(data))
    scopes = _scopes(deck)
    unread = _follow(scopes)
    other_types = {name for body in scopes for name in body.other_types}
    bodies = {body.name: body for body in scopes if body.solids}
    if not bodies:
        raise no_solids(other_types)
    chosen = require_instance(instance, list(bodies))
    mesh = join_instances({name: bodies[name].mesh() for name in chosen})
    keywords = {card.keyword for body in scopes if not instance or body.name in (*chosen, "") for card in scopes[body]}
    volumes = list(filter(fills_volume, other_types))
    warnings = (passed_over(volumes),) if volumes else ()
    sets = dict(mesh.element_sets)
    mesh = replace(mesh, removed=sets.pop(REMOVED, mesh.removed), element_sets=sets)
    return replace(
        _with_short_names(mesh),
        format="abaqus",
        warnings=warnings,
        unread=unread,
        has_shells_or_beams=bool(keywords & _SECTIONS),
        has_masses=bool(keywords & {"MASS", "NONSTRUCTURALMASS"}),
    )


def _scopes(deck: list[Card]) -> dict[Body, list[Card]]:
    """The cards of each instance, with those of its part, and last those that stand outside all parts."""
    parts, instances, outside = _sections(deck)
    if not instances and len(parts) == 1:
        return {Body(): [*next(iter(parts.values()))[1:], *outside]}
    scopes: dict[Body, list[Card]] = {}
    prefixes, size = set(), 0
    for head, *own in instances or parts.values():
        if instances and head.name("PART") not in parts:
            raise fault(head.line, "the part of this instance is not defined in the deck", _LIST_ALL)
        body = Body(head)
        if not body.name or body.prefix in prefixes:
            raise fault(head.line, "this instance has no name of its own")
        prefixes.add(body.prefix)
        scopes[body] = parts[head.name("PART")][1:] + own if instances else own
        size += sum(len(card.body) for card in scopes[body])
        if size > source.SIZE_LIMIT:
            raise fault(head.line, "with this instance the assembly is above the mesh file size limit")
    return scopes | {Body(): outside}


def _sections(deck: list[Card]) -> tuple[dict[str, list[Card]], list[list[Card]], list[Card]]:
    """Parts by name and instances, each from its opening card on, and the other cards."""
    parts: dict[str, list[Card]] = {}
    instances: list[list[Card]] = []
    outside: list[Card] = []
    section = outside
    for card in deck:
        if card.keyword in ("PART", "INSTANCE"):
            section = [card]
            if card.keyword == "INSTANCE":
                instances.append(section)
            elif parts.setdefault(card.name("NAME"), section) is not section:
                raise fault(card.line, "there is already a part of this name")
        elif card.keyword in ("ENDPART", "ENDINSTANCE"):
            section = outside
        else:
            section.append(card)
    # CalculiX ignores these cards, so a whole deck for it may leave a part open.
    if section is not outside and not any(card.keyword == "STEP" for card in section):
        raise fault(section[0].line, f"the file is truncated: this *{section[0].keyword} never ends")
    assembly = [card for card in outside if card.keyword in ("ASSEMBLY", "ENDASSEMBLY")]
    if assembly and assembly[-1].keyword == "ASSEMBLY":
        raise fault(assembly[-1].line, "the file is truncated: this *ASSEMBLY never ends")
    return parts, instances, outside


def _follow(scopes: dict[Body, list[Card]]) -> str | None:
    """Carry out the cards, and name any removal of elements that cannot be followed.

    CalculiX lets a card name a set that is defined further down, so those cards and all transforms come last.
    """
    sets = Sets(scopes)
    postponed, transforms, removals = [], [], []
    for body, own in scopes.items():
        actions = {"NODE": body.add_nodes, "ELEMENT": body.add_elements, "SYSTEM": body.set_system}
        for card in own:
            if card.keyword in _GENERATORS:
                raise fault(card.line, f"fegen cannot follow this *{card.keyword} card", _LIST_ALL)
            if card.keyword in actions:
                actions[card.keyword](card)
            elif card.keyword == "TRANSFORM":
                transforms.append((card, body))
            elif card.keyword == "MODELCHANGE" and card.name("TYPE") in ("", "ELEMENT") and "ADD" not in card.options:
                removals.append((card, body))
            elif card.keyword in ("NSET", "ELSET", "SURFACE") and not sets.add(card, body):
                postponed.append((card, body))
    for card, body in [pair for pair in postponed if not sets.add(*pair)]:
        sets.forget(card, body)
    for card, body in transforms:
        if not sets.add(card, body):
            raise fault(card.line, "the node set of this transform is not defined, or names a set that is not")
    unknown = [card for card, body in removals if not sets.add(card, body)]
    return "a *MODEL CHANGE whose set is not defined" if unknown else None


def _with_short_names(mesh: SolidMesh) -> SolidMesh:
    """A set of an instance also goes by its own name, where no other instance and not the assembly has that name."""
    prefixes = [f"{name.upper()}." for name in mesh.instances]
    names = {*mesh.node_sets, *mesh.element_sets, *mesh.face_sets}
    short = {name: name.removeprefix(prefix) for name in names for prefix in prefixes if name.startswith(prefix)}
    uses = Counter([*names, *short.values()])

    def add_short_names(sets: Mapping[str, Indices]) -> dict[str, Indices]:
        return {**sets, **{short[name]: sets[name] for name in sets if name in short and uses[short[name]] == 1}}

    return replace(
        mesh,
        node_sets=add_short_names(mesh.node_sets),
        element_sets=add_short_names(mesh.element_sets),
        face_sets=add_short_names(mesh.face_sets),
    )
