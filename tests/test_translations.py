import ast

from tests.catalogue import SOURCE, calls, templates
from zonify.text.messages import PLACEHOLDER, Message, catalogue, translate

SHOWN_AS_THEY_ARE = {"**zonify**", "GeoJSON", "search"}
SILENT = {"get", "pop", "setdefault", "switch_page", "space", "columns"}


def test_every_sentence_has_a_spanish_one_with_the_same_placeholders():
    spanish = catalogue("es")
    assert sorted(spanish) == sorted(templates())
    assert [
        t for t in spanish if set(PLACEHOLDER.findall(t)) != set(PLACEHOLDER.findall(spanish[t]))
    ] == []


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
