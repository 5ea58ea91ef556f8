"""The name, section and summary that a man page needs and most documents lack."""
