"""The algorithms of Knuth and Plass, *Breaking Paragraphs into Lines*. Numbers only."""
