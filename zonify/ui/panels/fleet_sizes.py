"""How many trucks are needed: one chart of their number against the day, the load and the cost."""

from functools import partial
from typing import Any

import streamlit as st

from zonify.actions.runs import open_run
from zonify.export.fleet_sizes import size_rows
from zonify.export.tables import csv_file
from zonify.project.findings import has_earlier_waste
from zonify.project.model import FleetSize, Project
from zonify.solvers.sweep import variants_of
from zonify.text.messages import Message
from zonify.ui.jobs import tasks
from zonify.ui.links import go_to
from zonify.ui.maps.overlay import GREEN, ORANGE, RED
from zonify.ui.panels.handing_over import ask_for_rates
from zonify.ui.tables import show_chart
from zonify.ui.views import load_header
from zonify.ui.widgets import action, download, guarded, kept, t, warn
from zonify.ui.workspace import Workspace
from zonify.ui.zones.controls import chosen_settings, trucks_and_rounds, use_chosen_limits
from zonify.week.own_trucks import count_of_trucks

STEPS = (-2, -1, 0, 1, 2)
TRUCKS_FOR_A_STEP = 12  # A larger fleet is tried in larger steps.
PANEL_HEIGHT, CHART_WIDTH = 130, 820


def show(workspace: Workspace) -> None:
    project = workspace.opened
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = t("Numbers of trucks, with spaces between them")
        kept(st.text_input, label, "explore.sizes", " ".join(map(str, _usual_counts(workspace))))
        with st.popover(t("Money and CO₂")):
            ask_for_rates(workspace)
        action(t("Try them all"), _start, workspace, type="primary")
    st.caption(
        t(
            "The other settings are those on the Zones page. With no week, it is that of today's "
            "zones or of the open plan."
        )
    )
    if not (project.sweep and project.sweep.parameter == "trucks"):
        return
    warn(problem for _, problem in project.sweep.rows if isinstance(problem, Message))
    if not (sizes := project.sweep.sizes):
        return
    plans = (project.runs[each.run].versions[0] for each in sizes if each.run is not None)
    if any(has_earlier_waste(plan, project) for plan in plans):
        warn([Message("These figures are of the earlier waste; try them all again.")])
    _show_chart(workspace, [each for each in sizes if each.trucks])
    if not any(each.cost(project.rates) for each in sizes):
        st.caption(t("Give rates under Money and CO₂ to see the cost too."))
    if not all(each.trucks for each in sizes):
        st.caption(t("Today is not marked, as its trucks cannot be counted without its days."))
    with st.container(horizontal=True):
        for each in (each for each in sizes if each.run is not None):
            label = t("Open {count} truck", "Open {count} trucks", count=each.trucks)
            action(label, _open, workspace, each.run, key=f"open_size_{each.run}")
        download(t("This table as CSV"), "fleet-sizes.csv", lambda: csv_file(size_rows(project)))


def _usual_counts(workspace: Workspace) -> list[int]:
    today, (usual, _) = workspace.opened.earlier_zones, trucks_and_rounds(workspace)
    usual = (count_of_trucks(today) or len(today.names)) if today else usual
    step = max(1, usual // TRUCKS_FOR_A_STEP)
    return sorted({max(1, usual + step * each) for each in STEPS})


def _start(workspace: Workspace) -> None:
    counts = workspace.form["explore.sizes"].replace(",", " ").replace(";", " ").split()
    settings = chosen_settings(workspace)
    workspace.check_room_for_runs(len(variants_of("trucks", counts, settings)))
    use_chosen_limits(workspace)
    workspace.run(tasks.size_the_fleet, counts, settings)


def _open(workspace: Workspace, run: int) -> None:
    workspace.check_idle()
    workspace.apply(open_run, run)
    go_to("zones")


def _points(project: Project, size: FleetSize) -> list[dict[str, Any]]:
    """One for each panel."""
    shift = project.route_settings.shift_hours
    figures = [(t("Longest day (h)"), round(size.longest_hours, 1), size.longest_hours > shift)]
    if size.fullest_pct:
        figures.append((t("Fullest truck (%)"), round(size.fullest_pct), size.fullest_pct > 100))
    else:
        figures.append((load_header(project.city), round(size.fullest_load), False))
    if cost := size.cost(project.rates):
        title = t("Cost a year") if size.is_yearly else t("Cost of a collection")
        figures.append((title, round(cost), False))
    return [
        {
            "run": -1 if size.run is None else size.run,
            "trucks": size.trucks,
            "panel": title,
            "value": value,
            "kind": t("Today")
            if size.run is None
            else t("Over the limit")
            if is_over
            else t("Plan"),
        }
        for title, value, is_over in figures
    ]


def _show_chart(workspace: Workspace, sizes: list[FleetSize]) -> None:
    values = [point for size in sizes for point in _points(workspace.opened, size)]
    kinds = [t("Plan"), t("Over the limit"), t("Today")]
    by_kind = {"field": "kind", "type": "nominal", "title": None}
    counts = sorted({size.trucks or 0 for size in sizes})
    chart = {
        "data": {"values": values},
        "mark": {"type": "point", "filled": True, "size": 200, "opacity": 1, "cursor": "pointer"},
        "params": [{"name": "point", "select": {"type": "point", "fields": ["run"]}}],
        "encoding": {
            "row": {"field": "panel", "type": "nominal", "sort": None, "title": None},
            "x": {
                "field": "trucks",
                "type": "quantitative",
                "title": t("Trucks"),
                "scale": {"domain": [counts[0] - 0.5, counts[-1] + 0.5], "nice": False},
                "axis": {"values": counts},
            },
            "y": {
                "field": "value",
                "type": "quantitative",
                "title": None,
                "scale": {"zero": False, "padding": 12},
            },
            "color": by_kind | {"scale": {"domain": kinds, "range": [GREEN, RED, ORANGE]}},
            "shape": by_kind
            | {"scale": {"domain": kinds, "range": ["circle", "cross", "diamond"]}},
            "tooltip": [
                {"field": "trucks", "title": t("Trucks")},
                {"field": "value", "type": "quantitative", "title": " "},
            ],
        },
        "resolve": {"scale": {"y": "independent"}},
        "width": CHART_WIDTH,
        "height": PANEL_HEIGHT,
    }

    def open_clicked(key: str) -> None:
        for point in st.session_state[key]["selection"].get("point") or ():
            if point["run"] in {size.run for size in sizes}:
                _open(workspace, int(point["run"]))

    st.caption(t("Click a point to open its plan."))
    key = f"fleet_sizes_{len(workspace.opened.runs)}"
    show_chart(chart, key=key, on_select=guarded(partial(open_clicked, key)), width="content")
