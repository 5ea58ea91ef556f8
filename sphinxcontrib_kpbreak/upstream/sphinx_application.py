"""What the extension must know of a build, and Sphinx's documented interface does not tell."""

from . import require

PARTS = require(
    {
        "sphinx.application:Sphinx.registry": None,
        "sphinx.config:Config._raw_config": None,
        "sphinx.registry:SphinxComponentRegistry.get_translator_class": "self, builder",
    }
)

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ExtensionError


def names_in_conf_py(config: Config) -> list[str]:
    """List every name that conf.py sets, even those that no extension has declared."""
    return list(config._raw_config)


def translator_class(app: Sphinx) -> type | None:
    """The builder's translator, or the one that an extension has put in its place."""
    try:
        return app.registry.get_translator_class(app.builder)
    except (AttributeError, ExtensionError):  # A builder need not have a translator.
        return None
