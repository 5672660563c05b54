"""The Print and save page's part for the dates: holidays, exceptions, and the calendar's files."""

from functools import partial
from typing import Any

import streamlit as st

from zonify.actions.operation import change_calendar
from zonify.city.country import country_at
from zonify.errors import InputError
from zonify.export.calendar.zones import calendar_for
from zonify.export.for_residents import calendar_file, calendar_file_findings
from zonify.export.streams import schedules_of, shown_streams
from zonify.schedule.model import Schedule
from zonify.settings.calendar import HOLIDAY_RULES, CalendarSettings
from zonify.settings.setting import settings_of
from zonify.text.messages import Message
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import action, choice, download, file_stem, kept, literal, say, t
from zonify.ui.workspace import Workspace
from zonify.week.dates import Calendar
from zonify.week.holidays import regions_of

TO_A_DATE = "date"


def show(workspace: Workspace) -> None:
    """Nothing, unless some zone has days."""
    project = workspace.opened
    schedules = schedules_of(shown_streams(project))
    if not any(each.days for each in schedules):
        return
    with st.container(border=True):
        st.header(t("Calendar"), anchor=False)
        try:
            calendar, refusal = calendar_for(schedules, project.calendar, workspace.language), None
        except InputError as error:
            calendar, refusal = None, error.message
        with st.expander(t("Holidays and dates"), expanded=refusal is not None):
            _holiday_fields(workspace)
            _exceptions(workspace, calendar)
            _date_fields(workspace, schedules)
        if refusal:
            st.warning(literal(refusal))
            return
        for label, suffix in (
            (t("A page for each zone (PDF)"), ".pdf"),
            (t("An iCalendar file for each zone (zip)"), ".zip"),
            (t("The dates as CSV"), ".csv"),
        ):
            make = partial(calendar_file, project, suffix, workspace.language)
            download(
                label, f"{file_stem(project.city.name)}-calendar{suffix}", make, width="stretch"
            )
        for finding in calendar_file_findings(project):
            st.caption(literal(finding.text))


def _change(workspace: Workspace, name: str, value: Any) -> None:
    workspace.apply(change_calendar, **{name: value})


def _holiday_fields(workspace: Workspace) -> None:
    project = workspace.opened
    settings, own = (
        project.calendar,
        country_at(project.city.projection.lon, project.city.projection.lat),
    )
    codes = [*regions_of(own), *filter(None, [settings.holidays])]

    def field(name: str, value: Any, **options: Any) -> None:
        on_set = partial(_change, workspace, name)
        setting_field(CalendarSettings, name, "dates", value, on_set=on_set, **options)

    choices = {"": Message("None")} | {code: code for code in codes}
    field(
        "holidays", settings.holidays or "", choices=choices, detects=False, accept_new_options=True
    )
    if settings.holidays or settings.exceptions:
        field("holiday_rule", settings.holiday_rule)
        field("days_off", settings.days_off)


def _exceptions(workspace: Workspace, calendar: Calendar | None) -> None:
    settings, form = workspace.opened.calendar, workspace.form
    if calendar and calendar.holidays:
        days = [f"{day} {each.name}".strip() for day, each in calendar.holidays.items()]
        with st.popover(t("Holidays in the calendar: {count}", count=len(days)), width="stretch"):
            st.markdown("  \n".join(map(literal, days)))
    for at, (day, rule) in enumerate(settings.exceptions):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
            words = HOLIDAY_RULES.get(rule) or Message("Moved to {date}", date=rule)
            st.markdown(literal(Message("{label}: {value}", label=day, value=words)))
            others = [each for each in settings.exceptions if each != (day, rule)]
            action(t("Remove"), _change, workspace, "exceptions", others, key=f"exception{at}")

    def add() -> None:
        rule = form["dates.rule"]
        rule = form["dates.moved_to"] if rule == TO_A_DATE else rule
        _change(workspace, "exceptions", [*settings.exceptions, (form["dates.day"], str(rule))])
        workspace.form["dates.day"] = ""

    tip = say(settings_of(CalendarSettings)["exceptions"].help)
    _date_box(t("A day with a rule of its own"), "dates.day", "", help=tip)
    if form["dates.day"]:
        rules = {**HOLIDAY_RULES, TO_A_DATE: Message("Its collections move to another date")}
        if choice(st.selectbox, t("On that day"), "dates.rule", rules) == TO_A_DATE:
            _date_box(t("That other date"), "dates.moved_to", "")
        action(t("Add this exception"), add)


def _date_fields(workspace: Workspace, schedules: list[Schedule]) -> None:
    project = workspace.opened
    earlier = [each.earlier for each in shown_streams(project) if each.earlier]
    schedules = [*schedules, *(each for zones in earlier for each in zones.schedules)]
    if project.calendar.cycle_start or any(each.cycle > 1 for each in schedules):
        date_field(workspace, "cycle_start")
    date_field(workspace, "since")
    date_field(workspace, "until")


def date_field(workspace: Workspace, name: str) -> None:
    """For one of the calendar's settings."""
    declared, value = settings_of(CalendarSettings)[name], getattr(workspace.opened.calendar, name)

    def change(text: str) -> None:
        _change(workspace, name, text.strip() or None)

    _date_box(say(declared.label), f"dates.{name}", value or "", change, help=say(declared.help))


def _date_box(label: str, name: str, *value_and_setter: Any, **options: Any) -> None:
    """Streamlit's own calendar ignores the page's language."""
    kept(st.text_input, label, name, *value_and_setter, placeholder=t("year-month-day"), **options)
