import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Work in an empty folder with a few network files."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "toggle.topo").write_text("Source Target Type\nA B 2\nB A 2\n")
    (tmp_path / "loop.topo").write_text("Source Target Type\nκ B 1\nB κ 2\n", encoding="utf-8")
    (tmp_path / "bad.json").write_text('{"genes": []}')
    return tmp_path
