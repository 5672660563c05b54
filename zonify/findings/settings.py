"""What can be found about settings that were given and cannot act."""

from zonify.findings.model import CHECK, PROBLEM, Kind
from zonify.text.messages import Message

IDLE_CORRECTIONS = Kind(
    "idle-corrections",
    CHECK,
    Message(
        "Some corrections change nothing, as there is no such street or zone at their place: "
        "{corrections}."
    ),
    Message("Check that the latitude comes first, or take them back."),
)
NO_DEAD_END = Kind(
    "no-dead-end",
    CHECK,
    Message(
        "Some corrections change nothing, as their street is no dead end, or ends in a loop: "
        "{corrections}."
    ),
    Message("Take them back."),
)
NO_EFFECT = Kind("no-effect", CHECK, Message("“{setting}” has no effect. {reason}"))
CAPACITY_IN_OTHER_UNIT = Kind(
    "capacity-in-other-unit",
    PROBLEM,
    Message("The capacity is not checked, as the new waste is in another unit."),
    Message("Give it again in that unit."),
)
NO_STOPS_TO_VISIT = Kind(
    "no-stops-to-visit",
    CHECK,
    Message("The new waste has no stops, so the routes pass along every street."),
)
SHIFT_NOT_CHECKED = Kind(
    "shift-not-checked",
    CHECK,
    Message("These zones were not checked against the shift of {shift} hours."),
    Message("Find their routes to check them."),
)
