"""The keys that seat a user's own part, load its faces and its mass, and combine those loads into load cases."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, SerializerFunctionWrapHandler, model_serializer, model_validator

from fegen.case import units
from fegen.case.base import Table
from fegen.case.placement import Direction
from fegen.case.places import FacePressureTable, FacesTable, Place, SupportTable, three_values
from fegen.case.quantities import AnyCase, Number, OrCommas, Quantity, SignedForce, SignedMoment, refusal
from fegen.model.supports import CylinderDirection


def _require_plain_name(name: str) -> str:
    if not name.strip() or len(name) > 40 or set(name) & set(".*") or not name.isprintable():
        raise refusal("it becomes part of a result's key", "Give up to 40 characters, with no dot or star.")
    return name.strip()


def _require_file_name(name: str) -> str:
    if not re.fullmatch(r"[\w -]{1,40}", name.strip()):
        raise refusal("it becomes part of a file's name", "Give up to 40 letters, digits, spaces, - and _.")
    return name.strip()


def _with_factors(given: object) -> object:
    names = [given] if isinstance(given, str) else given
    return dict.fromkeys(map(str, names), 1) if isinstance(names, list | tuple) else given


Name = Annotated[str, AfterValidator(_require_plain_name)]
_Three = BeforeValidator(lambda given: three_values(given, "it needs three components", "Write it as [x, y, z]."))
_Acceleration = Annotated[float, Quantity(units.ACCELERATION)]


class SeatTable(SupportTable):
    """Faces or an edge that are held."""

    type: Annotated[Literal["fixed", "frictionless", "cylindrical", "elastic"], AnyCase] = "fixed"
    """The type of support.

    "fixed" holds the global `axes`. "frictionless" holds the normal, so a flat face becomes a plane of symmetry.
    "cylindrical" holds the directions `held` of a round face. "elastic" puts springs along the normal.
    """
    held: Annotated[tuple[Annotated[CylinderDirection, AnyCase], ...] | None, OrCommas] = None
    """For a cylindrical support, some of "radial", "tangential" and "axial". Default: all three."""
    stiffness: Annotated[float, Quantity(units.BEDDING, at_least=1e-3, at_most=1e8)] | None = None
    """For an elastic support, the pressure per unit of displacement."""
    pulls: bool | None = None
    """True if the seat is bonded or bolted on, and so can pull.

    Default: an elastic support lifts off, and a curved frictionless or cylindrical one that pulls cannot pass.
    """

    @model_validator(mode="after")
    def _keep_to_the_type(self) -> Self:
        owners = {"axes": "fixed", "edge": "fixed", "held": "cylindrical", "stiffness": "elastic"}
        for key, owner in owners.items():
            if self.type != owner and key in self.model_fields_set and getattr(self, key) is not None:
                remedy = f'Remove it, or set type = "{owner}".'
                raise refusal(f"a support of type {self.type} has no such key", remedy, key)
        if self.type == "fixed" and self.pulls is not None:
            raise refusal("a support of type fixed has no such key", "Remove it, since it always pulls.", "pulls")
        if self.type == "elastic" and not self.stiffness:
            remedy = 'Give the pressure for each mm of give, such as "20000 N/mm^3".'
            raise refusal("it is missing", remedy, "stiffness")
        if self.held == ():
            raise refusal("it holds nothing", 'List some of "radial", "tangential" and "axial".', "held")
        return self

    @model_serializer(mode="wrap")
    def _without_idle_axes(self, dump: SerializerFunctionWrapHandler) -> Any:
        return {key: value for key, value in dump(self).items() if key != "axes" or self.type == "fixed"}


class NamedPressureTable(FacePressureTable):
    """A uniform pressure on faces."""

    name: Name | None = None
    """The name by which a load case refers to this load."""


class ForceTable(FacesTable):
    """A force and a moment on faces. In a model that is cut at a plane of symmetry, give what its own faces carry."""

    name: Name | None = None
    """The name by which a load case refers to this load."""
    type: Annotated[Literal["remote", "bearing"], AnyCase] = "remote"
    """"remote" spreads the force over all the faces.

    "bearing" applies it as a pin or a bearing does, on the half of a round face that opposes it.
    """
    force: Annotated[tuple[SignedForce, SignedForce, SignedForce], _Three] = (0, 0, 0)
    """The force, in global axes."""
    moment: Annotated[tuple[SignedMoment, SignedMoment, SignedMoment], _Three] = (0, 0, 0)
    """A moment in global axes, which adds to that of the force."""
    at: Place | None = None
    """The point through which the force acts. Default: the centroid of the faces."""

    @model_validator(mode="after")
    def _need_a_load(self) -> Self:
        if not any((*self.force, *self.moment)):
            raise refusal("it is missing, or zero", "Give a force or a moment, as [x, y, z].", "force")
        if self.type == "bearing" and (self.at or any(self.moment)):
            cause = "a bearing load acts through the middle of its faces, with no moment"
            raise refusal(cause, "Remove it, or give it in a second table.", "at" if self.at else "moment")
        if self.at and not any(self.force):
            raise refusal("a moment alone has no point of action", "Remove it, or give a force.", "at")
        return self


class InertiaTable(Table):
    """The part's own weight and spin. Its material needs a density."""

    acceleration: Annotated[tuple[_Acceleration, _Acceleration, _Acceleration], _Three] = (0, 0, 0)
    """The acceleration of free fall, along which the weight acts.

    For a part that is itself accelerated by a, give −a.
    """
    spin: Annotated[float, Quantity(units.ROTATION)] = 0
    """A steady speed of rotation."""
    axis: Direction | None = None
    """The direction of the axis of the spin."""
    origin: Place | None = None
    """A point on that axis. Default: [0, 0, 0]."""

    @property
    def is_given(self) -> bool:
        """Whether it loads the part."""
        return bool(self.spin or any(self.acceleration))

    @model_validator(mode="after")
    def _need_an_axis(self) -> Self:
        if self.spin and not self.axis:
            raise refusal("it is missing, and the spin needs it", "Give its direction, such as [0, 0, 1].", "axis")
        if (self.axis or self.origin) and "spin" not in self.model_fields_set:
            raise refusal("it is missing, and an axis is given", 'Give it, such as "3000 rpm".', "spin")
        return self


class LoadCaseTable(Table):
    """One combination of the loads. A load that no case names acts in all of them."""

    name: Annotated[str, AfterValidator(_require_file_name)]
    """The load case's name in the results."""
    loads: Annotated[dict[str, Number], BeforeValidator(_with_factors)]
    """A list of the names of contacts, pressures and forces, and "inertia". A table such as { belt = -1.5 } gives
    each a factor, which for a contact is 0 or 1."""
