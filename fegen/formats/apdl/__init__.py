"""ANSYS Mechanical APDL: decks, snippets and mesh files."""
