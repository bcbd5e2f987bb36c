"""A contact load placed in space, independent of any mesh. Units are mm, N and MPa."""

from dataclasses import dataclass, field

import numpy as np

from fegen.model.pressure import HertzPressure, PressureField
from fegen.support.arrays import Floats, Vector
from fegen.support.errors import InputError


@dataclass(frozen=True)
class Slip:
    """How the other body slides over the loaded one, which it drags along by Coulomb friction.

    `velocity` (mm/s, global axes) is the slip at the centre, and `spin` (rad/s) is about the patch's direction.

    >>> Slip(coefficient=0.1, velocity=(5.0, 0.0, 0.0), spin=0.0).coefficient
    0.1
    """

    coefficient: float
    velocity: Vector
    spin: float


@dataclass(frozen=True)
class Patch:
    """A frame, an outline in it, and a field of pressure within the outline. Units are mm, N and MPa.

    The frame lies at `centre`. `direction` is the unit vector of the force on the loaded body, and `major_axis` is
    a unit vector normal to it. The outline, which a mesh imprints, is the ellipse of semi-axes `a` along
    `major_axis` and `b` across it. `pressure_field` is Hertz's or a PressureTable, and is scaled to `force`.

    The pressure is a function of the coordinates projected on the tangent plane. It acts along the true
    surface normal, so its resultant along `direction` is `force` on a curved surface too. Where planes of symmetry
    cut it, `force` is still that of the whole contact, and the body carries a `share` of it.

    `curvatures` in 1/mm are the loaded body's along `major_axis` and across it, convex positive. They tell where
    the contact's surface ends on a mesh that was made without it.

    >>> import numpy as np
    >>> patch = Patch("contact", (0, 0, 0), direction=(0, 0, -1), major_axis=(1, 0, 0), a=1.0, b=0.2, force=800.0)
    >>> round(patch.peak_pressure)
    1910
    >>> from dataclasses import replace
    >>> from fegen.model import PressureTable
    >>> uniform = PressureTable(u=[-0.5, 0.5], v=[-0.1, 0.1], values=np.ones((2, 2)))
    >>> round(replace(patch, pressure_field=uniform).peak_pressure)
    4000
    """

    name: str
    centre: Vector
    direction: Vector
    major_axis: Vector
    a: float
    b: float
    force: float
    slip: Slip | None = None
    pressure_field: PressureField = field(default_factory=HertzPressure)
    share: float = 1.0
    curvatures: tuple[float, float] = (0.0, 0.0)

    def __post_init__(self) -> None:
        self.pressure_field.require_within(self.a, self.b)

    @property
    def carried_force(self) -> float:
        """The force on the body as it is modelled."""
        return self.share * self.force

    @property
    def peak_pressure(self) -> float:
        """The largest pressure."""
        return self.pressure_field.peak(self.a, self.b, self.force)

    @property
    def peak_point(self) -> Floats:
        """Where the pressure is largest, as a global point on the tangent plane."""
        return self.centre + np.array(self.pressure_field.peak_place()) @ self.axes[:2]

    @property
    def half_widths(self) -> tuple[float, float]:
        """The half-widths of the loaded area: `a` and `b`, or less where a table loads only part of the outline."""
        return self.pressure_field.half_widths(self.a, self.b)

    @property
    def axes(self) -> Floats:
        """Rows u (long axis), v (short axis) and w (into the body) of a right-handed frame."""
        axes = np.array([self.major_axis, np.cross(self.direction, self.major_axis), self.direction])
        if not np.abs(axes @ axes.T - np.eye(3)).max() < 1e-3:
            raise InputError(f"the direction and major_axis of {self.name} must be unit vectors at right angles")
        return axes

    def local(self, points: Floats) -> Floats:
        """Coordinates (u, v, w) of global points (..., 3)."""
        return np.subtract(points, self.centre) @ self.axes.T

    def pressure(self, points: Floats) -> Floats:
        """Pressure at global points, whatever their w: the caller chooses the surface."""
        local = self.local(points)
        return self.pressure_field.pressure(local[..., 0], local[..., 1], self.a, self.b, self.force)
