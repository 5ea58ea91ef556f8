"""`--to`: convert one document, which may be a stranger's, to text, a man page or HTML."""
