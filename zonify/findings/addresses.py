"""What can be found about addresses."""

from zonify.findings.model import CHECK, NOTE, Kind
from zonify.text.messages import Message

SEE_THE_LIST = Message("The list of addresses marks each such row.")
ADDRESSES_NOT_PLACED = Kind(
    "addresses-not-placed",
    CHECK,
    Message(
        "{count} address was not placed, and has no zone ({reason}): row {rows}.",
        "{count} addresses were not placed, and have no zone ({reason}): rows {rows}.",
    ),
    Message("Correct those rows, or give them coordinates."),
)
NEAR_NAMES = Kind(
    "addresses-near-names",
    CHECK,
    Message(
        "In {count} address, a name that only nearly matches was taken: {names}.",
        "In {count} addresses, names that only nearly match were taken: {names}.",
    ),
    SEE_THE_LIST,
)
DOUBTFUL_ADDRESSES = Kind(
    "addresses-doubtful",
    CHECK,
    Message(
        "{count} address is doubtful ({reason}): {examples}.",
        "{count} addresses are doubtful ({reason}), such as {examples}.",
    ),
    SEE_THE_LIST,
)
HOUSEHOLDS_UNREAD = Kind(
    "households-unread",
    CHECK,
    Message(
        "{count} row has no number in “{column}”, and counts as one household: row {rows}.",
        "{count} rows have no number in “{column}”, and each counts as one household: rows {rows}.",
    ),
)
HOUSEHOLDS_ASSUMED = Kind(
    "households-assumed",
    NOTE,
    Message(
        "The map gives no number of flats for {count} address, so it counts as one household.",
        "The map gives no number of flats for {count} addresses, so each counts as one household.",
    ),
)
HOUSES_FROM_RANGES = Kind(
    "houses-from-ranges",
    CHECK,
    Message(
        "Addresses made from ranges of numbers, at most one in {metres} m: {count}. Some of them "
        "may not exist, so the households are an estimate."
    ),
    Message("Give your own list, to count real ones."),
)
STREETS_WITHOUT_ADDRESSES = Kind(
    "streets-without-addresses",
    CHECK,
    Message("{share}% of the streets lie round blocks with no address, and so with no household."),
    Message("Check that the addresses cover the whole service area."),
)
ADDRESSES_NOT_CARRIED = Kind(
    "addresses-not-carried",
    CHECK,
    Message("The addresses were left behind with the earlier service area: {reason}"),
)
