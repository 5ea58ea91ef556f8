- id: kpbreak
  name: kpbreak
  description: Re-wrap the paragraphs of Markdown files.
  entry: kpbreak --write --force-exclude
  language: python
  files: (?i)\.(md|markdown)$
  require_serial: true

- id: kpbreak-check
  name: kpbreak (check)
  description: Fail, showing a diff, if a Markdown file would be re-wrapped.
  entry: kpbreak --diff --force-exclude
  language: python
  files: (?i)\.(md|markdown)$
  require_serial: true

- id: kpbreak-rst
  name: kpbreak (reStructuredText)
  description: Re-wrap the paragraphs of reStructuredText files.
  entry: kpbreak --write --force-exclude --from rst
  language: python
  files: (?i)\.rst$
  require_serial: true

- id: kpbreak-rst-check
  name: kpbreak (reStructuredText, check)
  description: Fail, showing a diff, if a reStructuredText file would be re-wrapped.
  entry: kpbreak --diff --force-exclude --from rst
  language: python
  files: (?i)\.rst$
  require_serial: true

- id: kpbreak-python
  name: kpbreak (Python)
  description: Re-wrap the docstring paragraphs that have a line too long.
  entry: kpbreak --write --force-exclude --from python
  language: python
  files: (?i)\.pyi?$
  require_serial: true

- id: kpbreak-python-check
  name: kpbreak (Python, check)
  description: Fail, showing a diff, if a docstring would be re-wrapped.
  entry: kpbreak --diff --force-exclude --from python
  language: python
  files: (?i)\.pyi?$
  require_serial: true

- id: kpbreak-mdx
  name: kpbreak (MDX)
  description: Re-wrap the paragraphs of MDX files.
  entry: kpbreak --write --force-exclude --from mdx
  language: python
  files: (?i)\.mdx$
  require_serial: true

- id: kpbreak-mdx-check
  name: kpbreak (MDX, check)
  description: Fail, showing a diff, if an MDX file would be re-wrapped.
  entry: kpbreak --diff --force-exclude --from mdx
  language: python
  files: (?i)\.mdx$
  require_serial: true
