"""The two element sizes that a user or a study chooses."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sizing:
    """Edge lengths in mm: `contact` where the peak stress is sought, and `far` on the rest of the surface."""

    contact: float
    far: float

    def scaled(self, factor: float) -> "Sizing":
        """Both sizes multiplied by `factor`."""
        return Sizing(self.contact * factor, self.far * factor)
