"""`--init`: write the settings that a project's own files suggest."""
