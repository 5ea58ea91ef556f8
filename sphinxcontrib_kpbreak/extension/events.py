"""The Sphinx extension: settings, markup, and a mixin over the builder's own translator."""

from __future__ import annotations

import sys
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NoReturn

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.errors import ConfigError
from sphinx.util import logging

from ..doctree.markup import KpbreakDirective, tie_role
from ..doctree.mixin import TranslatorMixin, mixed
from ..options import values
from ..options.documents import PREFIX, ProjectOptions
from ..options.engine import OptionError
from ..options.pattern_files import fingerprint
from ..upstream import MissingPart
from ..version import VERSION
from .outdated import rewrite_if_changed
from .settings import NAMES, options_of_build

logger = logging.getLogger(__name__)

# After other extensions have set their translators.
_LATE = 900


def setup(app: Sphinx) -> dict[str, Any]:
    for name in NAMES:
        # None as the default lets -D pass any value through as text. No setting changes a
        # doctree, so no source need be read again; `rewrite_if_changed` sees to the pages.
        app.add_config_value(PREFIX + name, None, "", types=Any)
    # Nothing reads it now, but a released setting stays known.
    app.add_config_value(PREFIX + "fingerprint_of_patterns", "", "")
    app.add_directive("kpbreak", KpbreakDirective)
    app.add_role("tie", tie_role)
    app.connect("builder-inited", _install, priority=_LATE)
    # Without this part of Sphinx, it says itself that it knows no such builder.
    with suppress(MissingPart):
        from ..upstream.sphinx_builders import offer_builder

        offer_builder(app, "singletext", "text", _single_text_builder)
    # No env_version: Sphinx would write it into searchindex.js.
    return {
        "version": VERSION,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }


def _single_text_builder() -> type[Builder]:
    from ..outputs.text.single import SingleTextBuilder

    return SingleTextBuilder


def _refuse(message: str) -> NoReturn:
    """Stop for a wrong setting: with a message in sphinx-build, and a ConfigError in a program.

    sphinx-build would answer the error with a traceback, and ask for a bug report.
    """
    main = getattr(sys.modules.get("__main__"), "main", None)
    if getattr(main, "__module__", None) == "sphinx.cmd.build":
        print(f"\nConfiguration error in conf.py or -D:\n{message}", file=sys.stderr)
        raise SystemExit(2)
    raise ConfigError(message) from None


def _refuse_unknown_settings(app: Sphinx) -> None:
    from ..upstream.sphinx_application import names_in_conf_py

    for name in names_in_conf_py(app.config):
        if name.startswith(PREFIX) and name not in app.config:
            known = [PREFIX + option for option in NAMES]
            _refuse(f"unknown setting {name!r}{values.suggestion(name, known)}")


def _warn(self: TranslatorMixin, message: str, node: nodes.Node) -> None:
    logger.warning(message, location=node, type="kpbreak", subtype="overfull")


def _install(app: Sphinx) -> None:
    try:
        _refuse_unknown_settings(app)
        if options := options_of_build(app):
            _mix_in(app, options)
        else:
            # The folder may hold pages from a build in which this output was on.
            rewrite_if_changed(app, "off")
    except OptionError as error:
        _refuse(f"{PREFIX}{error}")
    except (MissingPart, ModuleNotFoundError) as error:
        message = f"{error}; the output is as without the extension"
        logger.warning(message, type="kpbreak", subtype="version")


def _mix_in(app: Sphinx, options: ProjectOptions) -> None:
    from ..upstream.sphinx_application import translator_class

    builder = app.builder
    more: dict[str, Any] = {"kpbreak_warn": _warn}
    mixin: type[TranslatorMixin]
    if builder.format == "text":
        from ..outputs.text.translator import TextMixin as mixin

        if options.text_index:
            from ..outputs.text.index import write_index

            app.connect("build-finished", partial(write_index, options.width))
    elif builder.format == "man":
        from ..outputs.man.translator import ManMixin as mixin
    elif builder.format == "html":
        from ..outputs.html.translator import HtmlMixin as mixin
        from .html_assets import install_html

        more["kpbreak_planner"] = planner = install_html(app, options)
        # With what the build has chosen by itself, so that a new choice rewrites the pages.
        options = replace(options, html_hyphens=planner.options.html_hyphens)
    else:
        return
    _check_dictionary(options, builder.format == "html")
    rewrite_if_changed(app, f"{VERSION} {options!r} {fingerprint(options.hyphenation_patterns)}")
    if base := translator_class(app):
        app.set_translator(builder.name, mixed(mixin, base, options, **more), override=True)


def _check_dictionary(options: ProjectOptions, by_default: bool) -> None:
    if not (options.hyphenates or (by_default and options.hyphenate is None)):
        return
    from ..prose.hyphens.hyphenator import missing_dictionary

    if message := missing_dictionary(options.language, options.hyphenation_patterns):
        if options.hyphenates:
            logger.warning(message, type="kpbreak", subtype="language")
        else:
            # Nobody asked for hyphens, so a build with -W must not fail for want of them.
            logger.info(message)
