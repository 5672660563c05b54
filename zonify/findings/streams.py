"""What can be found about a project's several streams."""

from zonify.findings.model import CHECK, NOTE, PROBLEM, Kind
from zonify.text.messages import Message

OTHER_WEEKDAYS = Kind(
    "other-weekdays",
    PROBLEM,
    Message("On {percent}% of the streets, {stream} is not collected on the weekday of {lead}."),
    Message("Plan or rebalance {stream} again, with a round for each of those days."),
)
FEW_OTHER_WEEKDAYS = Kind(
    "few-other-weekdays",
    CHECK,
    OTHER_WEEKDAYS.sentence,
    Message("Pieces too small for a zone can cause that, or another rule for border streets."),
)
NO_DAYS_TO_KEEP = Kind(
    "no-days-to-keep",
    CHECK,
    Message("{stream} is to keep the weekdays of {lead}, but one of the two has no days yet."),
    Message("Plan a week for both."),
)
STREAM_WITHOUT_ZONES = Kind(
    "stream-without-zones",
    CHECK,
    Message("{stream} has no zones yet, and is left out."),
    Message("Open that stream, and make its zones or give today's."),
)
STREAM_AS_TODAY = Kind(
    "stream-as-today", NOTE, Message("{stream} has no plan, so today's zones stand for it.")
)
PROBLEMS_IN_STREAM = Kind(
    "problems-in-stream",
    CHECK,
    Message(
        "{stream} has {count} problem of its own, such as: {first}",
        "{stream} has {count} problems of its own, such as: {first}",
    ),
    Message("Open that stream to see to it."),
)
IN_STREAM = Kind("in-stream", CHECK, Message("{stream}: {text}"))
UNEVEN_DAY_AREAS = Kind(
    "uneven-day-areas",
    CHECK,
    Message(
        "The other stream's weekdays cut the city into {count} areas. Each takes whole zones, so "
        "the loads cannot be equal."
    ),
    Message("Try another number of trucks, or plan by capacity."),
)
