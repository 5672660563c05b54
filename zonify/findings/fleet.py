"""What can be found about a mixed fleet."""

from zonify.findings.model import CHECK, NOTE, PROBLEM, Kind
from zonify.text.messages import Message

TOO_FEW_OF_A_TYPE = Kind(
    "too-few-of-a-type",
    PROBLEM,
    Message("The plan needs {needed} trucks of “{name}” at one time, and the fleet has {had}."),
    Message("Give a zone another type or other days, or solve again."),
)
SPARE_TRUCKS = Kind("spare-trucks", NOTE, Message("The plan does not need these trucks: {trucks}."))
UNKNOWN_TYPES = Kind(
    "unknown-truck-types",
    CHECK,
    Message("These types are not in the fleet, so their zones were given others: {names}."),
    Message("Name the types alike in both files."),
)
STREETS_HANDED_OVER = Kind(
    "streets-handed-over",
    NOTE,
    Message(
        "{km} km of streets are too narrow for the truck of the zone that they lie in, and are "
        "collected from {zones}: {names}."
    ),
)
STREETS_OF_ANOTHER_TYPE = Kind(
    "streets-of-another-type",
    PROBLEM,
    Message(
        "The trucks of {zones} cannot enter {km} km of streets that another type can: {names}."
    ),
    Message("Use a truck of that type, and solve or rebalance again."),
)
NO_TYPE_FITS = Kind(
    "no-type-fits",
    PROBLEM,
    Message("No type of truck can enter {km} km of streets: {names}."),
    Message("Add a smaller type, or collect them from their mouth."),
)
NO_HELPER_FITS = Kind(
    "no-helper-fits",
    PROBLEM,
    Message("None of these trucks can enter {km} km of streets: {names}."),
    Message("Choose a helper with a smaller truck, or collect them on another day."),
)
PLAN_HAS_OTHER_FLEET = Kind(
    "plan-has-other-fleet",
    CHECK,
    Message("The types of truck have changed. This plan and its routes are for the earlier ones."),
    Message("Solve or rebalance again."),
)
ROUND_NOT_ALLOWED = Kind(
    "round-not-allowed",
    PROBLEM,
    Message("The days of {zones} are none of the rounds that their districts may have."),
    Message("Give them one of those rounds."),
)
