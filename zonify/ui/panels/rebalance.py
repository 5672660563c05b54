"""How much fairness each share of moved waste buys, and the plan at each point."""

from typing import Any

import streamlit as st

from zonify.plan.model import Plan
from zonify.project.model import Run
from zonify.settings import LABELS, SHARED, FleetSettings
from zonify.text.messages import Message
from zonify.today.measured import Survey
from zonify.ui.frame import link
from zonify.ui.jobs import tasks
from zonify.ui.maps.overlay import GREEN, ORANGE
from zonify.ui.number_fields import capacity_label, setting
from zonify.ui.panels import week_fields
from zonify.ui.tables import show_chart
from zonify.ui.views import FIGURE_LABELS, show_zones
from zonify.ui.widgets import action, choice, guarded, kept, say, t, warn
from zonify.ui.workspace import Workspace

USUAL_TOLERANCE, USUAL_CAP = 5.0, 10.0
MOST_POINTS = 6
MAP_HEIGHT = 500


def show(workspace: Workspace) -> None:
    project = workspace.opened
    starts: dict[str, Plan | Survey] = {"today": project.today} if project.today else {}
    starts |= {"plan": project.plan} if project.plan else {}
    if not starts:
        st.info(t("Give today's zones first, or make a plan."))
        return
    side, main = st.columns([1, 1.7], gap="medium")
    with side:
        titles = {
            "today": Message("Today's zones"),
            "plan": Message("Run {run}", run=project.current + 1),
        }
        name = choice(
            st.radio,
            t("Start from"),
            "change.start",
            {key: titles[key] for key in starts},
            horizontal=True,
        )
        _fields(workspace, starts[name])
        action(
            t("Find the least change"),
            _find,
            workspace,
            starts[name],
            type="primary",
            width="stretch",
        )
        plan = project.plan
        if not (plan and plan.baseline):
            return
        _show_trade_off(workspace, plan)
    with main:
        title = Message("Run {run}", run=project.current + 1)
        show_zones(title, plan, plan.city, "changes_map", height=MAP_HEIGHT)
        link("result", t("See this plan in full"))
        warn(plan.warnings)


def _fields(workspace: Workspace, start: Plan | Survey) -> None:
    project, count = workspace.opened, len(start.zones)
    if workspace.form.get("change.count") != count:  # Other zones start with their own number.
        workspace.form |= {"change.count": count, "change.trucks": count}
    left, right = st.columns(2)
    with left:
        has_days = any(start.days) or week_fields.chosen_rounds(workspace, "change")
        setting("trucks", count, "change", label=LABELS["zones" if has_days else "trucks"])
    with right:
        setting(
            "tolerance", USUAL_TOLERANCE, "change", help=t("How far a zone may be from the mean.")
        )
    label = t("Even out or change the rounds") if any(start.days) else t("Plan a whole week")
    week_fields.ask_for_rounds(
        workspace, "change", label, start.week if isinstance(start, Plan) else (), start.days
    )
    with st.popover(t("Limits"), width="stretch"):
        if kept(st.checkbox, t("Keep each zone within a capacity"), "change.has_capacity", False):
            label = capacity_label(project.city.waste.unit)
            setting(
                "capacity", round(max(zone.load for zone in start.zones)) + 1, "change", label=label
            )
            setting("trips", 1, "change")
        if kept(st.checkbox, t("Keep each route within a shift"), "change.has_shift", False):
            setting("shift_hours", project.work.shift_hours, "change")
        if workspace.form["change.has_capacity"] or workspace.form["change.has_shift"]:
            only = t("Only meet these limits, and add trucks if need be")
            kept(st.checkbox, only, "change.only_limits", False)
        if kept(st.checkbox, t("Limit what may move"), "change.has_cap", False):
            setting("max_moved", USUAL_CAP, "change")


def _find(workspace: Workspace, start: Plan | Survey) -> None:
    def keep(plans: tuple[Plan, ...]) -> None:
        runs = (*workspace.opened.runs, *(Run((plan,)) for plan in plans))
        workspace.update(runs=runs, current=len(runs) - 1)

    project, form = workspace.opened, workspace.form
    limits = ["capacity", "trips"] * form["change.has_capacity"] + ["shift_hours"] * form[
        "change.has_shift"
    ]
    names = (
        limits if limits and form.get("change.only_limits") else [*limits, "trucks", "tolerance"]
    )
    shared = start.settings if isinstance(start, Plan) else project.settings
    settings = FleetSettings(
        **{name: form[f"change.{name}"] for name in names},
        **{name: getattr(shared, name) for name in SHARED},
        week=week_fields.chosen_rounds(workspace, "change"),
        work=project.work,
    )
    settings = settings.for_zones(settings.trucks) if settings.trucks else settings
    cap = form["change.max_moved"] if form["change.has_cap"] else None
    workspace.check_room_for_runs(MOST_POINTS)
    workspace.start(tasks.trade_off, project.city, start, settings, cap, on_done=keep)


def _show_trade_off(workspace: Workspace, plan: Plan) -> None:
    """Of all the runs that were changed from the same zones as this plan."""
    project = workspace.opened
    family = {
        n: run.plan for n, run in enumerate(project.runs) if run.plan.baseline is plan.baseline
    }
    values = [
        {"run": n, "moved": each.figures["moved_pct"], "off": each.figures["load_dev_max_pct"]}
        for n, each in family.items()
    ]
    axes: dict[str, Any] = {
        "x": {"field": "moved", "type": "quantitative", "title": say(FIGURE_LABELS["moved_pct"])},
        "y": {
            "field": "off",
            "type": "quantitative",
            "title": say(FIGURE_LABELS["load_dev_max_pct"]),
        },
    }
    colour = {
        "condition": {"test": f"datum.run == {project.current}", "value": ORANGE},
        "value": GREEN,
    }
    points = {
        "mark": {"type": "circle", "size": 220, "opacity": 1, "cursor": "pointer", "tooltip": True},
        "params": [{"name": "point", "select": {"type": "point", "fields": ["run"]}}],
        "encoding": {"color": colour},
    }
    line = {"mark": {"type": "line", "color": GREEN}}
    key = f"trade_off_{project.current}"

    def open_clicked() -> None:
        for point in st.session_state[key]["selection"].get("point") or ():
            if point["run"] in family:
                workspace.update(current=int(point["run"]))

    chart = {"data": {"values": values}, "encoding": axes, "layer": [line, points], "height": 250}
    show_chart(chart, key=key, on_select=guarded(open_clicked))
    labels = {
        row["run"]: Message(
            "{moved}% moved, loads within {off}%",
            moved=round(row["moved"], 1),
            off=round(row["off"], 1),
        )
        for row in values
    }
    st.session_state["chosen_point"] = project.current
    st.selectbox(
        t("Click a point, or choose its plan here"),
        labels,
        format_func={run: say(label) for run, label in labels.items()}.__getitem__,
        key="chosen_point",
        on_change=guarded(lambda: workspace.update(current=st.session_state["chosen_point"])),
    )
