import unicodedata

import pypdf
import pytest

from tests.towns import grid
from zonify import FleetSettings, open_project, solve, write_plan
from zonify.cli import main
from zonify.export import fonts, lettering

# Linear B: no package brings a font for it.
ANCIENT = "\U00010012\U0001001c\U00010030"


@pytest.fixture(autouse=True)
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(fonts, "_system_fonts", list)
    fonts.font_for.cache_clear()


def town_with(**tags):
    return grid(2, 2, tags=lambda name: tags if name == "Calle 1" else {})


def named(name, **tags):
    town = town_with(**tags)
    town.ways[2][1]["name"] = name
    return town


def sheet_text(town, folder):
    write_plan(solve(town.city(), FleetSettings(trucks=1)), folder / "a.zonify")
    write_plan(open_project(folder / "a.zonify").plan, folder / "a.pdf")
    return pypdf.PdfReader(folder / "a.pdf").pages[1].extract_text()


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("name", ["明治通り", "ถนนพระราม", "Τσιμισκή", "რუსთაველი"])
def test_a_name_is_printed_in_its_own_script(name, tmp_path):
    assert name in sheet_text(named(name, **{"name:en": "Latin"}), tmp_path)


def test_arabic_is_joined_and_runs_from_the_right_within_a_list_that_runs_from_the_left():
    runs = lettering._runs("Streets: شارع النيل, باب 7, Elm St", fonts.FONT)
    assert [run.text for run in runs] == [
        "Streets: ",
        "النيل",
        " ",
        "شارع",
        ", 7 ",
        "باب",
        ", Elm St",
    ]
    glyphs, _ = lettering._shaped(runs[3], 10)
    assert unicodedata.name(glyphs[-1]) == "ARABIC LETTER SHEEN INITIAL FORM"
    assert unicodedata.normalize("NFKC", glyphs[0]) == "ع"


@pytest.mark.filterwarnings("error::UserWarning")
def test_without_a_font_the_maps_latin_name_is_printed(tmp_path):
    assert "Knossos Road" in sheet_text(named(ANCIENT, **{"name:en": "Knossos Road"}), tmp_path)


def test_with_neither_there_is_a_warning(tmp_path, capsys):
    with pytest.warns(UserWarning, match="No font on this computer"):
        assert "???" in sheet_text(named(ANCIENT), tmp_path)
    assert main(["solve", str(tmp_path / "a.zonify"), "--trucks=1", f"-o={tmp_path}/b.pdf"]) == 0
    assert "No font on this computer" in capsys.readouterr().err


def test_a_font_of_the_computer_is_used_for_a_script_that_no_package_has(monkeypatch):
    path = fonts._package_file("matplotlib", "mpl-data/fonts/ttf/STIXGeneral.ttf")
    letter = "\u2a0b"
    monkeypatch.setattr(fonts, "_packaged", lambda *_: [])
    monkeypatch.setattr(
        fonts, "_system_fonts", lambda: [("broken.ttf", {ord(letter)}), (path, {ord(letter)})]
    )
    assert fonts.font_for(letter, fonts.FONT) == path
