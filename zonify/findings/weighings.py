"""What can be found about the weighings."""

from zonify.findings.model import CHECK, NOTE, PROBLEM, Kind
from zonify.text.messages import Message

WEIGHINGS_LEFT_OUT = Kind(
    "weighings-left-out",
    CHECK,
    Message("Weighings left out, with no readable date or route: {count} (row {rows})."),
)
ROUTES_NOT_MATCHED = Kind(
    "routes-not-matched",
    CHECK,
    Message("Routes of the log that match no zone, and were left out: {count} ({names})."),
    Message("Check the zones' names."),
)
BLANK_WEIGHTS = Kind(
    "blank-weights",
    NOTE,
    Message(
        "{count} weight, {percent}% of all, is zero or blank. It counts as missing, and not "
        "as an empty truck.",
        "{count} weights, {percent}% of all, are zero or blank. They count as missing, and "
        "not as empty trucks.",
    ),
)
ABSURD_WEIGHTS = Kind(
    "absurd-weights",
    CHECK,
    Message(
        "Days that weigh over {times} times their zone's usual one, and count as missing: {count}."
    ),
)
SHORT_LOG = Kind(
    "short-log",
    CHECK,
    Message("The log covers less than a week, so it may not show how often each route goes out."),
)
NEVER_WEIGHED = Kind(
    "never-weighed", CHECK, Message("Never weighed, and given the city's rate: {names}.")
)
SELDOM_WEIGHED = Kind(
    "seldom-weighed", NOTE, Message("Seldom weighed, and pulled toward the city's rate: {names}.")
)
NO_WASTE_TO_SPREAD_BY = Kind(
    "no-waste-to-spread-by",
    PROBLEM,
    Message("Weighed, but left out, as they have no waste to spread the weight by: {names}."),
    Message("Check that the waste covers those zones."),
)
PARTLY_OUTSIDE = Kind(
    "partly-outside",
    NOTE,
    Message(
        "Partly outside the service area, and counted by their share of streets in it: {names}."
    ),
)
WASTE_IN_NO_ZONE = Kind(
    "waste-in-no-zone",
    CHECK,
    Message(
        "{percent}% of what the weights are spread by is in none of today's zones, and was "
        "given the city's rate."
    ),
)
WEIGHINGS_NOT_IN_USE = Kind(
    "weighings-not-in-use",
    PROBLEM,
    Message("The waste has changed, so your weighings are not in use."),
    Message("Weigh again to use them."),
)
WEIGHED_BY_OTHER_ZONES = Kind(
    "weighed-by-other-zones",
    CHECK,
    Message("Today's zones have changed, and the loads still come from weighing the earlier ones."),
    Message("Weigh again if the log is of the new zones."),
)
ZONES_NAMED_BY_LOG = Kind(
    "zones-named-by-log",
    CHECK,
    Message("Today's zones are named by “{column}”, as its values match the log's “{route}”."),
    Message("Choose their column of names if it is another."),
)
WEIGHT_UNIT_ASSUMED = Kind(
    "weight-unit-assumed",
    CHECK,
    Message("“{column}” does not give its unit, and was read as kg. Its usual weight is {kg}."),
    Message("Give the unit if it is another."),
)
UNREADABLE_WEIGHTS = Kind(
    "unreadable-weights",
    CHECK,
    Message(
        "Weights such as “{value}” cannot be read, and count as missing: {count} (row {rows})."
    ),
)
VOIDED_TICKETS = Kind(
    "voided-tickets",
    NOTE,
    Message("Voided tickets were left out: {count} (row {rows})."),
)
REVERSED_TICKETS = Kind(
    "reversed-tickets",
    NOTE,
    Message("Reversals were taken off the tickets that they correct: {count} (row {rows})."),
)
STRAY_REVERSALS = Kind(
    "stray-reversals",
    CHECK,
    Message("Reversals that match no ticket were left out: {count} (row {rows})."),
)
DUPLICATE_TICKETS = Kind(
    "duplicate-tickets",
    NOTE,
    Message("Rows that repeat an earlier ticket were left out: {count} (row {rows})."),
)
POSSIBLE_DUPLICATES = Kind(
    "possible-duplicates",
    CHECK,
    Message("Rows that may repeat an earlier ticket were counted: {count} (row {rows})."),
    Message("Delete them if they are not further trips."),
)
NIGHT_TICKETS = Kind(
    "night-tickets",
    NOTE,
    Message("Tickets after midnight count for the night that began the day before: {count}."),
)
PERIOD_GUESSED = Kind(
    "period-guessed",
    CHECK,
    Message("Each row of the log was read as: {period}."),
    Message("Give the period if it is another."),
)
COLUMN_PERIOD_GUESSED = Kind(
    "column-period-guessed",
    CHECK,
    Message("By its header, each weight was read as: {period}."),
    Message("Give the period if it is another."),
)
ONE_ROW_A_WEEK = Kind(
    "one-row-a-week",
    CHECK,
    Message("All routes have one date a week, on the same day. Each was read as one collection."),
    Message("If the rows are weekly totals, give that period and the collections a week."),
)
COLLECTIONS_ASSUMED = Kind(
    "collections-assumed",
    CHECK,
    Message("Neither the log nor the zones say how often they go out, so once a week is assumed."),
    Message("Give the zones' days, or the collections a week."),
)
LOG_OF_MANY_YEARS = Kind(
    "log-of-many-years",
    CHECK,
    Message("The log runs from {first} to {last}, and routes may have changed in that time."),
    Message("Give a first date to use only the recent weighings."),
)
NOT_EVERY_WEEK = Kind(
    "not-every-week",
    CHECK,
    Message("By the log these zones go out every {weeks} weeks, and were weighed so: {names}."),
    Message("Give their weeks with their days, so that plans follow them too."),
)
WEEKS_TAKEN_FOR_GAPS = Kind(
    "weeks-taken-for-gaps",
    CHECK,
    Message("The log skips weeks at a steady pace, but these zones' days say every week: {names}."),
    Message("If they do not go out in the other weeks, give their weeks with their days."),
)
LOG_CONTRADICTS_DAYS = Kind(
    "log-contradicts-days",
    CHECK,
    Message("The log shows other days than the zones' own, or another number of them: {names}."),
    Message("Check their days, as a load is the week's waste divided by those."),
)
UNUSUAL_COLLECTIONS = Kind(
    "unusual-collections",
    CHECK,
    Message(
        "These zones have no days, and go out more or less often than the usual {usual} a week "
        "that their waste is divided by: {names}."
    ),
    Message("Give their days."),
)
