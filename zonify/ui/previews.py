"""Show a handout over the page, before it is downloaded."""

from collections.abc import Callable
from typing import Literal

import streamlit as st

from zonify.errors import ZonifyError
from zonify.export.preview import page_pictures
from zonify.ui.widgets import literal, t

MOST_PAGES = 6
PAGE_HEIGHT_PIXELS = 600


def pdf_preview(label: str, make: Callable[[], bytes], caption: str = "") -> None:
    def show(pdf: bytes) -> None:
        if caption:
            st.caption(caption)
        for number, picture in enumerate(page_pictures(pdf, MOST_PAGES), 1):
            title = t("page {number}", number=str(number))
            st.container(border=True).image(picture, width="stretch", alt=title)

    _button(label, make, show, "medium")


def page_preview(label: str, make: Callable[[], bytes]) -> None:
    """The page itself, which can be tried out."""

    def show(page: bytes) -> None:
        st.iframe(page.decode(), height=PAGE_HEIGHT_PIXELS, alt=label)

    _button(label, make, show, "large")


def _button(
    label: str,
    make: Callable[[], bytes],
    show: Callable[[bytes], None],
    width: Literal["medium", "large"],
) -> None:
    @st.dialog(label, width=width)
    def dialog() -> None:
        try:
            with st.spinner(t("Making the preview")):
                made = make()
            show(made)
        except ZonifyError as error:
            st.error(literal(error.message), icon=":material/error:")

    if st.button(label, icon=":material/visibility:", width="stretch"):
        dialog()
