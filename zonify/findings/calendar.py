"""What can be found about the dates of collection."""

from zonify.findings.model import CHECK, NOTE, Kind
from zonify.text.messages import Message

NO_CYCLE_START = Kind(
    "no-cycle-start",
    CHECK,
    Message("Zones that are not served every week have no dates yet ({days})."),
    Message("Give the Monday of week 1."),
)
NO_HOLIDAYS = Kind(
    "no-holidays",
    NOTE,
    Message("No public holidays were given, so the dates follow the usual days all year."),
)
EXCEPTIONS_OUTSIDE = Kind(
    "exceptions-outside-calendar",
    NOTE,
    Message("These exceptions are outside the calendar, and change nothing in it: {dates}."),
)
TWO_ODD_WEEKS = Kind(
    "two-odd-weeks",
    CHECK,
    Message("{year} has 53 weeks, so by their numbers two odd weeks follow each other at its end."),
    Message("To keep to every second week, give the Monday of week 1."),
)
OTHER_ODD_WEEKS = Kind(
    "other-odd-weeks",
    CHECK,
    Message(
        "In some weeks, such as that of {date}, counting from your week 1 disagrees with the "
        "year's week numbers, so “{days}” may mislead."
    ),
    Message("Check the Monday of week 1."),
)
CALENDAR_ENDED = Kind(
    "calendar-ended",
    CHECK,
    Message("The calendar ended on {date}, so the residents' page has no next date."),
    Message("Give a later last day."),
)
CALENDAR_BEFORE_PLAN = Kind(
    "calendar-before-plan",
    CHECK,
    Message("The calendar starts before the new zones do ({date}), and has their days throughout."),
    Message("Let it start on that day."),
)
NO_START_DATE = Kind(
    "no-start-date",
    CHECK,
    Message(
        "The residents' page tells of new days, but not from when, and gives only their dates."
    ),
    Message("Give the day that the new zones start."),
)
ZONES_WITHOUT_DATES = Kind(
    "zones-without-dates",
    CHECK,
    Message("Zones that have no days, and so no dates in the calendar: {names}."),
    Message("Plan a week, or give them days on the Adjust page."),
)
TRUCKS_DOUBLED = Kind(
    "trucks-doubled",
    CHECK,
    Message("A holiday gives some trucks two zones on one day: {dates}."),
    Message("Provide more trucks on those days, or give that holiday another rule."),
)
