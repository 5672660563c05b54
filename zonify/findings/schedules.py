"""What can be found in reading the days, shifts, weeks and trucks of today's zones."""

from zonify.findings.model import CHECK, PROBLEM, Kind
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
ROWS_OF_DAYS_JOINED = Kind(
    "rows-of-days-joined",
    CHECK,
    Message("Rows of one place with different days were read as one schedule: {values}."),
    Message("If they are of different streams, keep only the rows of one."),
)
NAMES_SPLIT_BY_DAYS = Kind(
    "names-split-by-days",
    CHECK,
    Message(
        "One name has different days in different places, and became a zone for each: {names}."
    ),
    Message("If it is one zone, correct its days in the file."),
)
ROUNDS_OVERLAP = Kind(
    "rounds-overlap",
    PROBLEM,
    Message("The hours of “{one}” and “{other}” overlap, and the same trucks have both."),
    Message("Change their hours."),
)
OVER_OWN_HOURS = Kind(
    "over-own-hours",
    PROBLEM,
    Message("Longer than the hours that its days give, by up to {hours} h: the route of {zones}."),
    Message("Lengthen those hours, or use more trucks."),
)
