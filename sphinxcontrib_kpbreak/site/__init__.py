"""`--site`: mark the prose of pages that another generator has built."""
