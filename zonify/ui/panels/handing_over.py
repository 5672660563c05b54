"""The Print and save page's parts for the council and for the residents."""

from functools import partial

import streamlit as st

from zonify.export.formats import format_warnings, plan_bytes
from zonify.plan.edit import LONGEST_NAME
from zonify.plan.model import Plan
from zonify.settings.rates import LONGEST_CURRENCY, RATE_LABELS, RATE_RANGES, Rates
from zonify.ui.frame import link
from zonify.ui.jobs import tasks
from zonify.ui.number_fields import number_field
from zonify.ui.widgets import action, download, file_stem, kept, literal, t
from zonify.ui.workspace import Workspace

NAME_FIELD = "export.city_name"


def ask_for_name(name: str) -> None:
    kept(
        st.text_input,
        t("The city's name, as it is printed"),
        NAME_FIELD,
        name,
        max_chars=LONGEST_NAME,
    )


def named(workspace: Workspace, plan: Plan) -> Plan:
    name = workspace.form.get(NAME_FIELD, plan.city.name)
    return plan if name == plan.city.name else plan.of_city_named(name)


def for_the_council(workspace: Workspace, plan: Plan) -> None:
    st.subheader(t("Report for the council"), anchor=False)
    st.markdown(
        t("Today beside this plan: maps, trucks, kilometres, hours, fairness and what changes.")
    )
    with st.expander(t("Money and CO₂")):
        _ask_for_rates(workspace)
    made_from, report = workspace.form.get("report.made", (None, b""))
    if made_from == _inputs(workspace):
        name = f"{file_stem(plan.city.name)}-report.pdf"
        download(t("Report as PDF"), name, lambda: report, width="stretch", type="primary")
    else:
        tip = t("Every zone is routed first, with the settings of the Routes page.")
        action(t("Make the report"), _make_report, workspace, width="stretch", help=tip)
    if not (workspace.opened.today or (plan.baseline and plan.baseline.is_drawn)):
        link("today", t("Give today's zones, to compare"))


def for_the_residents(workspace: Workspace, plan: Plan) -> None:
    st.subheader(t("Page for the residents"), anchor=False)
    st.markdown(
        t("“When is my collection?” in one file, for your site or a message. It needs no internet.")
    )
    make = partial(plan_bytes, plan, ".html", workspace.language, work=workspace.opened.work)
    download(t("Page as HTML"), f"{file_stem(plan.city.name)}-lookup.html", make, width="stretch")
    for lack in format_warnings(plan, ".html"):
        st.caption(literal(lack))


def _ask_for_rates(workspace: Workspace) -> None:
    rates = workspace.opened.rates
    st.caption(t("What is left at 0 stays out of the report."))
    for name, label in RATE_LABELS.items():
        number_field(label, f"rates.{name}", getattr(rates, name), RATE_RANGES[name])
    kept(st.text_input, t("Currency"), "rates.currency", rates.currency, max_chars=LONGEST_CURRENCY)
    _keep_rates(workspace)


def _keep_rates(workspace: Workspace) -> None:
    workspace.update(
        rates=Rates(**{name: workspace.form[f"rates.{name}"] for name in vars(Rates())})
    )


def _inputs(workspace: Workspace) -> tuple[object, ...]:
    """A report is offered only while all that it was made from is the same."""
    project = workspace.opened
    name = workspace.form.get(NAME_FIELD, "")
    return project.plan, name, project.today, project.work, project.rates, workspace.language


def _make_report(workspace: Workspace) -> None:
    _keep_rates(workspace)  # A field that was typed in just before the click is not there yet.
    inputs, routes = _inputs(workspace), tuple(workspace.routes().values())

    def keep(report: bytes) -> None:
        workspace.form["report.made"] = (inputs, report)

    workspace.start(tasks.report, *inputs, routes, on_done=keep)
