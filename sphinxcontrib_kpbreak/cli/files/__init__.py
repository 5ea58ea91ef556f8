"""Bytes on disk: reading them as text, and writing them without loss."""
