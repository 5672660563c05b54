"""Translated text that stays text, and widgets whose values outlast a page."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import streamlit as st

from zonify.errors import ZonifyError
from zonify.messages import Message, translate
from zonify.readers.files import File, bundled
from zonify.settings import LABELS, RANGES
from zonify.ui.workspace import Workspace

# Streamlit makes links, emoji and icons of these even when their punctuation is escaped.
AUTOMATIC_MARKUP = re.compile(r":(?=//|[\w+/-]+[:\[])|(?<=\w)@|\bwww(?=\.)", re.I)


def current() -> Workspace:
    return st.session_state["workspace"]


def say(message: Any) -> str:
    return translate(message, current().language)


def t(template: str, /, **values: Any) -> str:
    """Translate a label. Where the values hold users' text, use `literal` or a plain widget."""
    return say(Message(template, **values))


def literal(message: Any) -> str:
    """Markdown that shows exactly the translated message."""
    text = AUTOMATIC_MARKUP.sub("\\g<0>\u2060", " ".join(say(message).split()))
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)


def warn(messages: Iterable[Message]) -> None:
    for message in messages:
        st.warning(literal(message), icon=":material/warning:")


def guarded(action: Callable[..., Any], *arguments: Any) -> Callable[..., None]:
    """A widget callback whose refusal is shown at the top of the page."""

    def run(*more: Any) -> None:
        try:
            action(*arguments, *more)
        except ZonifyError as error:
            current().problem = error.message

    return run


def kept(widget: Callable[..., Any], label: str, name: str, default: Any, **options: Any) -> Any:
    """Show a widget whose value is held in the workspace under `name`."""
    workspace = current()
    value, choices = workspace.form.get(name, default), options.get("options")
    if choices is not None and not set(value if isinstance(value, list) else [value]) <= set(
        choices
    ):
        value = default
    key = f"{name}.{workspace.language}"
    workspace.form[name] = st.session_state[key] = value

    def remember() -> None:
        workspace.form[name] = st.session_state[key]

    widget(label, key=key, on_change=remember, **options)
    return value


def choice(
    widget: Callable[..., Any],
    label: str,
    name: str,
    labels: Mapping[Any, str],
    default: Any = None,
    **options: Any,
) -> Any:
    first = default if default in labels else next(iter(labels))
    shown = {value: say(text) for value, text in labels.items()}
    return kept(widget, label, name, first, options=list(shown), format_func=shown.get, **options)


def setting(name: str, default: Any, step: float, group: str = "solve", **options: Any) -> Any:
    """A number field with the label and the bounds of a setting."""
    low, high = RANGES[name]
    return kept(
        st.number_input,
        options.pop("label", None) or say(LABELS[name]),
        f"{group}.{name}",
        type(low)(default),
        min_value=low,
        max_value=high,
        step=step,
        **{"format": "%d" if isinstance(low, int) else "%g", **options},
    )


def uploader(label: str, name: str, on_file: Callable[[File], None], **options: Any) -> None:
    """Hand on each upload once. The widget is then emptied, so the same file can come again.

    Files that are chosen together, as the parts of a shapefile, arrive as one archive.
    """
    turn = st.session_state.setdefault(f"{name}.turn", 0)
    key = f"{name}.{turn}"

    def received() -> None:
        if uploads := st.session_state[key]:
            st.session_state[f"{name}.turn"] += 1
            on_file(bundled([File(upload.name, upload.getvalue()) for upload in uploads]))

    st.file_uploader(
        label,
        key=key,
        on_change=guarded(received),
        disabled=current().busy,
        accept_multiple_files=True,
        **options,
    )


def action(label: str, callback: Callable[..., Any], *arguments: Any, **options: Any) -> None:
    """A button that waits its turn while a job runs."""
    options["disabled"] = options.get("disabled", False) or current().busy
    st.button(label, on_click=guarded(callback, *arguments), **options)


def download(label: str, name: str, make: Callable[[], bytes], **options: Any) -> None:
    """The file is made only when it is asked for."""
    icon = ":material/download:"
    st.download_button(
        label, make, name, "application/octet-stream", on_click="ignore", icon=icon, **options
    )


def file_stem(name: str) -> str:
    return "-".join(re.findall(r"\w+", name.lower()))[:40] or "zonify"
