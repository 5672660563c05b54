"""Weigh today's zones by the weighbridge's log."""

from dataclasses import replace
from itertools import cycle
from typing import Any

import numpy as np
import streamlit as st

from zonify.city.demo import NAME as DEMO_TOWN
from zonify.city.demo_operation import demo_log
from zonify.readers.files import File
from zonify.text.messages import Message
from zonify.today.measured import Survey
from zonify.today.weighings import keys_of
from zonify.ui.jobs import tasks
from zonify.ui.maps.overlay import BLACK, GREEN
from zonify.ui.number_fields import number_field
from zonify.ui.tables import show_chart, show_table
from zonify.ui.widgets import action, choice, kept, literal, t, uploader, warn
from zonify.ui.workspace import Workspace
from zonify.waste.log import Log, LogColumns
from zonify.waste.units import KG_PER_UNIT, UNITS
from zonify.waste.weighed import BOUNDS, Weighings, zone_weights

SOURCES = {"log": Message("A weighbridge log"), "columns": Message("Columns of the zones' file")}
DETECT: dict[Any, str] = {None: Message("Detect")}
DATE_ORDERS = {"dmy": Message("Day first"), "mdy": Message("Month first")}
LOG_FIELDS = ("date", "route", "weight", "unit", "dates", "decimal")
LIGHT_DAY, HEAVY_DAY = 10, 90  # Percentiles.


def show(workspace: Workspace) -> None:
    project = workspace.opened
    if project.today is None:
        st.info(t("Weighings belong to zones, so give today's zones first."))
        return
    side, main = st.columns([1, 2.1], gap="medium")
    in_use = project.weighings if project.city.waste.unweighed else None
    with side:
        source = _source(workspace, project.today)
        _planning_fields(project.weighings)
        action(
            t("Use these weighings"), use, workspace, source, disabled=not source, width="stretch"
        )
        go_on = {"today.tab": "rebalance"}
        kind = "primary" if in_use else "secondary"
        action(t("Go on to rebalance"), workspace.form.update, go_on, type=kind, width="stretch")
        if project.weighings:
            action(t("Do without weighings"), drop, workspace, type="tertiary")
    with main:
        waste = project.city.waste
        st.markdown(f":small[{literal(waste.source)}]")
        if in_use:
            _show_spread(project.today, in_use, waste.precision_pct)
        else:
            st.info(t("Without weighings, the zones are balanced by this waste."))
    if in_use:
        with side:
            warn(waste.notes)


def _source(workspace: Workspace, today: Survey) -> File | Log | tuple[str, ...] | None:
    project, form = workspace.opened, workspace.form
    kept_log = project.weighings and project.weighings.log
    sources = SOURCES if today.reading else {"log": SOURCES["log"]}
    source = choice(st.radio, t("Where are the weights?"), "weigh.source", sources, horizontal=True)
    units = DETECT | {unit: UNITS[unit] for unit in KG_PER_UNIT}
    if source == "columns":
        label = t("Each a mean weight of one collection")
        chosen = kept(
            st.multiselect, label, "weigh.columns", [], options=today.headers, placeholder=""
        )
        choice(st.selectbox, t("Unit"), "weigh.unit", units)
        return tuple(chosen)
    if project.city.name == DEMO_TOWN and not kept_log:
        label = t("Use the demo's fictional log")
        action(label, lambda: _use_new(workspace, demo_log()), type="primary", width="stretch")
    label = t("A table with a date, a route and a net weight in each row")
    uploader(label, "weighings_file", lambda file: _use_new(workspace, file))
    if "weigh.file" in form:
        with st.expander(t("How the file is read"), expanded=form.get("weigh.failed", False)):
            headers = DETECT | {header: header for header in form.get("weigh.headers", ())}
            fields = (
                (t("Date"), headers),
                (t("Route"), headers),
                (t("Net weight"), headers),
                (t("Unit"), units),
                (t("Order of the dates"), DETECT | DATE_ORDERS),
                (t("Decimal mark"), DETECT | {".": "1,234.5", ",": "1.234,5"}),
            )
            for name, (label, options), column in zip(
                LOG_FIELDS, fields, cycle(st.columns(2)), strict=False
            ):
                with column:
                    choice(st.selectbox, label, f"weigh.{name}", options)
    return form.get("weigh.file", kept_log)


