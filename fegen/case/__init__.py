"""Reading and checking case files, with their units and materials."""
