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
