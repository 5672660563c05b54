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
FITTING_CHANGES_DAYS = Kind(
    "fitting-changes-days",
    CHECK,
    Message(
        "To fit today's zones to whole blocks, {percent}% of the waste changed its days. The "
        "sheets and the residents' page give the new days."
    ),
    Message("The list of changes names those streets."),
    leads=True,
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
ROWS_FILTERED = Kind("rows-filtered", NOTE, Message("Only the rows where {conditions} were read."))
LAYERS_NOT_READ = Kind(
    "layers-not-read", NOTE, Message("These layers of the file were not read: {names}.")
)
NAMES_OF_ONE_STREAM = Kind(
    "names-of-one-stream",
    CHECK,
    Message(
        "The zones are named by “{column}”, but the file has those of other streams: {choices}."
    ),
    Message("Choose another column to plan one of those."),
)
ZONES_STACKED = Kind(
    "zones-stacked",
    CHECK,
    Message("The zones lie on top of each other: {percent}% of their area is counted again."),
    Message("If the file holds several streams or years, keep the rows of one."),
)
CLOSED_LINES = Kind(
    "closed-lines", CHECK, Message("Every line is closed, so each was taken for a zone's outline.")
)
OUTER_LIMIT_LEFT_OUT = Kind(
    "outer-limit-left-out",
    CHECK,
    Message("Left out, as it is an outline round the other zones: {name}."),
    Message("If it is a zone, cut the others out of it."),
)
ZONE_ROUND_THE_OTHERS = Kind(
    "zone-round-the-others",
    CHECK,
    Message("One zone lies round all the others, and was kept for the streets they leave: {name}."),
    Message("If it is only the town's limit, delete it from the file."),
)
STREETS_NOT_FOUND = Kind(
    "streets-not-found",
    CHECK,
    Message(
        "{count} street of the list is not in the map, and was left out: {names}.",
        "{count} streets of the list are not in the map, and were left out: {names}.",
    ),
    Message("Spell them as the map does."),
)
STREETS_NOT_SERVED = Kind(
    "streets-not-served",
    NOTE,
    Message(
        "{count} street of the list is in the map, but is not served: {names}.",
        "{count} streets of the list are in the map, but are not served: {names}.",
    ),
)
STREETS_NEARLY_MATCHED = Kind(
    "streets-nearly-matched",
    CHECK,
    Message(
        "{count} name is not quite the map's, and was taken so: {names}.",
        "{count} names are not quite the map's, and were taken so: {names}.",
    ),
)
STREETS_IN_SEVERAL_ZONES = Kind(
    "streets-in-several-zones",
    CHECK,
    Message(
        "{count} street is listed under several zones, and each block of it went to the nearest "
        "of them, whatever its house numbers: {names}.",
        "{count} streets are listed under several zones, and each block of them went to the "
        "nearest of those, whatever its house numbers: {names}.",
    ),
    Message("Check them on the map."),
)
STREETS_IN_PART = Kind(
    "streets-in-part",
    CHECK,
    Message(
        "{count} row names only some house numbers or a stretch, and its zone was given the whole "
        "street: {names}.",
        "{count} rows name only some house numbers or a stretch, and their zones were given the "
        "whole streets: {names}.",
    ),
)
STREETS_NOT_LISTED = Kind(
    "streets-not-listed",
    CHECK,
    Message(
        "{count} street of the map, of {km} km, has no zone in the list: {names}.",
        "{count} streets of the map, of {km} km in all, have no zone in the list: {names}.",
    ),
)
