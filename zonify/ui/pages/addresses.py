"""Give the addresses, and see how each was placed."""

import math
from functools import partial

import numpy as np
import streamlit as st

from zonify.actions.addresses import remove_addresses
from zonify.addresses.words import HOW_WORDS, describe_addresses, doubts_in_words
from zonify.city.address_titles import titles_of
from zonify.city.addresses import Addresses, How
from zonify.city.model import City
from zonify.export.address_list import placing_bytes
from zonify.export.for_residents import address_file
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import edge_of
from zonify.text.messages import Message
from zonify.ui.links import link
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import GREEN, ORANGE, Overlay
from zonify.ui.panels import address_file as fields
from zonify.ui.tables import show_table
from zonify.ui.widgets import action, choice, download, file_stem, literal, say, t
from zonify.ui.workspace import Workspace

SOURCES = {"list": Message("From my own list"), "map": Message("From the map")}
MAP_HEIGHT = 440
MOST_DOTS = MOST_ROWS_SHOWN = 2000


def show(workspace: Workspace) -> None:
    city = workspace.opened.city
    side, main = st.columns([1, 2], gap="medium")
    with side:
        in_use = "map" if city.addresses and not city.addresses.file else "list"
        label = t("This page is optional. Where are the addresses?")
        if choice(st.radio, label, "addresses.source", SOURCES, in_use, horizontal=True) == "map":
            fields.offer_the_maps(workspace)
        else:
            fields.offer_a_list(workspace)
        if city.addresses:
            _next_steps(workspace)
    with main:
        if city.addresses is None:
            overlay = Overlay(city).add_lines(city.area.boundary, "boundary", GREEN, 2)
            show_map(overlay, "addresses_map", MAP_HEIGHT)
        else:
            _show_placed(city, city.addresses)


def _next_steps(workspace: Workspace) -> None:
    project, language = workspace.opened, workspace.language
    label, make = (
        t("How each row was placed"),
        partial(placing_bytes, project.city, ".csv", language),
    )
    if project.plan:
        label, make = (
            t("Addresses with their zones and days"),
            partial(address_file, project, ".csv", language),
        )
    download(label, f"{file_stem(project.city.name)}-addresses.csv", make, width="stretch")
    action(t("Remove the addresses"), workspace.apply, remove_addresses, width="stretch")
    link("waste", t("Let them carry the waste"))
    link("zones", t("Go on to the zones"))


def _show_placed(city: City, addresses: Addresses) -> None:
    headline, *details = map(literal, describe_addresses(addresses))
    st.markdown(f"**{headline}**")
    st.caption(" ".join(details))
    doubtful, unplaced = np.flatnonzero(addresses.is_doubtful), np.flatnonzero(~addresses.is_placed)
    is_housed = np.isin(np.arange(len(city.blocks.ends)), edge_of(addresses.kerb))
    overlay = Overlay(city).mark_edges(is_housed, "addresses", GREEN, 1.5)
    pinned = doubtful[:: math.ceil(len(doubtful) / MOST_DOTS) or 1]
    said = zip(titles_of(city, pinned), _reasons(addresses, pinned), strict=True)
    overlay.add_dots(addresses.xy[pinned], [f"{title}: {why}" for title, why in said], ORANGE)
    legend = [f":green[━ {t('streets with addresses')}]"]
    if len(doubtful):
        shown = t("doubtful: {shown} of {count}", shown=len(pinned), count=len(doubtful))
        legend.append(f":orange[● {shown}]")
    st.markdown(" &nbsp; ".join(legend))
    show_map(overlay, "addresses_map", MAP_HEIGHT)
    for title, rows in (
        (t("Not placed: {count}", count=len(unplaced)), unplaced),
        (t("Doubtful: {count}", count=len(doubtful)), doubtful),
    ):
        if len(rows):
            st.markdown(f"**{title}**")
            _show_rows(city, addresses, rows[:MOST_ROWS_SHOWN])
    if max(len(unplaced), len(doubtful)) > MOST_ROWS_SHOWN:
        st.caption(
            t("A table shows up to {limit} rows; the download has all.", limit=MOST_ROWS_SHOWN)
        )


def _show_rows(city: City, addresses: Addresses, rows: Ints) -> None:
    columns = {t("Address"): titles_of(city, rows), t("Why"): _reasons(addresses, rows)}
    if addresses.file:
        columns = {t("Row"): addresses.rows[rows].astype(str).tolist(), **columns}
    show_table(
        [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    )


def _reasons(addresses: Addresses, rows: Ints) -> list[str]:
    return [
        say(HOW_WORDS[How(how)] if how >= How.NO_ADDRESS else doubts_in_words(doubts))
        for how, doubts in zip(addresses.how[rows], addresses.doubts[rows].tolist(), strict=True)
    ]
