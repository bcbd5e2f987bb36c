"""What the verdict and the warnings say while the user's own part has had no share in the loads."""

from collections.abc import Iterator

from fegen.results.results import Results
from fegen.results.verdict import Criterion, not_checked
from fegen.support.errors import Notice


def sharing_criteria(results: Results, part: str | None) -> dict[str, Criterion]:
    """`sharing`, if the user's `part` should share the load and has not."""
    if not part or results.flexible:
        return {}
    return {"sharing": not_checked(f"load sharing by your {part}", "N", _needs(results), required=True)}


def sharing_warnings(results: Results, part: str | None) -> Iterator[Notice]:
    """A warning if the loads leave out the compliance of the user's `part`."""
    if part and not results.flexible:
        yield Notice(
            "rigid-loads",
            f"These loads take the shape of your {part} as rigid. Its real compliance may move the heaviest load to "
            f"another place, and raise or lower it by a quarter or more. To find it needs {_needs(results)}, "
            "and only fegen run exports the flexible loads.",
        )


def _needs(results: Results) -> str:
    if (setup := results.mesh_setup) and not setup.is_held:
        return setup.supports_key
    return "a mesh of ten-node tetrahedra" if results.placement and results.placement.unsolvable else "fegen solve"
