"""The script as a file, and its breaker against the package's."""

import gzip
import json
import random
import re
from dataclasses import replace
from importlib.resources import files
from math import inf
from xml.etree import ElementTree

import pytest

from sphinxcontrib_kpbreak.breaker.cost import Criteria
from sphinxcontrib_kpbreak.breaker.items import (
    FILL,
    NO_BREAK,
    NO_GLUE,
    Box,
    Glue,
    Penalty,
    optional_break,
)
from sphinxcontrib_kpbreak.breaker.solve import solve, solve_within
from sphinxcontrib_kpbreak.breaker.table import compile_items
from sphinxcontrib_kpbreak.options.documents import DocumentOptions
from sphinxcontrib_kpbreak.outputs.html.script import joined_modules, script

from .samples import styled_page

SPACE = 12
HYPHEN = 14
LIVE = DocumentOptions(html_layout="live")


def test_the_script_is_small_and_can_stand_in_a_page():
    code = script(LIVE)
    assert len(gzip.compress(code.encode(), 6)) <= 16_000
    assert code.isascii()
    assert not re.search(r"</|<!--|]]>|\b(?:import|fetch|eval|XMLHttpRequest)\b", code)


def test_the_script_has_no_look_behind_which_safari_16_cannot_parse():
    assert not re.search(r"\(\?<[=!]", script(LIVE))


@pytest.mark.parametrize("layout", ["live", "fitted"])
def test_a_page_of_the_docutils_writer_is_still_xml(tmp_path, layout):
    styled_page(tmp_path / "page.html", "Some words.", html_layout=layout, html_measures="20, 30")
    assert "kp-copying" in ElementTree.parse(tmp_path / "page.html").findtext(".//{*}script")


def test_no_two_modules_declare_one_name():
    static = files("sphinxcontrib_kpbreak.outputs.html") / "static"
    folders = [static, static / "fluid", static / "live"]
    sources = [f.read_text("utf-8") for folder in folders for f in folder.iterdir() if f.is_file()]
    names = re.findall(r"(?m)^(?:export )?(?:function|const|let) \[?(\w+)", "".join(sources))
    assert len(set(names)) == len(names) > 50


def test_each_layout_gets_only_the_code_that_it_needs():
    assert "kp-measuring" not in script(DocumentOptions())
    assert script(DocumentOptions(html_script=False)) is None
    only_live = script(DocumentOptions(html_layout="live", html_script=False))
    assert "kp-measuring" in only_live
    assert "htmlToText" not in only_live


def random_case(rng, justified):
    """One paragraph twice: as the script's points, and as the package's table."""
    criteria = {
        "measure": rng.randint(330, 1500),
        "stretch": 4 * justified,
        "shrink": 5 * justified,
        "letterStretch": 0,
        "letterShrink": 0,
        "margin": 0 if justified else 200,
        "knee": 1.7 if justified else inf,
        "flaggedDemerits": 3000,
        "finalDemerits": 3000,
        "fitnessDemerits": 3000 * justified,
    }
    margin = Glue(0, criteria["margin"], 0)
    space = Glue(SPACE, criteria["stretch"], criteria["shrink"])
    # Few different widths make for paths with equal demerits.
    widths = rng.choice([range(20, 130), range(20, 310, 7), (36, 72)])
    items, points, at, spaces = [], [], 0, 0

    def add_point(end, spaces_at_end, cost, flagged):
        sums = {"end": end, "start": at, "spacesAtEnd": spaces_at_end, "spacesAtStart": spaces}
        points.append({**sums, "letters": 0, "cost": cost, "flagged": flagged})

    add_point(0, 0, 0, False)
    for left in range(rng.randint(1, 120), -1, -1):
        items.append(Box(rng.choice(widths)))
        at += items[-1].width
        if not left:
            items += [NO_BREAK, FILL, Penalty(0, -1000, True)]
            add_point(at, spaces, 0, True)
        elif rng.random() < 0.35:
            width, cost = rng.choice([(HYPHEN, 10), (HYPHEN, 10), (0, 1)])
            items += optional_break(NO_GLUE, margin, penalty=Penalty(width, cost, True))
            add_point(at + width, spaces, cost, True)
        else:
            cost = rng.choice([0] * 10 + [2, 15, 75, 100, 800, 999])
            items += optional_break(space, margin, penalty=Penalty(0, cost))
            at, spaces = at + SPACE, spaces + 1
            add_point(at - SPACE, spaces - 1, cost, False)
    return points, criteria, replace(compile_items(items).table, knee=criteria["knee"])


@pytest.mark.parametrize("justified", [True, False])
def test_the_script_chooses_the_breaks_of_the_python_breaker(page, justified):
    rng = random.Random(justified)
    cases = [random_case(rng, justified) for _ in range(300)]
    expected = []
    for _, given, table in cases:
        measures, criteria = [given["measure"]], Criteria(inf, 0, 3000, given["fitnessDemerits"])
        expected.append(
            [
                solve(table, measures, criteria),
                solve_within(table, measures, replace(criteria, tolerance=1)),
            ]
        )
    found = page.evaluate(
        f"""(text) => {{ {joined_modules("live/breaker.js")}
          return eval(text).map((c) => [optimumFit(...c), feasibleOptimum(...c, 1)]);
        }}""",
        json.dumps([case[:2] for case in cases]),
    )
    assert found == expected
    assert 0 < sum(first_pass is None for _, first_pass in expected) < len(cases)
