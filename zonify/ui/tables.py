"""Tables and charts whose numbers are written as in the rest of the page."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from zonify.text.numbers import NUMBER_MARKS
from zonify.ui.widgets import current, say

DIGITS_IN_A_GROUP = 3


def show_table(rows: Sequence[Mapping[str, Any]], **options: Any) -> None:
    """The cells stay numbers, so that columns still sort by size."""
    table = pd.DataFrame(rows)
    numbers = table.select_dtypes("number").columns
    st.dataframe(table.style.format(say, subset=numbers, na_rep=""), hide_index=True, **options)


def show_chart(chart: dict[str, Any], **options: Any) -> None:
    """`chart` is in Vega-Lite."""
    thousands, decimal = NUMBER_MARKS[current().language]
    marks = {"thousands": thousands, "decimal": decimal, "grouping": [DIGITS_IN_A_GROUP]}
    locale = {"number": marks | {"currency": ["", ""]}}
    st.vega_lite_chart(chart | {"config": {"locale": locale, "numberFormat": ",.12~r"}}, **options)
