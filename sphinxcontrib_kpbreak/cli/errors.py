"""Faults in what the user gave the command."""


class CommandError(Exception):
    """Shown as one line, with exit status 2."""


def describe(error: Exception) -> str:
    """Give the cause alone: the caller names the file."""
    if isinstance(error, OSError) and error.strerror:
        return error.strerror[0].lower() + error.strerror[1:]
    if isinstance(error, MemoryError):
        return "out of memory"
    return str(error)
