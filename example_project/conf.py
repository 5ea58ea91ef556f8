project = "Tide Tables"
extensions = ["sphinxcontrib_kpbreak"]
man_pages = [("index", "tide-tables", "predict high and low water", [], 1)]
exclude_patterns = ["_build"]
numfig = True

# The line above is all that is needed. These settings turn on the extras that the pages show.
kpbreak_flush_attribution = True
kpbreak_text_index = True
kpbreak_text_links = "notes"
kpbreak_tie_labels = ["Berth"]
kpbreak_hyphenation_exceptions = ["tide-way"]
