"""What can be found about how a search ended."""

from collections.abc import Iterable

from zonify.findings.frequency import FREQUENCY_KEPT
from zonify.findings.model import CHECK, NOTE, PROBLEM, Finding, Kind
from zonify.findings.routes import OVER_SHIFT
from zonify.findings.zones import UNEVEN_HOURS
from zonify.text.messages import Message

POOR_REACH = Kind(
    "poor-reach",
    NOTE,
    Message(
        "Four-sided polygons reach only {share}% of the streets here, so the rest was divided "
        "with cuts."
    ),
    Message("Planning by number of trucks suits such a city better."),
)
OVERLAP_LIMIT_MISSED = Kind(
    "overlap-limit-missed",
    CHECK,
    Message(
        "The overlap limit of {limit} was not met, as {why}: up to {deepest} polygons overlap "
        "on {km} km of streets ({names}). The final zones do not overlap."
    ),
    Message("A higher limit or a wider distance range may meet it."),
)
STOPPED_EARLY = Kind(
    "stopped-early",
    CHECK,
    Message("The search was stopped early; this is the best plan that it had found."),
)
NO_WASTE = Kind(
    "no-waste", CHECK, Message("There is no waste at all, so the zones share the street length.")
)
NOTHING_MOVED = Kind(
    "nothing-moved", NOTE, Message("The zones already meet the request, so nothing moved.")
)
BEFORE_THE_EDITS = Kind("before-the-edits", CHECK, Message("Before the edits: {note}"))
TOO_FEW_BLOCKS = Kind(
    "too-few-blocks",
    PROBLEM,
    Message(
        "{trucks} trucks were asked for, but only {count} block has a street, and it is a zone.",
        "{trucks} trucks were asked for, but only {count} blocks have a street; each of them "
        "is a zone.",
    ),
    Message("Ask for fewer trucks."),
)
MOVE_LIMIT_REACHED = Kind(
    "move-limit-reached",
    CHECK,
    Message(
        "The request takes more than the {cap}% of the waste that may move. This is the "
        "nearest plan found, with {count} zone and {moved}% moved.",
        "The request takes more than the {cap}% of the waste that may move. This is the "
        "nearest plan found, with {count} zones and {moved}% moved.",
    ),
    Message("Let more of the waste move, or ask for less."),
)
BORDER_STREETS_MOVED = Kind(
    "border-streets-moved",
    NOTE,
    Message("The rule for border streets moves {percent}% of the waste to another zone."),
)
NUMBERS_REUSED = Kind(
    "numbers-reused",
    CHECK,
    Message(
        "New, and in another place than before: {zones}. The earlier zones of those numbers were "
        "shared out among their neighbours."
    ),
)
NO_PLAN_FOR_VALUE = Kind("no-plan-for-value", PROBLEM, Message("No plan for “{value}”: {reason}"))
LIMITS_MAY_BE_EASED = Kind(
    "limits-may-be-eased",
    CHECK,
    Message(
        "An earlier zonify made this plan with a cap on what moves, and may have stored a "
        "larger capacity or shift than you gave."
    ),
    Message("Give yours again, and rebalance."),
)
FIX_CHANGED_DAYS = Kind(
    "fix-changed-days",
    CHECK,
    Message("To restore the balance around your edit, {percent}% of the waste went to other days."),
    Message("If that will not do, undo it and lock the zones of those days."),
)


def outlasting(recorded: Iterable[Finding]) -> tuple[Finding, ...]:
    """What stays true when a plan is searched or measured again: how today's zones were fitted."""
    of_a_search = (
        POOR_REACH,
        OVERLAP_LIMIT_MISSED,
        NO_WASTE,
        TOO_FEW_BLOCKS,
        STOPPED_EARLY,
        NOTHING_MOVED,
        MOVE_LIMIT_REACHED,
        NUMBERS_REUSED,
        FREQUENCY_KEPT,
        FIX_CHANGED_DAYS,
        BEFORE_THE_EDITS,
        LIMITS_MAY_BE_EASED,
        OVER_SHIFT,
        UNEVEN_HOURS,
    )
    return tuple(finding for finding in recorded if not finding.is_of(*of_a_search))
