"""The options of Python source: those of the re-wrapper with other defaults, and its own."""

from __future__ import annotations

from dataclasses import dataclass

from ...options import values
from ...options.engine import setting
from ..options import RewrapOptions


@dataclass(frozen=True, eq=False, repr=False)
class PythonOptions(RewrapOptions):
    """The options of Python source."""

    width: int = 79
    stable: bool = True
    summaries: bool = setting(False, values.switch, "in Python, wrap summary lines too")
    comments: bool = setting(False, values.switch, "in Python, wrap whole-line comments too")

    @property
    def refills(self) -> bool:
        """Whether paragraphs without a long line are wrapped too."""
        return not self.stable or self.starts_sentences
