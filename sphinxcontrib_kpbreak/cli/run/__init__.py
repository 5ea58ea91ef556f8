"""What the command does with the files that it has found."""
