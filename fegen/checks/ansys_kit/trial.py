"""What the driver runs and compares. docs/ansys-kit.md gives the reason for each tolerance."""

from dataclasses import dataclass
from pathlib import Path

from fegen.formats.apdl.deck import REACTION_TOLERANCE, material_properties, mesh_blocks
from fegen.formats.apdl.options import DeckOptions
from fegen.model.model import Model
from fegen.support.arrays import Floats, Vector, vector
from fegen.support.files import write_text
from fegen.support.templating import render
from fegen.support.version import VERSION

EQUILIBRIUM = REACTION_TOLERANCE
SAME_EQUATIONS = 0.005
OTHER_MASS = 0.01
SAMPLED_PRESSURE = 0.02
SPRING_CURVE = 0.02
OTHER_STEPS = 0.03
CONTACT_APPROACH = 0.03
CONTACT_PEAK = 0.1
CONTACT_DENT = 0.2


@dataclass(frozen=True)
class Probe:
    """The displacement along `direction` of the node with this `number`, at the end of load step `step`."""

    number: int
    direction: Vector
    step: int = 1


@dataclass(frozen=True)
class Figure:
    """`source` is a parameter that the deck leaves, or a probe. Times `scale` it should be fegen's `expected` value.

    `tolerance` is a share of that value, which is never zero, so a parameter that the deck did not set fails.
    """

    label: str
    source: str | Probe
    expected: float
    tolerance: float
    scale: float = 1.0


@dataclass(frozen=True)
class Trial:
    """The driver reads `deck`, which reads its `load_files`. `words` say what it covers."""

    deck: Path
    words: str
    figures: tuple[Figure, ...]
    load_files: tuple[Path, ...] = ()


def displacement_figure(
    label: str, node: int, displacement: Floats, tolerance: float, options: DeckOptions, step: int = 1
) -> Figure:
    """How far `node` moves in µm, measured in the direction in which fegen's `displacement` (n, 3) moves it."""
    size = float(displacement[node] @ displacement[node]) ** 0.5
    probe = Probe(int(node) + 1, vector(displacement[node] / size), step)
    return Figure(f"{label}, um", probe, 1000 * size, tolerance, 1000 / options.length)


def stress_figure(label: str, parameter: str, stress: float, tolerance: float, options: DeckOptions) -> Figure:
    """A `stress` in MPa, which the deck leaves in its own units."""
    return Figure(f"{label}, MPa", parameter, stress, tolerance, options.length**2)


def write_host(template: str, model: Model, folder: Path, options: DeckOptions, **values: object) -> Path:
    """A deck that stands for the user's own `model`, and reads in a file of fegen's."""
    properties, mesh = material_properties(model.material, options), mesh_blocks(model, model.materials, options)
    text = render(template, title=model.title, version=VERSION, properties=properties, mesh=mesh, **values)
    return write_text(folder / f"{model.name}.dat", text, "ascii")
