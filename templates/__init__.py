"""Starter case files and Jinja templates."""
