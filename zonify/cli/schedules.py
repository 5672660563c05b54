"""Tell how the days of today's zones were read."""

from typing import Any

from zonify.city.existing import ExistingZones
from zonify.schedule.answers import distinct_values
from zonify.schedule.notation import notation
from zonify.schedule.words import as_understood
from zonify.text.messages import Message, first_few, translate
from zonify.today.schedules import notes_on_columns

MOST_VALUES_SAID = 40


def notes_on_days(zones: ExistingZones) -> list[Message]:
    """The columns that were read, and each value beside its meaning."""
    values = [
        Message(
            "“{value}” ({count} zone): {meaning}.",
            "“{value}” ({count} zones): {meaning}.",
            value=schedule.text,
            count=count,
            meaning=as_understood(schedule),
        )
        for schedule, count in distinct_values(zones.schedules)
    ]
    return notes_on_columns(zones) + first_few(values, MOST_VALUES_SAID)


def day_value_entries(zones: ExistingZones, language: str) -> list[dict[str, Any]]:
    """For --json."""
    return [
        {
            "text": schedule.text,
            "zones": count,
            "schedule": notation(schedule) or None,
            "likely": schedule.likely or None,
            "meaning": translate(as_understood(schedule), language),
        }
        for schedule, count in distinct_values(zones.schedules)
    ]
