"""The commented starter cases behind `fegen new`."""

import os
from pathlib import Path

from fegen.case.base import suggestion
from fegen.errors import InputError
from fegen.files import write_text
from fegen.templating import template_folder


def starters() -> dict[str, str]:
    """Each template's name, and the comment on its first line that says what it is for."""
    paths = sorted((template_folder() / "cases").glob("*.toml"))
    return {path.stem: path.read_text("utf-8").partition("\n")[0].lstrip("# ") for path in paths}


def new(template: str, folder: str | os.PathLike[str] = ".") -> Path:
    """Write the starter case `<template>.toml` into `folder`, never over an existing file."""
    name = template.lower().removesuffix(".toml")
    if name not in starters():
        raise InputError("there is no such template", suggestion(name, starters()), "TEMPLATE", template)
    path = Path(folder) / f"{name}.toml"
    if path.exists() or path.is_symlink():
        raise InputError("it exists already", "Rename it, or choose another folder with -o.", file=str(path))
    return write_text(path, (template_folder() / "cases" / path.name).read_text("utf-8"))
