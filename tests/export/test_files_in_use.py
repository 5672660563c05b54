"""Outputs that another program has open, as Excel does on Windows."""

import errno
import sys
from pathlib import Path

import pytest

from zonify import InputError
from zonify.cli import commands, main
from zonify.support import atomic


@pytest.fixture
def hold(monkeypatch, request):
    """Open a file in another program. Only Windows then refuses to move it, so others pretend."""
    monkeypatch.setattr(atomic, "PAUSES_SECONDS", ())
    held, replace = set(), Path.replace

    def refusing(source, target):
        if held & {source, target}:
            raise PermissionError(errno.EACCES, "It is used by another process", str(source))
        return replace(source, target)

    if sys.platform == "win32":
        return lambda path: request.addfinalizer(path.open("rb").close)
    monkeypatch.setattr(Path, "replace", refusing)
    return held.add


def test_a_file_in_use_is_refused_before_the_solve(hold, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(commands, "_solve", lambda _: pytest.fail("It was solved."))
    (table := tmp_path / "plan.xlsx").write_text("old")
    hold(table)
    assert main(["solve", "demo", "-o", str(tmp_path / "plan.geojson"), "-o", str(table)]) == 2
    said = capsys.readouterr().err
    assert "plan.xlsx” cannot be written" in said
    assert "close it in other programs" in said
    assert list(tmp_path.iterdir()) == [table]


@pytest.mark.parametrize("opened", ["first", "third", "last"])
def test_a_file_opened_during_the_solve_leaves_all_as_they_were(hold, tmp_path, opened):
    old = ("first", "third", "last")
    for name in old:
        (tmp_path / name).write_text(name)
    hold(tmp_path / opened)
    with pytest.raises(InputError, match=f"{opened}” cannot be written"):
        atomic.write_files({tmp_path / name: b"new" for name in ("first", "new", "third", "last")})
    assert {each.name: each.read_text() for each in tmp_path.iterdir()} == {n: n for n in old}


def test_nothing_is_left_beside_the_files_that_were_replaced(tmp_path):
    (tmp_path / "first").write_text("old")
    atomic.write_files({tmp_path / "first": b"1", tmp_path / "second": b"2"})
    assert {each.name: each.read_text() for each in tmp_path.iterdir()} == {
        "first": "1",
        "second": "2",
    }
