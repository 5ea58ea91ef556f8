"""Writers for docutils: `docutils --writer=sphinxcontrib_kpbreak.writers.text`.

Each module's `Writer` is public. Importing one makes the `kpbreak` directive and `tie` role known.
"""

from ..doctree.markup import register_markup

register_markup()
