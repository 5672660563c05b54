"""What can be found about measured hours."""

from zonify.findings.model import CHECK, NOTE, Kind
from zonify.text.messages import Message

NEVER_TIMED = Kind(
    "never-timed",
    CHECK,
    Message("These of today's zones have no hours, and go at the city's pace: {names}."),
)
TIMED_ROUTES_NOT_MATCHED = Kind(
    "timed-routes-not-matched",
    CHECK,
    Message("These routes of the timesheets are none of today's zones, and are left out: {names}."),
    Message("Name the zones as the timesheets do."),
)
UNREADABLE_TIMES = Kind(
    "unreadable-times",
    CHECK,
    Message("Rows with no readable date or time are left out: {rows}."),
)
ABSURD_DAYS = Kind(
    "absurd-days",
    CHECK,
    Message("Days that are far shorter or longer than their route's others are left out: {count}."),
)
ROWS_OF_A_DAY_ADDED = Kind(
    "rows-of-a-day-added",
    CHECK,
    Message("Days on which a route has several durations, which were added up: {count}."),
    Message("If each row is one member of the crew, keep only the driver's rows."),
)
HOURS_FROM_TICKETS = Kind(
    "hours-from-tickets",
    CHECK,
    Message(
        "The rows are weighbridge tickets, which do not show when a day began. The first trip is "
        "taken to be as long as the later ones, and days of one trip are left out."
    ),
    Message("Give the time at which the crews start, for better hours."),
)
LITTLE_IS_TIMED = Kind(
    "little-is-timed",
    CHECK,
    Message(
        "Only {percent}% of the streets have measured hours. The other streets get the same "
        "average speed of work."
    ),
)
NOTHING_IS_TIMED = Kind(
    "nothing-is-timed",
    CHECK,
    Message("No zone with measured hours is in the service area, so all hours are assumed."),
)
HOURS_TOLERANCE_TOO_FINE = Kind(
    "hours-tolerance-too-fine",
    NOTE,
    Message(
        "The tolerance is {tolerance}%, but the records predict a route's hours only within "
        "{error}%."
    ),
)
PLAN_HAS_OTHER_HOURS = Kind(
    "plan-has-other-hours",
    CHECK,
    Message("This plan was balanced before the measured hours were given, changed or removed."),
    Message("Solve or rebalance again."),
)
