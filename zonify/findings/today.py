"""What can be found in reading today's zones or districts, and in fitting them to the blocks."""

from zonify.findings.model import CHECK, NOTE, PROBLEM, Kind
from zonify.text.messages import Message

OUTLINES_MENDED = Kind(
    "outlines-mended",
    CHECK,
    Message(
        "Mended, as it crosses itself: {count} outline.",
        "Mended, as they cross themselves: {count} outlines.",
    ),
)
ROWS_WITHOUT_POLYGON = Kind(
    "rows-without-polygon",
    CHECK,
    Message(
        "Left out, with no readable polygon: {count} row.",
        "Left out, with no readable polygon: {count} rows.",
    ),
)
ONE_NAME_FOR_ALL = Kind(
    "one-name-for-all",
    CHECK,
    Message("Every row has the same “{column}”, so they are one zone."),
    Message("Choose another column if they are several."),
)
ZONES_OF_STOPS = Kind(
    "zones-of-stops",
    NOTE,
    Message(
        "These zones are stops. Their outlines are drawn halfway between the stops, so their "
        "street names and corners do not compare with a plan's."
    ),
)
ZONES_OF_LINES = Kind(
    "zones-of-lines",
    NOTE,
    Message(
        "These zones are street lines. Their outlines are drawn halfway between the streets, "
        "so their street names and corners do not compare with a plan's."
    ),
)
ZONES_ON_NO_STREET = Kind(
    "zones-on-no-street", CHECK, Message("Left out, on no street: zone {names}.")
)
MIXED_DAYS = Kind(
    "mixed-days",
    CHECK,
    Message("Rows of one zone have different days, and it was given the most frequent: {names}."),
)
FITTED_TO_BLOCKS = Kind(
    "fitted-to-blocks",
    NOTE,
    Message("To fit today's zones to whole blocks, {percent}% of the waste changed zone."),
)
LARGE_GAPS = Kind(
    "large-gaps",
    PROBLEM,
    Message(
        "{km} km of streets, {percent}% of all, are in none of today's zones, and went to the "
        "nearest."
    ),
    Message("If they are not yours to serve, make the zones the service area."),
)
GAPS = Kind(
    "gaps",
    NOTE,
    Message("{km} km of streets are in none of today's zones, and went to the nearest."),
)
OVERLAPS = Kind(
    "overlaps",
    NOTE,
    Message("{km} km of streets are in two of today's zones, and went to the smaller."),
)
ZONES_WITHOUT_BLOCK = Kind(
    "zones-without-block",
    CHECK,
    Message("Left out, with no block of their own in the service area: zone {names}."),
)
DISTRICTS_FITTED = Kind(
    "districts-fitted",
    NOTE,
    Message(
        "The districts' borders run through some blocks. Each went whole to one district, and "
        "with them {percent}% of the waste."
    ),
)
EXTRA_DISTRICT = Kind(
    "extra-district", NOTE, Message("The streets that are in no district form one more.")
)
