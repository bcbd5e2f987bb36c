"""The finite-element work on a return tube's tongue."""
