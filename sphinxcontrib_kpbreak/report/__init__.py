"""Seeing why: the figures of each line as text, and a page that compares the methods."""
