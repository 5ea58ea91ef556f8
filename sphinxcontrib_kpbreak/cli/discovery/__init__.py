"""Which files the command takes."""
