"""Translated text that stays text, and widgets whose values outlast a page."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from zonify.errors import ZonifyError
from zonify.findings.model import NOTE, Finding
from zonify.project.model import Project
from zonify.readers.files import File, bundled
from zonify.text.messages import Message, translate
from zonify.ui.tabs import this_tab
from zonify.ui.workspace import Workspace

# Streamlit makes links, emoji and icons of these even when their punctuation is escaped.
AUTOMATIC_MARKUP = re.compile(r":(?=//|[\w+/-]+[:\[])|(?<=\w)@|\bwww(?=\.)", re.I)
NOTHING = "\0"  # Stands for None in a list, which Streamlit would show as no choice at all.
Setter = Callable[[Any], None]


def current() -> Workspace:
    return this_tab().workspace


def say(message: Any) -> str:
    return translate(message, current().language)


def t(template: str, plural: str | None = None, /, **values: Any) -> str:
    """Translate a label. Where the values hold users' text, use `literal` or a plain widget."""
    return say(Message(template, plural, **values))


def literal(message: Any) -> str:
    """Markdown that shows exactly the translated message."""
    text = AUTOMATIC_MARKUP.sub("\\g<0>\u2060", " ".join(say(message).split()))
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)


def warn(messages: Iterable[Message]) -> None:
    for message in messages:
        st.warning(literal(message), icon=":material/warning:")


def show_findings(findings: Iterable[Finding]) -> None:
    for finding in findings:
        if finding.level == NOTE:
            st.info(literal(finding.text), icon=":material/info:")
        else:
            warn([finding.text])


def guarded(action: Callable[..., Any], *arguments: Any) -> Callable[..., None]:
    """A widget callback that acts only on what its tab shows. A refusal is shown on the page."""

    def run(*more: Any) -> None:
        tab = this_tab()
        try:
            tab.begin_action()
            action(*arguments, *more)
        except ZonifyError as error:
            tab.problem = error.message

    return run


def kept(
    widget: Callable[..., Any],
    label: str,
    name: str,
    default: Any,
    on_set: Setter | None = None,
    **options: Any,
) -> Any:
    """Show a widget whose value is held in the workspace under `name`.

    With `on_set`, the project holds the value. It is then `default`, and a change is handed on.
    """
    workspace = current()
    value, choices = (
        default if on_set else workspace.form.get(name, default),
        options.get("options"),
    )
    if choices is not None:
        if (
            options.get("accept_new_options")
            and not isinstance(value, list)
            and value not in choices
        ):
            choices = [*choices, value]
        if not set(value if isinstance(value, list) else [value]) <= set(choices):
            value = default
        options["options"] = [NOTHING if each is None else each for each in choices]
    key = this_tab().key_for(name, value)
    workspace.form[name] = value
    st.session_state[key] = NOTHING if value is None else value

    def remember() -> None:
        chosen = None if st.session_state[key] == NOTHING else st.session_state[key]
        if this_tab().is_news(name, key, chosen):
            take(name, chosen, on_set)

    widget(label, key=key, on_change=remember, **options)
    return value


def take(name: str, value: Any, on_set: Setter | None) -> None:
    """What a field was just changed to."""
    tab = this_tab()
    tab.workspace.set_field(name, value)
    tab.changed.add(name)
    tab.note_change()
    if on_set:
        try:
            on_set(value)
        except ZonifyError as error:
            tab.problem = error.message


def choice(
    widget: Callable[..., Any],
    label: str,
    name: str,
    labels: Mapping[Any, str],
    default: Any = None,
    **options: Any,
) -> Any:
    first = default if default in labels else next(iter(labels))
    shown = {NOTHING if value is None else value: say(text) for value, text in labels.items()}
    return kept(
        widget,
        label,
        name,
        first,
        options=list(labels),
        format_func=lambda value: shown.get(value, value),
        **options,
    )


def uploader(label: str, name: str, on_file: Callable[[File], None], **options: Any) -> None:
    """Hand on each upload once. The widget is then emptied, so the same file can come again.

    Files that are chosen together, as the parts of a shapefile, arrive as one archive.
    """
    tab = this_tab()
    key = f"{name}.{len(tab.uploads)}"

    def received(uploads: Sequence[UploadedFile]) -> None:
        if uploads and tab.claim(uploads[0].file_id):
            guarded(
                on_file, bundled([File(upload.name, upload.getvalue()) for upload in uploads])
            )()

    # Runs of the page can overlap, so the callback may come twice for one upload, or not at all.
    uploads = st.file_uploader(
        label,
        key=key,
        on_change=lambda: received(st.session_state[key]),
        disabled=tab.workspace.busy,
        accept_multiple_files=True,
        **options,
    )
    if uploads:
        received(uploads)
        st.rerun()


def action(label: str, callback: Callable[..., Any], *arguments: Any, **options: Any) -> None:
    """A button that waits its turn while a job runs."""
    workspace = current()

    def clicked() -> None:
        workspace.check_idle()  # The click may be older than the job.
        callback(*arguments)

    options["disabled"] = options.get("disabled", False) or workspace.busy
    st.button(label, on_click=guarded(clicked), **options)


def download(
    label: str, name: str, make: Callable[[], bytes], hands_over: bool = False, **options: Any
) -> None:
    """The file is made only when it is asked for. One that `hands_over` the plan ends the path."""
    workspace = current()
    shown = workspace.what_is_handed_over if hands_over else None

    def made() -> bytes:
        workspace.handed_over = shown or workspace.handed_over
        return make()

    icon = ":material/download:"
    st.download_button(
        label, made, name, "application/octet-stream", on_click="ignore", icon=icon, **options
    )


def file_stem(name: str) -> str:
    return "-".join(re.findall(r"\w+", name.lower()))[:40] or "zonify"


def stream_stem(project: Project) -> str:
    """For a file of the open stream alone."""
    stem = file_stem(project.city.name)
    return f"{stem}-{file_stem(project.stream)}" if project.other_streams else stem
