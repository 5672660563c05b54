"""Make a page's field from a setting's declaration."""

from collections.abc import Collection, Iterable
from typing import Any

import streamlit as st

from zonify.settings.setting import settings_of
from zonify.text.messages import Message
from zonify.ui.number_fields import number_field
from zonify.ui.widgets import choice, current, kept, say

DETECT: dict[Any, str] = {None: Message("Detect")}


def setting_field(record: type, name: str, group: str, value: Any, **options: Any) -> Any:
    """The form holds it as `group.name`, starting from `value`. `options` are the widget's; they
    may give another `label`, `help`, `widget` or `choices`."""
    declared, key, project = settings_of(record)[name], f"{group}.{name}", current().project
    label = options.pop("label", None) or declared.title(
        project.city.waste.unit if project else None
    )
    options.setdefault("help", declared.help and say(declared.help))
    choices = options.pop("choices", declared.choices)
    if declared.bounds:
        return number_field(label, key, value, declared.bounds, **options)
    if isinstance(declared.default, bool):
        return kept(options.pop("widget", st.checkbox), say(label), key, value, **options)
    if choices is None:
        return (
            kept(st.text_input, say(label), key, value or "", **options).strip() or declared.default
        )
    if declared.listed:
        shown = {each: say(text) for each, text in choices.items()}
        return kept(
            st.multiselect,
            say(label),
            key,
            list(value),
            options=list(shown),
            format_func=lambda each: shown.get(each, each),
            **options,
        )
    widget = options.pop("widget", st.selectbox)
    if declared.default is None and options.pop("detects", True):
        choices = DETECT | dict(choices)
    return choice(widget, say(label), key, choices, value, **options)


def optional_field(
    record: type, name: str, group: str, value: Any, usual: Any, question: str
) -> Any:
    """A check box, and the field once it is ticked. Unticked, the setting is None."""
    is_ticked = kept(st.checkbox, question, f"{group}.has_{name}", value is not None)
    return setting_field(record, name, group, value or usual) if is_ticked else None


def other_fields(values: Any, group: str, shown: Collection[str]) -> None:
    """Every setting of a record that is not `shown` elsewhere, so that a new one has its field."""
    record: type = type(values)
    for name in settings_of(record):
        if name not in shown:
            setting_field(record, name, group, getattr(values, name))


def in_form(record: type, group: str, names: Iterable[str] | None = None) -> dict[str, Any]:
    """The values of those of a record's fields that have been shown."""
    form = current().form
    keys = {name: f"{group}.{name}" for name in names or settings_of(record)}
    return {name: form[key] for name, key in keys.items() if key in form}


def as_choices(texts: Iterable[str]) -> dict[Any, str]:
    return {text: text for text in texts}


def encoding_field(record: type, group: str, value: str | None) -> str | None:
    """Any other than the usual ones can be typed."""
    usual = (
        "utf-8",
        *(f"cp{page}" for page in range(1250, 1259)),
        "cp850",
        "mac-roman",
        *filter(None, [value]),
    )
    return setting_field(
        record, "encoding", group, value, choices=as_choices(usual), accept_new_options=True
    )
