import pytest

from qwidgets import _extras
from qwidgets.cli import main


@pytest.mark.parametrize("command", ["notebooks", "lab", "homework"])
def test_help(command, capsys):
    with pytest.raises(SystemExit) as exit:
        main([command, "--help"])
    assert exit.value.code == 0
    assert f"usage: qwidgets {command}" in capsys.readouterr().out


def test_a_missing_extra_is_named(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(_extras, "find_spec", lambda module: None)
    assert main(["lab", str(tmp_path)]) == 1
    assert 'pip install ".[lab]"' in capsys.readouterr().err


def test_a_file_in_place_of_the_folder_gets_a_sentence(capsys, tmp_path):
    (tmp_path / "notes").write_text("mine")
    assert main(["notebooks", str(tmp_path / "notes")]) == 1
    assert "is a file" in capsys.readouterr().err
