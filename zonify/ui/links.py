"""The pages, and the ways from one to another."""

import streamlit as st

from zonify.text.messages import Message

PAGES = {
    "city": ("app.py", Message("City")),
    "zones": ("pages/2_Solve.py", Message("Zones")),  # pages/3_Result.py shows it too.
    "adjust": ("pages/4_Adjust.py", Message("Adjust")),
    "explore": ("pages/6_Explore.py", Message("Explore")),
    "routes": ("pages/5_Routes.py", Message("Routes")),
    "export": ("pages/7_Export.py", Message("Print and save")),
    "waste": ("pages/1_Waste.py", Message("Waste")),
    "addresses": ("pages/9_Addresses.py", Message("Addresses")),
    "today": ("pages/8_Today.py", Message("Today")),
}


def go_to(page: str) -> None:
    """Change page from a callback, where Streamlit does not allow it directly."""
    st.session_state["destination"] = page


def link(page: str, label: str) -> None:
    st.page_link(PAGES[page][0], label=label, icon=":material/arrow_forward:")
