"""The docstrings and comments of Python source."""
