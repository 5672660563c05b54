"""What can be found about how often streets are collected, and what that does to the loads."""

from zonify.findings.model import CHECK, NOTE, PROBLEM, Kind
from zonify.text.messages import Message

LESS_OFTEN = Kind(
    "less-often",
    PROBLEM,
    Message(
        "This plan collects less often than today on {percent}% of the streets. Their "
        "collections a week fall {falls}."
    ),
    Message("If that is not meant, give their zones as many days as they have today."),
    leads=True,
)
SOME_LESS_OFTEN = Kind(
    "some-less-often",
    CHECK,
    Message(
        "This plan collects less often than today on {km} km of streets. Their collections a "
        "week fall {falls}."
    ),
    Message("The list of changes names them."),
    leads=True,
)
FREQUENCY_KEPT = Kind(
    "frequency-kept",
    CHECK,
    Message(
        "Each street keeps its number of collections a week, so no waste moved between zones "
        "with different numbers."
    ),
    Message("For more equal loads, let that number change."),
)
MIXED_FREQUENCIES = Kind(
    "mixed-frequencies",
    PROBLEM,
    Message(
        "Some rounds go out more often than others, but a street's load is taken to be the "
        "same in any. Zones of the rarer rounds will be heavier than shown."
    ),
    Message("To let the loads follow the days, give the days between collections (Waste page)."),
)
PERIOD_NOT_KNOWN = Kind(
    "period-not-known",
    NOTE,
    Message("The loads are those of one collection, whatever the days."),
    Message("To let the loads follow the days, give the days between collections (Waste page)."),
)
OTHER_FREQUENCY = Kind(
    "other-frequency",
    PROBLEM,
    Message(
        "The loads do not follow the days of {zones}. A truck would lift up to {percent}% more "
        "or less than is shown."
    ),
    Message("Measure the zones again."),
)
OTHER_COLLECTIONS_GIVEN = Kind(
    "other-collections-given",
    PROBLEM,
    Message(
        "Each load is the weekly weight ÷ {collections}, as you gave it. That is not the number of "
        "collections a week of {zones}, so a truck would lift another weight there."
    ),
    Message("Leave out the weighings' collections a week."),
)
NO_DAYS_FOR_MIXED_LOADS = Kind(
    "no-days-for-mixed-loads",
    CHECK,
    Message(
        "Some streets are collected more often than others today, and this plan has no days. "
        "Each street has the load of one of today's collections."
    ),
    Message("For the loads of the days that you will use, plan a whole week."),
)
WEIGHED_BY_USUAL_FREQUENCY = Kind(
    "weighed-by-usual-frequency",
    PROBLEM,
    Message(
        "When these weighings were used, the week of {names} was divided by the other zones' "
        "number of collections, and not by their own."
    ),
    Message("Weigh again."),
)
