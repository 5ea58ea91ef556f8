"""From text to lines: runs, ties, hyphens, widths, and the calls to the breaker."""
