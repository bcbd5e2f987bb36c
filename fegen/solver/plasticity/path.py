"""The way up to the full load and down again: the sizes of the steps, and the limits that end it."""

import math
from dataclasses import dataclass

import numpy as np

from fegen.mechanics.contact.dented import reaches_border
from fegen.model.yielding import SMALL_STRAIN
from fegen.solver.plasticity.steps import State, Stepper
from fegen.support.arrays import Floats
from fegen.support.errors import CheckError
from fegen.support.rounding import round_down

STEP_TOLERANCE = 0.01
"""The strain that the turning of the flow may add in one step, over all the plastic strain."""
_FIRST_STEP, _LARGEST_STEP, _MOST_GROWTH = 0.1, 0.25, 2.0
# The smallest step, as a share of the load that has been reached.
_SMALLEST_STEP = 0.04
_NOT_CONVERGED = "the plastic solve of the {} did not converge, as happens near collapse"
_NOT_ENCLOSED = "the plastic zone of the {} is not enclosed: it reaches a support or a distant surface"
_LARGE_STRAIN = f"the plastic strain of the {{}} exceeds {100 * SMALL_STRAIN:g} %, and fegen solves small strains alone"
_SPREAD = "the contact on the {} spreads far beyond its elastic size, and fegen solves small strains alone"


@dataclass(frozen=True, eq=False)
class Path:
    """The `last` state and the one `before` it. `loads` has the model's flat load at the end of every step."""

    last: State
    before: State | None = None
    loads: tuple[Floats, ...] = ()


def load(stepper: Stepper) -> Path:
    """The path up to the full load. Raises CheckError, with a load that solves, if it cannot be reached."""
    path, analysis = Path(stepper.unloaded()), stepper.body.analysis
    utilisation = _utilisation(stepper, path.last, 1.0)
    if utilisation <= 1:
        return _step_to(stepper, path, 1.0)
    if not analysis.by_error:
        for factor in analysis.factors[: analysis.steps]:
            path = _step_to(stepper, path, factor)
        return path
    # A contact's stress goes with the cube root of its force.
    path = _step_to(stepper, path, utilisation ** (-3 if stepper.contacts else -1))
    size = _FIRST_STEP * min(1.0, 5 * path.last.factor)
    while (left := 1 - path.last.factor) > 0:
        count = math.ceil(left / size - 1e-9)
        size = left / count
        longer = _step_to(stepper, path, path.last.factor + size if count > 1 else 1.0)
        excess = _step_error(stepper, longer.last) / STEP_TOLERANCE
        if excess <= 2 or size <= _SMALLEST_STEP * path.last.factor:
            path = longer
        size = min(size / max(math.sqrt(excess), 1 / _MOST_GROWTH), _LARGEST_STEP)
        size = max(size, _SMALLEST_STEP * path.last.factor / 2)
    return path


def unload(stepper: Stepper, loaded: State) -> State:
    """The state once the load is gone."""
    path = Path(loaded)
    for factor in (0.5, 0.0) if _utilisation(stepper, loaded, 0.0) > 1 else (0.0,):
        path = _step_to(stepper, path, factor)
    return path.last


def _utilisation(stepper: Stepper, state: State, factor: float) -> float:
    return max(body.utilisation(it, factor) for body, it in zip(stepper.bodies, state.bodies, strict=True))


def _step_error(stepper: Stepper, state: State) -> float:
    """The error of a step in one direction, which bounds that of one that turns. Early strain counts for less."""
    turned = strained = 0.0
    for body, it in zip(stepper.bodies, state.bodies, strict=True):
        volumes = body.elements.volumes
        turned += float(np.sum(it.flow.turn * volumes[it.flow.elements])) if it.flow else 0.0
        strained += float(np.sum(it.equivalent * volumes))
    return state.factor * turned / (strained or 1.0)


def _step_to(stepper: Stepper, path: Path, factor: float) -> Path:
    """`path`, continued to `factor`. A step that fails is halved, which also finds the load that the part can bear."""
    targets = [factor]
    while targets:
        last = path.last
        found = stepper.advance(last, targets[-1], _guess(stepper, path, targets[-1]))
        cause = _limit(stepper, found) if found else _NOT_CONVERGED
        if found and not cause:
            path = Path(found, last, (*path.loads, found.bodies[0].load))
            targets.pop()
        elif abs(targets[-1] - last.factor) > _SMALLEST_STEP * max(last.factor, 1e-3):
            targets.append((last.factor + targets[-1]) / 2)
        else:
            raise _failure(stepper, cause, last.factor, unloading=factor < last.factor)
    return path


def _guess(stepper: Stepper, path: Path, factor: float) -> Floats:
    """The displacements go on as in the last step, or else change elastically."""
    last, before = path.last, path.before
    rate = stepper.elastic_displacements()
    if before:
        rate = (last.displacements - before.displacements) / (last.factor - before.factor)
    return last.displacements + (factor - last.factor) * rate


def _limit(stepper: Stepper, state: State) -> str:
    """Why `state` is beyond the model, if it is."""
    if stepper.body.hardening.is_past_strength(state.bodies[0].equivalent)[stepper.body.outer].any():
        return _NOT_ENCLOSED
    if stepper.contacts and max(body.equivalent.max() for body in state.bodies) > SMALL_STRAIN:
        return _LARGE_STRAIN
    return _SPREAD if any(map(reaches_border, state.contacts)) else ""


def _failure(stepper: Stepper, cause: str, factor: float, unloading: bool) -> CheckError:
    model = stepper.body.model
    name = f"{model.name} or the body on it" if cause == _LARGE_STRAIN and stepper.bodies[1:] else model.name
    reached = f"The load reached{' while unloading' if unloading else ''} is {100 * factor:.3g} % of the full load"
    if not (model.patches and factor):
        return CheckError(f"{cause.format(name)}. {reached}. Lower the load, or raise the strength")
    # A smaller force gets a finer mesh, which finds more strain. A prescribed pressure goes with its force's cube root.
    share = min(factor / 2, *(it.safe_share for it in stepper.contacts)) if stepper.contacts else (0.85 * factor) ** 3
    force = max(patch.force for patch in model.patches)
    remedy = (
        f"Lower the force on the contact from {force:.4g} N to {round_down(share * force, 2):g} N, which is "
        f"{round_down(100 * share, 2):g} % of the load, or raise the strength"
    )
    return CheckError(f"{cause.format(name)}. {reached}. {remedy}")
