"""What keeps a stranger's document from running code, reading files or filling memory."""
