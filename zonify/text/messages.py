"""Sentences for users, written in English and translated when they are shown."""

import re
from numbers import Real
from typing import Any, Self

from zonify.text.catalogues import translations
from zonify.text.numbers import number_text

LANGUAGES = {"en": "English", "es": "Español"}
DECIMALS = 4
# A setting such as alpha may be so small that the usual decimals would show it as 0.
TINY, TINY_DECIMALS = 0.001, 8
PLACEHOLDER = re.compile(r"\{(\w+)\}")


class Message(str):
    """An English sentence that remembers its template, so that it can be said in Spanish too.

    With a `plural`, the value `count` chooses between the two.
    """

    template: str
    plural: str | None
    values: dict[str, Any]

    def __new__(cls, template: str, plural: str | None = None, /, **values: Any) -> Self:
        message = super().__new__(cls, _said(template, plural, values, "en"))
        message.template, message.plural, message.values = template, plural, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str, str | None], dict[str, Any]]:
        return (self.template, self.plural), self.values

    def with_values(self, **values: Any) -> "Message":
        return Message(self.template, self.plural, **self.values | values)


def translate(value: Any, language: str) -> str:
    """Say a message, number or list in a language. Other text is the user's and stays as it is."""
    if isinstance(value, Message):
        return _said(value.template, value.plural, value.values, language)
    if isinstance(value, list | tuple):
        return ", ".join(translate(item, language) for item in value)
    if isinstance(value, Real):
        is_tiny = 0 < float(value) < TINY
        return number_text(value, language, TINY_DECIMALS if is_tiny else DECIMALS)
    return str(value)


def first_few(items: list[Any], count: int = 8) -> list[Any]:
    if len(items) <= count:
        return items
    return [*items[:count], Message("and {count} more", count=len(items) - count)]


def _said(template: str, plural: str | None, values: dict[str, Any], language: str) -> str:
    template = translations(language).of(template, plural, values.get("count", 1) if plural else 1)
    # Not str.format: templates also come from project files, and must not reach attributes.
    return PLACEHOLDER.sub(lambda hit: translate(values.get(hit[1], hit[0]), language), template)
