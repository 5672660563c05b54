"""Say where the waste is, and see it."""

from functools import partial

import streamlit as st

from zonify.actions.today import planning_in_use
from zonify.actions.waste import ASSUMPTIONS_OF, give_period, grow_waste, use_estimate
from zonify.addresses.words import describe_addresses
from zonify.export.tables import left_out_csv
from zonify.plan.words import amount_of
from zonify.schedule.model import WEEK
from zonify.settings.waste import Assumptions, Growth
from zonify.text.messages import Message
from zonify.ui.links import link
from zonify.ui.maps.load_map import show_load_map
from zonify.ui.panels import route_fields, streams, waste_table
from zonify.ui.panels.waste_table import assumed
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import action, choice, download, kept, literal, t
from zonify.ui.workspace import Workspace
from zonify.waste.gaps import can_take_period

SOURCES = {
    "length": Message("By street length"),
    "buildings": Message("By the buildings in the map"),
    "addresses": Message("By the households at each address"),
    "table": Message("From my own table or GIS file"),
}


def show(workspace: Workspace) -> None:
    city = workspace.opened.city
    side, main = st.columns([1, 2], gap="medium")
    with side:
        in_use = city.waste.recipe.method if city.waste.recipe else "table"
        source = choice(st.radio, t("Where is the waste?"), "waste.source", SOURCES, in_use)
        if source == "length":
            rates = assumed(workspace, *ASSUMPTIONS_OF[source])
            _apply_button(workspace, source, rates)
        elif source == "buildings":
            st.caption(
                t(
                    "The map has {count} building in the service area.",
                    "The map has {count} buildings in the service area.",
                    count=len(city.buildings),
                )
            )
            rates = assumed(workspace, *ASSUMPTIONS_OF[source])
            _apply_button(workspace, source, rates)
        elif source == "addresses":
            _by_addresses(workspace)
        else:
            waste_table.show(workspace)
        if workspace.unapplied:
            st.caption(t("Not in use yet."))
        route_fields.offer_streets_with_waste(workspace, city)
        if can_take_period(city.waste):
            _period_field(workspace)
        with st.expander(t("Plan for growth")):
            # The Weighings step shows the same field.
            growth, grow = (
                planning_in_use(workspace.opened).growth,
                partial(workspace.apply, grow_waste),
            )
            setting_field(Growth, "growth", "weigh", growth, on_set=grow, disabled=workspace.busy)
        streams.show_fields(workspace)
        link("zones", t("Go on to the zones"))
    with main:
        total = Message(
            "{load} at each collection.", load=amount_of(city.waste.total, city.waste.unit)
        )
        st.markdown(f"**{literal(total)}** {literal(city.waste.source)}")
        if city.waste.left_out:
            label = t("Rows left out ({count})", count=len(city.waste.left_out))
            download(
                label, "rows-left-out.csv", partial(left_out_csv, city.waste, workspace.language)
            )
        show_load_map(city, 590)


def _by_addresses(workspace: Workspace) -> None:
    if (addresses := workspace.opened.city.addresses) is None:
        link("addresses", t("Give the addresses first"))
        return
    st.caption(literal(next(describe_addresses(addresses))))
    _apply_button(workspace, "addresses", assumed(workspace, *ASSUMPTIONS_OF["addresses"]))


def _period_field(workspace: Workspace) -> None:
    days, give = workspace.opened.city.waste.given_days, partial(workspace.apply, give_period)
    with st.expander(t("How many days of waste is that?"), expanded=days is not None):
        st.caption(t("A street that is collected half as often then has twice the load."))
        is_known = kept(
            st.checkbox,
            t("I know the days"),
            "period.is_known",
            days is not None,
            lambda is_ticked: give(float(WEEK) if is_ticked else None),
            disabled=workspace.busy,
        )
        if is_known:
            setting_field(
                Assumptions, "days", "period", days or WEEK, on_set=give, disabled=workspace.busy
            )


def _apply_button(workspace: Workspace, method: str, rates: dict[str, float]) -> None:
    def apply() -> None:
        workspace.apply(use_estimate, method, rates)
        workspace.unapplied = {}

    action(t("Use this waste"), apply, type="primary", width="stretch")
