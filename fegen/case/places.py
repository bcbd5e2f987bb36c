"""The keys that name places on a user's own part, and hold or press them."""

import re
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from fegen.case import units
from fegen.case.base import Table
from fegen.case.quantities import AnyCase, Quantity, SignedLength, refusal, refusing


def three_values(given: object, cause: str, remedy: str) -> list[object]:
    """For a validator: the three values of a vector. A CAD program prints values such as 3.7e-33 for zero."""
    if not isinstance(given, list | tuple) or len(given) != 3:
        raise refusal(cause, remedy)
    return [0.0 if isinstance(it, float) and abs(it) < 1e-12 else it for it in given]


def _three_coordinates(given: object) -> list[object]:
    return three_values(given, "a point needs three coordinates", "Write it as [x, y, z], in mm.")


def _point_or_number(given: object) -> object:
    """Checked here, since an error within a union would name the union's branch as if it were a key."""
    if isinstance(given, list | tuple):
        return tuple(refusing(Quantity(units.LENGTH).read, it) for it in _three_coordinates(given))
    if isinstance(given, str) and re.search(r"[^\W\d]", given):
        return given.strip()
    if not re.fullmatch(r"\s*[1-9]\d{0,8}(\.0)?\s*", str(given), re.ASCII):
        raise refusal("it must be a point, a whole number of at least 1, or a name", "Write such as [0, 5, 0] or 5.")
    return int(float(str(given)))


def _some_axes(axes: str) -> str:
    letters = set(axes) - set(", ")
    if not letters or letters - set("xyz"):
        raise refusal("it must hold some of the letters x, y and z", 'Write "xyz" for a clamp, or "z" for a slide.')
    return "".join(sorted(letters))


Place = Annotated[tuple[SignedLength, SignedLength, SignedLength], BeforeValidator(_three_coordinates)]
Face = Annotated[Place | int | str, BeforeValidator(_point_or_number)]


class FacesTable(Table):
    """One face, or several."""

    face: Face | None = None
    """A point [x, y, z] on the face in mm, its number from fegen inspect, or the name of a mesh's component."""
    faces: tuple[Face, ...] = ()
    """A list of such points, numbers or names, in place of face."""

    @property
    def named_faces(self) -> dict[str, Face]:
        """Each face by its key within this table."""
        return {"face": self.face} if self.face else {f"faces.{i}": face for i, face in enumerate(self.faces)}

    @model_validator(mode="after")
    def _need_one_place(self) -> Self:
        given = [key for key in ("face", "faces", "edge") if getattr(self, key, None)]
        if not given:
            raise refusal("it is missing", "Give a point on the face, as [x, y, z], or its number.", "face")
        if len(given) > 1:
            raise refusal(f"{given[0]} is given too", "Give one of the two.", given[1])
        return self


class SupportTable(FacesTable):
    """Faces or an edge that do not move."""

    edge: Place | None = None
    """A point on an edge, in place of face."""
    axes: Annotated[str, AfterValidator(_some_axes), AnyCase] = "xyz"
    """The global axes along which it is held. One axis, normal to a flat face, makes that a plane of symmetry."""


class FacePressureTable(FacesTable):
    """A uniform pressure on faces."""

    pressure: Annotated[float, Quantity(units.STRESS, at_least=-2e6, at_most=2e6)]
    """The pressure, which acts along the normal. A negative one pulls."""
