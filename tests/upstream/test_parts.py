"""The installed libraries have each private part that the package uses, as it was declared."""

import inspect
from importlib import import_module
from pkgutil import walk_packages

import pytest

from sphinxcontrib_kpbreak import upstream
from sphinxcontrib_kpbreak.upstream import MissingPart, find, require

MODULES = [
    module.name
    for module in walk_packages(upstream.__path__, f"{upstream.__name__}.")
    if not module.ispkg
]


def parameters(function):
    """As they stand in the definition, without annotations and defaults."""
    return ", ".join(
        str(each.replace(annotation=each.empty, default=each.empty))
        for each in inspect.signature(function).parameters.values()
    )


@pytest.mark.parametrize("module", MODULES)
def test_each_part_is_there_and_has_its_parameters(module):
    parts = import_module(module).PARTS
    assert parts
    for part, declared in parts.items():
        found = find(part)
        if declared is None:
            assert not inspect.isfunction(found), f"declare {part} with {parameters(found)!r}"
        else:
            forms = [declared] if isinstance(declared, str) else declared
            assert parameters(found) in forms, f"{part} has other parameters"


@pytest.mark.parametrize(
    "part", ["docutils.gone:name", "docutils.nodes:Gone.name", "docutils.nodes:Element.gone"]
)
def test_a_missing_part_is_named(part):
    with pytest.raises(MissingPart, match=f"{part.replace(':', '.')}, .* of docutils"):
        require({"docutils.nodes:Element.rawsource": None, part: None})
