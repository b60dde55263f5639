import pytest

from qwidgets._course import _workspace, write_notebooks

HEADER = "---\nkernelspec: {name: python3, display_name: Python 3}\n---\n"


@pytest.fixture
def book(tmp_path, monkeypatch):
    pages = [tmp_path / "one.md", tmp_path / "two.md"]
    monkeypatch.setattr(_workspace, "pages", lambda: pages)

    def publish(edition):
        for page in pages:
            page.write_text(f"{HEADER}# {edition}\n")

    publish("First edition")
    return publish


def test_a_new_edition_replaces_only_untouched_notebooks(book, tmp_path):
    folder = tmp_path / "my course"
    write_notebooks(folder)
    mine = (folder / "one.ipynb").read_text().replace("First edition", "My notes")
    (folder / "one.ipynb").write_text(mine)

    book("Second edition")
    for _ in range(2):
        assert "Kept your versions of: one.ipynb" in write_notebooks(folder)
        assert (folder / "one.ipynb").read_text() == mine
        assert "Second edition" in (folder / "two.ipynb").read_text()


@pytest.mark.parametrize("record", [None, "not JSON", "[]"])
def test_a_file_that_we_did_not_write_is_kept(book, tmp_path, record):
    (tmp_path / "one.ipynb").write_text("mine")
    if record:
        (tmp_path / ".qwidgets-notebooks.json").write_text(record)
    write_notebooks(tmp_path)
    assert (tmp_path / "one.ipynb").read_text() == "mine"


def test_a_deleted_notebook_comes_back(book, tmp_path):
    write_notebooks(tmp_path)
    (tmp_path / "one.ipynb").unlink()
    assert "Wrote 1 of the 2" in write_notebooks(tmp_path)
    assert "First edition" in (tmp_path / "one.ipynb").read_text()
