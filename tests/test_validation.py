import importlib
import pkgutil

import fegen.validation
import pytest

TOPICS = [module.name for module in pkgutil.iter_modules(fegen.validation.__path__) if module.name != "comparison"]


@pytest.mark.parametrize("topic", TOPICS)
def test_every_comparison_is_what_its_kind_claims(topic):
    rows = list(importlib.import_module(f"fegen.validation.{topic}").comparisons())
    assert rows
    assert [row for row in rows if not row.holds] == []
