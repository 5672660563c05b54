"""How much fairness each share of moved waste buys, and the plan at each point."""

from functools import partial
from typing import Any

import streamlit as st

from zonify.actions.operation import change_operation
from zonify.actions.rebalancing import Rebalancing, rebalance
from zonify.actions.runs import choose_trade_off
from zonify.export.tables import trade_off_csv
from zonify.plan.model import Plan
from zonify.settings.change import ChangeSettings
from zonify.settings.fleet import FleetSettings, tolerance_of
from zonify.settings.setting import settings_of
from zonify.text.messages import Message
from zonify.today.as_drawn import in_service_area
from zonify.today.measured import MeasuredZones, measured
from zonify.ui.links import link
from zonify.ui.maps.overlay import GREEN, ORANGE
from zonify.ui.panels import (
    fleet_table,
    limit_fields,
    own_area,
    search_fields,
    streams,
    week_fields,
)
from zonify.ui.setting_fields import in_form, optional_field, setting_field
from zonify.ui.tables import show_chart
from zonify.ui.views import FIGURE_LABELS, show_zones
from zonify.ui.widgets import (
    action,
    choice,
    download,
    guarded,
    kept,
    literal,
    say,
    t,
)
from zonify.ui.workspace import Workspace

USUAL_CAP = 10.0
MAP_HEIGHT = 500


def show(workspace: Workspace) -> None:
    project = workspace.opened
    starts: dict[str, Plan | MeasuredZones] = {}
    if project.today:
        starts["today"] = measured(project.city, in_service_area(project.city, project.today))
    starts |= {"plan": project.plan} if project.plan else {}
    if not starts:
        st.info(t("Give today's zones first, or make a plan."))
        return
    side, main = st.columns([1, 1.7], gap="medium")
    with side:
        titles: dict[str, str] = {
            "today": Message("Today's zones"),
            "plan": project.title_of(project.current) if project.plan else "",
        }
        name = choice(
            st.radio,
            t("Start from"),
            "change.start",
            {key: literal(titles[key]) for key in starts},
            horizontal=True,
        )
        _fields(workspace, starts[name])
        start, label = starts[name], t("Find the least change")
        find = partial(_find, workspace, start)
        if isinstance(start, MeasuredZones):
            own_area.action_on_today(workspace, start, label, find, type="primary", width="stretch")
        else:
            action(label, find, type="primary", width="stretch")
        plan = project.plan
        if not (plan and plan.baseline):
            return
        _show_trade_off(workspace, plan)
    with main:
        title = project.title_of(project.current)
        show_zones(title, plan, plan.city, "changes_map", height=MAP_HEIGHT)
        link("zones", t("See this plan in full"))


def _fields(workspace: Workspace, start: Plan | MeasuredZones) -> None:
    plan = workspace.plan
    count, days = len(start.zones), [zone.schedule for zone in start.zones if zone.day]
    if workspace.form.get("change.count") != count:  # Other zones start with their own number.
        workspace.form |= {"change.count": count, "change.zones": count}
    left, right = st.columns(2)
    with left:
        has_days = days or week_fields.chosen_rounds(workspace, "change")
        label = settings_of(FleetSettings)["zones" if has_days else "trucks"].label
        setting_field(FleetSettings, "zones", "change", count, label=label)
    with right:
        setting_field(FleetSettings, "tolerance", "change", FleetSettings.tolerance)
    question = t("Even out or change the rounds") if days else t("Plan a whole week")
    week = [each.text for each in start.week] if isinstance(start, Plan) else ()
    week_fields.ask_for_rounds(workspace, "change", question, week, days)
    streams.ask_for_lead(workspace, "change")
    left, right = st.columns(2)
    with left, st.popover(t("Limits"), width="stretch"):
        limit_fields.optional_capacity(workspace, round(max(zone.load for zone in start.zones)) + 1)
        if limit_fields.optional_shift(workspace) or workspace.form.get("limits.has_capacity"):
            only = t("Only meet these limits, and add trucks if need be")
            kept(st.checkbox, only, "change.only_limits", False)
        fleet_table.ask_for_types(workspace)
        optional_field(
            ChangeSettings,
            "max_moved",
            "change",
            (plan and plan.max_moved) or None,
            USUAL_CAP,
            t("Limit what may move"),
        )
        is_mixed = len({each.collections_per_week for each in days if each.days}) > 1
        setting_field(ChangeSettings, "change_frequency", "change", False, disabled=not is_mixed)
    with right, st.popover(t("Advanced"), width="stretch"):
        setting_field(
            FleetSettings,
            "balance",
            "change",
            FleetSettings.balance,
            widget=st.radio,
            horizontal=True,
        )
        search_fields.show(workspace)
    if workspace.opened.problem.fleet:
        fleet_table.show(workspace)
    limit_fields.show_in_force(
        change_operation(workspace.opened, **limit_fields.chosen_limits(workspace)).problem
    )


