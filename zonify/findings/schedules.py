"""What can be found in reading the days, shifts, weeks and trucks of today's zones."""

from zonify.findings.model import CHECK, Kind
from zonify.text.messages import Message

DAYS_NOT_UNDERSTOOD = Kind(
    "days-not-understood",
    CHECK,
    Message(
        "{count} value of the days is not understood: {values}. No trucks are counted, and "
        "residents see it as it was written.",
        "{count} values of the days are not understood: {values}. No trucks are counted, and "
        "residents see them as they were written.",
    ),
    Message("Say what each means on the Today page, or as in --today-day-value {example}."),
)
TRUCK_BOOKED_TWICE = Kind(
    "truck-booked-twice",
    CHECK,
    Message(
        "The file gives a truck two zones at the same time: truck {trucks}. Another truck was "
        "given to zone {names}."
    ),
    Message("Give the zones their shifts or weeks, or read the file with no column of trucks."),
)
COLUMN_NOT_USED = Kind(
    "schedule-column-not-used",
    CHECK,
    Message(
        "The column “{column}” may say in which weeks or shifts zones are served, and was not used."
    ),
    Message("If it is for this collection, choose it on the Today page, or with {flag}."),
)
DAYS_DIFFER_FROM_SCHEDULE = Kind(
    "days-differ-from-schedule",
    CHECK,
    Message("The column “schedule” was used, and gives other days than “day” for {values}."),
    Message("If “day” is right, choose it as the column of the days."),
)
