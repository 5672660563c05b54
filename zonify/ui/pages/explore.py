"""Compare runs, sweep a setting, and set today's zones beside a plan."""

import re
from collections.abc import Sequence
from typing import Any

import streamlit as st

from zonify.actions.runs import delete_other_runs, open_run
from zonify.actions.solving import try_values
from zonify.export.tables import csv_file
from zonify.fleet.demand import suggested_trucks
from zonify.plan.model import Plan
from zonify.project.findings import has_earlier_waste
from zonify.project.model import Project
from zonify.solvers.sweep import COVER_FIGURES, FIGURES, PARAMETERS, variants_of
from zonify.text.messages import Message
from zonify.text.numbers import NUMBER_MARKS
from zonify.ui.links import go_to, link
from zonify.ui.panels import fleet_sizes, today_beside_plan
from zonify.ui.settings_words import describe_settings
from zonify.ui.tables import show_chart, show_table
from zonify.ui.views import FIGURE_LABELS, show_zones
from zonify.ui.widgets import action, choice, download, guarded, kept, literal, say, t, warn
from zonify.ui.workspace import Workspace
from zonify.ui.zones.controls import chosen_settings, use_chosen_limits

TABS = {
    "runs": Message("Plans"),
    "sweep": Message("Try several values"),
    "sizes": Message("How many trucks?"),
    "today": Message("Today's zones"),
}
EXAMPLES = {
    "range": "0.7-0.9 0.9-1.1 1.1-1.3",
    "quadrant": "1 1.7 3",
    "overlap": "3 4 5",
    "alpha": "0 0.001 0.01 0.1",
}
CHARTED = ("zones", "legs_mean", "corners_mean", "load_dev_max_pct", "seconds")


def show(workspace: Workspace) -> None:
    tab = choice(
        st.segmented_control,
        t("Explore"),
        "explore.tab",
        TABS,
        required=True,
        label_visibility="collapsed",
    )
    panels = {"sizes": fleet_sizes.show, "today": today_beside_plan.show}
    ({"runs": _runs, "sweep": _sweep} | panels)[tab](workspace)


def _runs(workspace: Workspace) -> None:
    project = workspace.opened
    if not project.runs:
        st.info(t("There is no plan yet."))
        link("zones", t("Make zones"))
        return
    rows = [
        {
            t("Plan"): say(project.title_of(index)),
            t("Settings"): say(describe_settings(run.plan)),
            **_figures(run.plan, FIGURES),
            t("Edits"): len(run.versions) - 1,
            t("Waste"): say(_marked(run.plan.city.waste.source, run.plan, project)),
        }
        for index, run in enumerate(project.runs)
    ]
    _pickable(workspace, rows, range(len(rows)), "runs", height=min(len(rows) + 1, 6) * 33 + 3)
    labels = {index: f"{row[t('Plan')]}: {row[t('Settings')]}" for index, row in enumerate(rows)}
    sides = (("left", max(0, project.current - 1)), ("right", project.current))
    for column, (side, default) in zip(st.columns(2), sides, strict=True):
        with column:
            index = choice(
                st.selectbox,
                t("Plan"),
                f"explore.{side}.{len(rows)}",
                labels,
                default,
                label_visibility="collapsed",
            )
            plan = project.runs[index].plan
            title = _marked(project.title_of(index), plan, project)
            show_zones(title, plan, plan.city, f"{side}_map")
    if len(rows) > 1:
        with st.popover(t("Clear the list")):
            label = literal(
                Message("Delete every plan but “{name}”", name=project.title_of(project.current))
            )
            action(label, workspace.apply, delete_other_runs)


def _marked(text: Message, plan: Plan, project: Project) -> Message:
    return (
        Message("Earlier waste · {text}", text=text) if has_earlier_waste(plan, project) else text
    )


def _sweep(workspace: Workspace) -> None:
    project = workspace.opened
    usual = project.plan.count if project.plan else max(3, suggested_trucks(project.city.street_km))
    examples = EXAMPLES | {"trucks": f"{max(1, usual - 2)} {usual} {usual + 2}"}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        parameter = choice(st.selectbox, t("Setting to vary"), "explore.parameter", PARAMETERS)
        kept(
            st.text_input,
            t("Values, with spaces between them"),
            f"explore.{parameter}",
            _with_own_mark(examples[parameter], workspace.language),
        )
        action(t("Try them all"), _start_sweep, workspace, parameter, type="primary")
    st.caption(t("The other settings are those on the Zones page."))
    if project.sweep is None:
        return
    label = say(PARAMETERS[project.sweep.parameter])
    names = FIGURES if project.sweep.parameter == "trucks" else FIGURES + COVER_FIGURES
    solved = [(value, run) for value, run in project.sweep.rows if isinstance(run, int)]
    rows = [
        {
            label: _with_own_mark(value, workspace.language),
            **_figures(project.runs[run].versions[0], names),
        }
        for value, run in solved
    ]
    warn(problem for _, problem in project.sweep.rows if isinstance(problem, Message))
    if not rows:
        return
    if any(has_earlier_waste(project.runs[run].versions[0], project) for _, run in solved):
        warn([Message("These figures are of the earlier waste; try them all again.")])
    _pickable(workspace, rows, [run for _, run in solved], "sweep")
    for column, name in zip(st.columns(len(CHARTED)), CHARTED, strict=True):
        title = say(FIGURE_LABELS[name])
        encoding = {
            "x": {
                "field": "value",
                "type": "ordinal",
                "sort": None,
                "title": label,
                "axis": {"labelAngle": 0},
            },
            "y": {"field": "figure", "type": "quantitative", "title": title},
        }
        data = {"values": [{"value": row[label], "figure": row[title]} for row in rows]}
        mark = {"type": "bar", "color": "#1b7a4e", "tooltip": True}
        with column:
            show_chart({"data": data, "mark": mark, "encoding": encoding, "height": 260})
    download(t("This table as CSV"), "sweep.csv", lambda: csv_file(rows))


def _with_own_mark(values: str, language: str) -> str:
    _, decimal = NUMBER_MARKS[language]
    return re.sub(r"[.,]", decimal, values)


def _start_sweep(workspace: Workspace, parameter: str) -> None:
    values = [
        word.strip(",") for word in workspace.form[f"explore.{parameter}"].replace(";", " ").split()
    ]
    settings = chosen_settings(workspace)
    workspace.check_room_for_runs(len(variants_of(parameter, values, settings)))
    use_chosen_limits(workspace)
    workspace.run(try_values, parameter, values, settings)


def _figures(plan: Plan, names: Sequence[str]) -> dict[str, float | None]:
    return {say(FIGURE_LABELS[name]): plan.figures.get(name) for name in names}


def _pickable(
    workspace: Workspace, rows: list[dict[str, Any]], runs: Sequence[int], key: str, **options: Any
) -> None:
    def picked() -> None:
        selection = st.session_state[key].selection
        for row in [*selection.rows, *(row for row, _ in selection.cells)][:1]:
            workspace.apply(open_run, runs[row])
            go_to("zones")

    st.caption(t("Click a row to open its plan."))
    show_table(
        rows,
        key=key,
        on_select=guarded(picked),
        selection_mode=["single-row", "single-cell"],
        **options,
    )
