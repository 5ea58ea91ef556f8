"""The paper's special layouts: indexes, program text and streams."""
