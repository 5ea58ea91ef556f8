"""A folder that a release built, with its pickled doctrees, still serves."""

import pytest

from tests.projects import Project, sphinx_build
from tests.support import TALE, needs

from .releases import RELEASES, run_release

pytestmark = needs("git")

PAGES = {"text": "index.txt", "man": "tale.1", "html": "index.html"}
# Whether quotes are curled depends on the builder that read the source.
CONF = "extensions = ['sphinxcontrib_kpbreak']\nproject = 'tale'\nsmartquotes = False\n"
SOURCE = f"""\
Tale
====

.. kpbreak::
   :align: justify
   :shape: 4:30, 0:50
   :ties-off: name
   :last-line: 9

   {TALE}

   .. kpbreak::
      :language: de
      :hyphenate:

      Die Donaudampfschifffahrtsgesellschaft steht z. B. auf S. 12 im Verzeichnis.

.. kpbreak::
   :off:

   Some :tie:`tied words` here.

{TALE[:55]} :tie:`these words stay together` on a line.
"""


@pytest.fixture(scope="module", params=RELEASES)
def released_build(request, tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("released"))
    project.write("conf.py", CONF)
    source = project.write("index.rst", SOURCE).source
    run_release(request.param, "sphinx", "-W", "-b", "text", source, source.parent / "out")
    return source, source.parent / "out"


def test_its_doctrees_give_the_pages_of_a_fresh_build(released_build, tmp_path):
    source, out = released_build
    doctree = out / ".doctrees" / "index.doctree"
    pickled = doctree.stat().st_mtime_ns
    for builder, name in PAGES.items():
        old, fresh = (
            sphinx_build(source, folder, builder, "-Wa", extension=False)
            for folder in (out, tmp_path / builder)
        )
        assert (old.status, old.log) == (0, "")
        assert old.read(name) == fresh.read(name)
    assert doctree.stat().st_mtime_ns == pickled, "the source was read again"


def test_its_pages_are_brought_up_to_date(released_build):
    source, out = released_build
    updated = out.with_name("updated")
    updated.mkdir()
    (updated / "index.txt").write_text("As the release set it.\n")
    built = sphinx_build(source, updated, "text", "-d", out / ".doctrees", extension=False)
    assert built.read("index.txt").startswith("Tale\n")
