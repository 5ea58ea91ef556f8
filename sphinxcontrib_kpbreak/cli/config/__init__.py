"""The settings that apply to a file."""
