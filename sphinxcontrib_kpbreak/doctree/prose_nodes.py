"""Kept until the last import of it has moved to `scope`."""

from .scope import is_prose

__all__ = ["is_prose"]
