"""A week that fits the days which some zones have."""

from collections.abc import Sequence
from contextlib import suppress

from zonify.errors import InputError
from zonify.schedule.model import Schedule
from zonify.schedule.notation import notation
from zonify.schedule.reading import read_rounds
from zonify.settings.fleet import FleetSettings
from zonify.week.rounds import rounds_of


def week_of(days: Sequence[Schedule]) -> list[str]:
    """The commonest rounds that one truck could do together."""
    week: list[str] = []
    for each in sorted(rounds_of(days), key=lambda each: -len(each.zones)):
        with suppress(InputError):
            week = list(FleetSettings(trucks=1, week=[*week, as_round(each.schedule)]).week)
    return [each.schedule.text for each in rounds_of(read_rounds(week))]


def as_round(schedule: Schedule) -> str:
    """The owner's text, unless it has this meaning only in their file."""
    return schedule.text if read_rounds([schedule.text]) == (schedule,) else notation(schedule)
