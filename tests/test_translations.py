import ast
import pickle

import pytest

from tests.catalogue import LOCALES, SOURCE, calls, read, templates, update
from zonify.errors import InputError
from zonify.text.catalogues import translations
from zonify.text.messages import PLACEHOLDER, Message, translate

SHOWN_AS_THEY_ARE = {"**zonify**", "GeoJSON", "search"}
SILENT = {"get", "pop", "setdefault", "switch_page", "space", "columns"}
JOBS = "The server is already running {} {}; try again in a minute."


def test_every_sentence_has_a_spanish_one_with_the_same_placeholders():
    spanish = [each for each in read(LOCALES / "es.po") if each.id]
    assert {each.id for each in spanish} == templates(), "Run: python -m tests.catalogue"
    pairs = [
        pair
        for each in spanish
        for pair in (
            zip(each.id, each.string, strict=True)
            if each.pluralizable
            else [(each.id, each.string)]
        )
    ]
    assert [
        english
        for english, translated in pairs
        if not translated
        or set(PLACEHOLDER.findall(english)) != set(PLACEHOLDER.findall(translated))
    ] == []


def test_every_plural_has_a_count_to_go_by():
    uncounted = [
        call.args[0].value
        for path, call in calls()
        if getattr(call.func, "id", None) in ("Message", "t")
        and path.parent.name != "findings"  # Those get their values when they are found.
        and sum(isinstance(each, ast.Constant) for each in call.args) == 2
        and "count" not in {keyword.arg for keyword in call.keywords}
    ]
    assert uncounted == []


@pytest.mark.parametrize(
    ("count", "english", "spanish"), [(1, "job", "1 tarea;"), (2, "jobs", "2 tareas;")]
)
def test_a_count_chooses_between_singular_and_plural(count, english, spanish):
    forms = (JOBS.format("{count}", "job"), JOBS.format("{count}", "jobs"))
    message = pickle.loads(pickle.dumps(InputError(Message(*forms, count=count)))).message
    assert message == JOBS.format(count, english)
    assert spanish in translate(message, "es")


def test_a_sentence_that_was_reworded_keeps_its_spanish_for_older_projects(tmp_path):
    stored = "No column of street names was found; call it “name”."
    assert stored not in templates()
    assert translate(Message(stored), "es").startswith("No se ")
    copy = tmp_path / "es.po"
    copy.write_bytes((LOCALES / "es.po").read_bytes())
    update(copy)
    assert read(copy).obsolete[stored].string == translations("es").of(stored)


def test_no_page_shows_words_that_bypass_translation():
    bare = [
        (path.name, call.args[0].value)
        for path, call in calls()
        if SOURCE / "ui" in path.parents
        and getattr(getattr(call.func, "value", None), "id", None) == "st"
        and call.func.attr not in SILENT
        and call.args
        and isinstance(call.args[0], ast.Constant)
        and call.args[0].value not in SHOWN_AS_THEY_ARE
    ]
    assert bare == []


def test_numbers_and_nested_messages_follow_the_language_but_users_text_does_not():
    message = Message(
        "Outline: {streets}.", streets=[Message("open land"), "open land {streets}", 1234.5]
    )
    assert message == "Outline: open land, open land {streets}, 1,234.5."
    assert translate(message, "es") == "Contorno: terreno abierto, open land {streets}, 1.234,5."
