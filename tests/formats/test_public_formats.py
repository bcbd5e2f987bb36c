"""The writers and the reader as a script calls them: with text for a path, and with no options."""

import numpy as np
import pytest

from fegen import InputError, formats


def test_every_writer_takes_text_makes_the_folder_and_returns_the_path(solved_screw, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shaft = solved_screw.models["shaft"]
    model = shaft.model
    paths = [
        formats.write_deck(model, "new/shaft.dat"),
        formats.write_calculix(model, "new/shaft.inp"),
        formats.write_msh(model.mesh, "new/shaft.msh"),
        formats.write_snippet(model.patches, "shaft", "new/shaft.mac"),
        formats.write_vtu(model.mesh, shaft.fields, "new/shaft.vtu"),
    ]
    assert {path.resolve() for path in paths} == set((tmp_path / "new").iterdir())
    for path in paths[:3]:
        read = formats.read_mesh(str(path))
        assert np.allclose(read.points[read.tets], model.mesh.points[model.mesh.tets])


@pytest.mark.parametrize("options", [{"units": "mks"}, {"units": "SI"}, {"loads": "f"}])
def test_a_misspelt_option_never_gives_a_deck_in_other_units(options):
    with pytest.raises(InputError, match=f"{next(iter(options))} = .*it must be"):
        formats.DeckOptions(**options)


def test_a_snippet_needs_a_patch(tmp_path):
    with pytest.raises(InputError, match="no patch"):
        formats.write_snippet([], "shaft", tmp_path / "shaft.mac")
