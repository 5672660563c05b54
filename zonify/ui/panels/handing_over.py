"""The Print and save page's parts for the council and for the residents."""

from functools import partial
from typing import Any

import streamlit as st

from zonify.actions.operation import change_rates
from zonify.export.formats import file_findings, project_file
from zonify.export.imprint import imprint_of
from zonify.export.report.model import Report
from zonify.findings.calendar import EXCEPTIONS_OUTSIDE, NO_HOLIDAYS, OTHER_ODD_WEEKS, TWO_ODD_WEEKS
from zonify.plan.model import Plan
from zonify.settings.rates import Rates
from zonify.ui.jobs import tasks
from zonify.ui.jobs.hand_over import HandOver
from zonify.ui.links import link
from zonify.ui.previews import page_preview, pdf_preview
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import action, download, file_stem, literal, show_findings, t
from zonify.ui.workspace import Workspace

SAID_WITH_THE_CALENDAR = (NO_HOLIDAYS, EXCEPTIONS_OUTSIDE, TWO_ODD_WEEKS, OTHER_ODD_WEEKS)


def for_the_council(workspace: Workspace, plan: Plan) -> None:
    st.header(t("Report for the council"), anchor=False)
    st.markdown(
        t("Today beside this plan: maps, trucks, kilometres, hours, fairness and what changes.")
    )
    with st.expander(t("Money and CO₂")):
        ask_for_rates(workspace)
    if report := present_report(workspace):
        name = f"{file_stem(plan.city.name)}-report.pdf"
        pdf_preview(t("Preview the report"), lambda: report.pdf)
        download(t("Report as PDF"), name, lambda: report.pdf, width="stretch", type="primary")
        show_findings(report.news)
    else:
        tip = t("Zones with no route get one first, with the settings of the Routes page.")
        action(t("Make the report"), _make_report, workspace, width="stretch", help=tip)
    if not workspace.opened.today:
        link("today", t("Give today's zones, to compare"))
    elif plan.city.addresses is None:
        link("addresses", t("Give addresses, to count households"))


def for_the_residents(workspace: Workspace, plan: Plan) -> None:
    st.header(t("Page for the residents"), anchor=False)
    st.markdown(
        t("“When is my collection?” in one file, for your site or a message. It needs no internet.")
    )
    make = partial(project_file, workspace.opened, ".html", workspace.language)
    page_preview(t("Preview the page"), make)
    download(t("Page as HTML"), f"{file_stem(plan.city.name)}-lookup.html", make, width="stretch")
    for lack in file_findings(workspace.opened, ".html"):
        if not lack.is_of(*SAID_WITH_THE_CALENDAR):
            st.caption(literal(lack.text))
    if plan.city.addresses is None:
        link("addresses", t("Give addresses, to answer by house number"))


def ask_for_rates(workspace: Workspace) -> None:
    def change(name: str, value: Any) -> None:
        workspace.apply(change_rates, **{name: value})

    st.caption(t("What is left at 0 stays out of the report."))
    for name, value in vars(workspace.opened.rates).items():
        setting_field(Rates, name, "rates", value, on_set=partial(change, name))


def present_report(workspace: Workspace) -> Report | None:
    """A report is offered only while all that it was made from is the same."""
    made_from, report = workspace.form.get("report.made", (None, None))
    return report if made_from == (_measured(workspace), _printed(workspace)) else None


def late_zones(workspace: Workspace) -> frozenset[int] | None:
    """What the last report found out about the shift, which a new letterhead does not change."""
    (measured, _), report = workspace.form.get("report.made", ((None, None), None))
    return report.late_zones if measured == _measured(workspace) else None


def _measured(workspace: Workspace) -> tuple[object, ...]:
    project = workspace.opened
    return project.plan, project.current_routes, project.city, project.operation


def _printed(workspace: Workspace) -> tuple[object, ...]:
    project = workspace.opened
    return (
        imprint_of(project),
        project.today,
        project.rates,
        project.other_streams,
        project.stream,
        project.same_day_as,
        workspace.language,
    )


def _make_report(workspace: Workspace) -> None:
    inputs = _measured(workspace), _printed(workspace)

    def keep(report: Report) -> None:
        workspace.form["report.made"] = (inputs, report)

    workspace.start(
        tasks.make_report, HandOver(workspace.opened).sent, workspace.language, on_done=keep
    )