def _planning_fields(last: Weighings | None) -> None:
    heavy_day, growth = (last.heavy_day, last.growth) if last else (None, 0.0)
    with st.expander(t("Plan for a heavy day, or for growth")):
        if kept(st.checkbox, t("Plan for a heavy day"), "weigh.is_heavy", bool(heavy_day)):
            tip = t("At 90, one day in ten is heavier than the plan allows for.")
            label, bounds = BOUNDS["heavy_day"]
            number_field(label, "weigh.heavy_day", heavy_day or HEAVY_DAY, bounds, help=tip)
        label, bounds = BOUNDS["growth"]
        number_field(label, "weigh.growth", growth, bounds)


def _use_new(workspace: Workspace, file: File) -> None:
    workspace.form |= {"weigh.file": file} | {f"weigh.{name}": None for name in LOG_FIELDS}
    use(workspace, file)


def use(workspace: Workspace, source: File | Log | tuple[str, ...]) -> None:
    def keep(loaded: tasks.LoadedWeighings) -> None:
        workspace.form["weigh.failed"] = isinstance(loaded.result, Message)
        workspace.form["weigh.headers"] = loaded.headers or workspace.form.get("weigh.headers", ())
        if isinstance(loaded.result, Message):
            workspace.report(problem=loaded.result)
        else:
            city, weighings = loaded.result
            workspace.update(city=city, weighings=weighings)

    project, form, last = workspace.opened, workspace.form, workspace.opened.weighings
    options = (
        {"heavy_day": last.heavy_day, "growth": last.growth, "collections": last.collections}
        if last
        else {}
    )
    if "weigh.growth" in form:
        heavy_day = form.get("weigh.heavy_day", HEAVY_DAY) if form["weigh.is_heavy"] else None
        options |= {"heavy_day": heavy_day, "growth": form["weigh.growth"]}
    columns = LogColumns(**{name: form.get(f"weigh.{name}") for name in LOG_FIELDS})
    workspace.start(
        tasks.read_weighings,
        project.city,
        project.today,
        source,
        columns,
        options,
        on_done=keep,
        wait=0.5,
    )


def drop(workspace: Workspace) -> None:
    city = workspace.opened.city
    workspace.form.pop("weigh.file", None)
    workspace.update(city=replace(city, waste=city.waste.unweighed or city.waste), weighings=None)


def _show_spread(today: Survey, weighings: Weighings, precision_pct: float | None) -> None:
    names = keys_of(today)
    found = zone_weights(weighings.log, names, today.days)
    weekly, zones = found.weekly, np.flatnonzero(found.weekly.weighed).tolist()
    spread = {
        zone: np.percentile(found.weights.row(zone), (LIGHT_DAY, 50, HEAVY_DAY)).round()
        for zone in zones
    }
    values = [
        dict(zip(("zone", "light", "usual", "heavy"), (names[z], *spread[z]), strict=True))
        for z in zones
    ]
    along = {
        "field": "zone",
        "type": "nominal",
        "sort": None,
        "title": t("Zone"),
        "axis": {"labelOverlap": True},
    }
    kg = {"type": "quantitative", "title": t("A day's weight (kg)")}
    show_chart(
        {
            "data": {"values": sorted(values, key=lambda row: -row["usual"])},
            "encoding": {"x": along},
            "layer": [
                {
                    "mark": {"type": "bar", "opacity": 0.35, "color": GREEN},
                    "encoding": {"y": kg | {"field": "light"}, "y2": {"field": "heavy"}},
                },
                {
                    "mark": {"type": "tick", "color": BLACK, "tooltip": True},
                    "encoding": {"y": kg | {"field": "usual"}},
                },
            ],
            "height": 270,
        }
    )
    caption = t("Each bar holds eight days in ten, and its line is the usual day.")
    if precision_pct:
        caption += " " + t(
            "The log gives nine zones in ten to within about {n}%.", n=round(precision_pct)
        )
    st.caption(caption)
    show_table(
        [
            {
                t("Zone"): names[zone],
                t("Days a week"): round(weekly.outings[zone], 1),
                t("Days weighed"): int(weekly.weighed[zone]),
                t("Light day (kg)"): spread[zone][0],
                t("Heavy day (kg)"): spread[zone][-1],
                t("A week (kg)"): round(weekly.kg[zone]),
                t("Load planned for (kg)"): round(today.zones[zone].load),
            }
            for zone in zones
        ],
        height=250,
    )
