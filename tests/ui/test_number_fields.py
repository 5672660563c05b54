import pytest

from zonify import InputError, RouteSettings
from zonify.text.messages import Message, translate
from zonify.ui import tables, widgets
from zonify.ui.number_fields import typed_number
from zonify.ui.workspace import Workspace


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,6", 1.6),
        ("1.6", 1.6),
        ("0,001", 0.001),
        ("0.001", 0.001),
        (",5", 0.5),
        (" 7 000 ", 7000),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.000.000", 1e6),
        ("-2", -2),
        *((text, None) for text in ("", ",", "1,2,3", "1.6 km", "nan", "1..5")),
    ],
)
def test_either_mark_is_taken_in_either_language(text, value, language):
    assert typed_number(text, language) == value


def test_a_mark_that_could_be_either_follows_the_language_and_the_fields_range():
    assert [typed_number("7.500", language) for language in ("en", "es")] == [7.5, 7500]
    assert typed_number("1.600", "es", most=50) == 1.6


def test_a_tiny_setting_is_not_shown_as_zero():
    assert translate(Message("{n}", n=0.00002), "es") == "0,00002"


@pytest.mark.parametrize(
    "text", ["-34.5,-58.25", "-34,5; -58,25", "-34,5, -58,25", "-34.5 , -58.25"]
)
def test_a_place_may_have_decimal_commas(text):
    assert RouteSettings(depot=text).depot == (-34.5, -58.25)


def test_a_place_whose_commas_could_be_either_is_refused():
    with pytest.raises(InputError, match="latitude and a longitude"):
        RouteSettings(depot="-34,5,-58,25")


def test_a_table_shows_the_languages_marks_and_keeps_its_numbers(monkeypatch):
    shown = []
    monkeypatch.setattr(widgets, "current", lambda: Workspace("es"))
    monkeypatch.setattr(tables.st, "dataframe", lambda table, **_: shown.append(table))
    tables.show_table([{"name": "Ruta 2.5", "kg": 1234.5}])
    assert shown[0].to_string().split()[-3:] == ["Ruta", "2.5", "1.234,5"]
    assert shown[0].data["kg"].tolist() == [1234.5]
