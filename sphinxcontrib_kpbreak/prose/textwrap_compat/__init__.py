"""The keywords of `textwrap.wrap` that the engine has no option for."""
