"""A screw whose shaft or nut is a real part with a compliance matrix, in place of a bar. In mm and N."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fegen.mechanics.rolling.flexure import RIGID, Flexure, flexure_of
from fegen.mechanics.screw.assembly import Assembly
from fegen.mechanics.screw.geometry import FLANKS, Raceway
from fegen.support.arrays import Floats, Mask


@dataclass(frozen=True, eq=False)
class RealPart:
    """The part of that `raceway`, which has a pad on each flank that `has_pad` (2, balls) marks: forward, and reverse.

    `compliance` lists the pads in that order, each along the x and z of its ball's section. A flank with no pad moves
    with the other flank of its ball.
    """

    raceway: Raceway
    has_pad: Mask
    compliance: Floats

    @cached_property
    def flexure(self) -> Flexure:
        """The modes in which its flanks give."""
        numbers = np.cumsum(self.has_pad).reshape(self.has_pad.shape) - 1
        pads = np.where(self.has_pad, numbers, numbers[::-1]).T
        on_part = np.array([name == self.raceway for name, _ in FLANKS])
        return flexure_of(self.compliance, np.where(on_part, np.tile(pads, 2), RIGID))

    @property
    def is_held_at_first_ball(self) -> bool:
        """Whether its supports are at that end of the row: whether it yields more and more along it."""
        _, balls = np.nonzero(self.has_pad)
        yields = self.compliance[1::2, 1::2].sum(axis=1)
        return bool((balls - balls.mean()) @ yields >= 0)


def with_real_part(assembly: Assembly, part: RealPart, same_end: bool) -> Assembly:
    """`assembly`, whose bars are those of the other body alone and are held at ball 1, with the `part` in it.

    The load enters that other body at the `same_end` of the balls as the part is held, or else at the opposite one.
    """
    bars = assembly.bars
    if part.is_held_at_first_ball != same_end:
        bars = replace(bars, entry=bars.entry[::-1])
    return replace(assembly, bars=bars, flexure=part.flexure)