def _find(workspace: Workspace, start: Plan | MeasuredZones) -> None:
    form = workspace.form
    method = in_form(FleetSettings, "change", ["tolerance", "balance"]) | search_fields.chosen(
        workspace
    )
    request = Rebalancing(
        method=method | {"week": week_fields.chosen_rounds(workspace, "change")},
        zones=form["change.zones"],
        only_limits=form.get("change.only_limits", False),
        max_moved=form["change.max_moved"] if form["change.has_max_moved"] else None,
        change_frequency=form.get("change.change_frequency", False),
        with_steps=True,
    )
    workspace.check_room_for_runs(1)
    limit_fields.use_limits(workspace, limit_fields.chosen_limits(workspace))
    workspace.run(rebalance, request, start if isinstance(start, Plan) else None)


def _are_of_one_request(one: Plan, other: Plan) -> bool:
    return (one.baseline, one.settings, one.city.waste) == (
        other.baseline,
        other.settings,
        other.city.waste,
    )


def _show_trade_off(workspace: Workspace, plan: Plan) -> None:
    project = workspace.opened
    assert project.run
    # Projects of format 2 kept each point as a run of its own.
    of_runs = [
        run.versions[0] for run in project.runs if _are_of_one_request(run.versions[0], plan)
    ]
    family = dict(enumerate(project.run.trade_off or of_runs))
    chosen = next((n for n, each in family.items() if each is project.run.versions[0]), None)
    if chosen is None:
        return

    def choose(point: int) -> None:
        workspace.check_idle()
        workspace.apply(choose_trade_off, family[point])

    is_by_hours = tolerance_of(plan.settings, "hours") is not None and plan.hours is not None
    off = "hours_dev_max_pct" if is_by_hours else "load_dev_max_pct"
    values = [
        {"run": n, "moved": each.figures["moved_pct"], "off": each.figures.get(off, 0)}
        for n, each in family.items()
    ]
    axes: dict[str, Any] = {
        "x": {"field": "moved", "type": "quantitative", "title": say(FIGURE_LABELS["moved_pct"])},
        "y": {
            "field": "off",
            "type": "quantitative",
            "title": say(FIGURE_LABELS[off]),
        },
    }
    colour = {
        "condition": {"test": f"datum.run == {chosen}", "value": ORANGE},
        "value": GREEN,
    }
    points = {
        "mark": {"type": "circle", "size": 220, "opacity": 1, "cursor": "pointer", "tooltip": True},
        "params": [{"name": "point", "select": {"type": "point", "fields": ["run"]}}],
        "encoding": {"color": colour},
    }
    line = {"mark": {"type": "line", "color": GREEN}}
    key = f"trade_off_{project.current}_{chosen}"

    def open_clicked() -> None:
        for point in st.session_state[key]["selection"].get("point") or ():
            if point["run"] in family:
                choose(int(point["run"]))

    chart = {"data": {"values": values}, "encoding": axes, "layer": [line, points], "height": 250}
    show_chart(chart, key=key, on_select=guarded(open_clicked))
    said = Message("{moved}% moved, loads within {off}%")
    said = Message("{moved}% moved, hours within {off}%") if is_by_hours else said
    labels = {
        row["run"]: said.with_values(moved=round(row["moved"], 1), off=round(row["off"], 1))
        for row in values
    }
    st.session_state["chosen_point"] = chosen
    st.selectbox(
        t("Click a point, or choose its plan here"),
        labels,
        format_func={run: say(label) for run, label in labels.items()}.__getitem__,
        key="chosen_point",
        on_change=guarded(lambda: choose(st.session_state["chosen_point"])),
    )
    download(
        t("These points as CSV"), "trade-off.csv", partial(trade_off_csv, list(family.values()))
    )
