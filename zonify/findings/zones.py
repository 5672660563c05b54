"""What can be found about a plan's zones and its week, as they now stand."""

from zonify.findings.model import CHECK, NOTE, PROBLEM, Kind
from zonify.text.messages import Message

ZONE_IN_PIECES = Kind(
    "zone-in-pieces",
    PROBLEM,
    Message("Not in one piece: {zones}."),
    Message("Move the loose blocks to a neighbour."),
)
JOINS_DETACHED_PARTS = Kind(
    "joins-detached-parts",
    NOTE,
    Message("Made of areas that do not touch, as those are too small to be zones alone: {zones}."),
)
PART_WITHOUT_WASTE = Kind(
    "part-without-waste",
    CHECK,
    Message(
        "{count} detached part of the service area has no waste, and is in no zone "
        "({km} km of streets).",
        "{count} detached parts of the service area have no waste, and are in no zone "
        "({km} km of streets).",
    ),
    Message("If it should be collected, add its waste to your table."),
)
CROSSES_DISTRICT = Kind(
    "crosses-district",
    PROBLEM,
    Message("Across the border of a district: {zones}."),
    Message("Rebalance, or move those blocks to a neighbour."),
)
TOLERANCE_TOO_FINE = Kind(
    "tolerance-too-fine",
    NOTE,
    Message(
        "The tolerance of {tolerance}% is finer than the weighings can tell: 90% of their "
        "estimates are within ±{precision}%. Next month's loads will differ by more, and a "
        "wider tolerance moves fewer households."
    ),
)
ROUND_IN_PIECES = Kind(
    "round-in-pieces",
    CHECK,
    Message("The zones of a round do not all touch: {rounds}."),
    Message("Give the loose ones a neighbour's days, or plan the week anew."),
)
UNEVEN_ROUNDS = Kind(
    "uneven-rounds",
    CHECK,
    Message("The rounds have from {fewest} to {most} zones, so some trucks stand idle on {round}."),
)
TOO_MANY_TRUCKS = Kind(
    "too-many-trucks",
    PROBLEM,
    Message("This week needs {needed} trucks, and it was planned for {trucks}."),
    Message("Move a zone from the fullest round to another."),
)
MORE_TRUCKS_THAN_BEFORE = Kind(
    "more-trucks-than-before",
    PROBLEM,
    Message("On the busiest day these zones need {needed} trucks, and the earlier ones {had}."),
    Message("To keep the fleet, give a zone of that day other days."),
)
TRUCKS_ADDED = Kind(
    "trucks-added",
    NOTE,
    Message("With the zones that were added, the trucks rise from {had} to {needed}."),
)
OVER_CAPACITY = Kind(
    "over-capacity",
    PROBLEM,
    Message("Over the capacity of {limit}: {zones}, with up to {load}."),
    Message("Add a truck or a trip, or move blocks to a neighbour."),
)
OUTSIDE_TOLERANCE = Kind(
    "outside-tolerance",
    PROBLEM,
    Message("Outside the tolerance of {tolerance}%: {zones}, by up to {worst}% of the mean."),
    Message("Widen the tolerance, try another variant, or move blocks by hand."),
)
UNEVEN_HOURS = Kind(
    "uneven-hours",
    PROBLEM,
    Message("The routes of {zones} are up to {worst}% off the mean hours, outside the tolerance."),
    Message("Widen it, or move blocks by hand."),
)
MORE_ZONES = Kind(
    "more-zones",
    CHECK,
    Message("The plan has {count} zones, which is more than the {asked} that you asked for."),
    Message("Merge two zones, or add a truck."),
)
FEWER_ZONES = Kind(
    "fewer-zones",
    NOTE,
    Message(
        "The plan has {count} zone, and you asked for {asked}.",
        "The plan has {count} zones, and you asked for {asked}.",
    ),
)
ZONE_WITHOUT_KERBS = Kind(
    "zone-without-kerbs",
    PROBLEM,
    Message("No kerb is left to collect in {zones}."),
    Message("Use fewer trucks, or give each kerb to its own zone."),
)
TOO_MUCH_MOVED = Kind(
    "too-much-moved",
    PROBLEM,
    Message("{moved}% of the waste changes zone, which is more than the {cap}% that may move."),
    Message("Undo the last change, or rebalance with a higher limit."),
)


ZONE_TOO_WIDE = Kind(
    "zone-too-wide",
    CHECK,
    Message("Far wider than {low} to {high} km: {zones}, with up to {km} km across. {reason}"),
)
ZONE_TOO_NARROW = Kind(
    "zone-too-narrow",
    CHECK,
    Message(
        "Far narrower than {low} to {high} km: {zones}; the narrowest is {km} km across. {reason}"
    ),
)
