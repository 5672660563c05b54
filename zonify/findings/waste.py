"""What can be found about the waste."""

from zonify.findings.model import CHECK, NOTE, PROBLEM, Kind
from zonify.text.messages import Message

WASTE_NOT_CARRIED = Kind(
    "waste-not-carried",
    PROBLEM,
    Message("The earlier waste does not fit this service area, so street length is used: {reason}"),
)
WASTE_FILE_NOT_KEPT = Kind(
    "waste-file-not-kept",
    PROBLEM,
    Message(
        "The project does not hold the waste's file, so streets that were not served before "
        "have no waste."
    ),
    Message("Upload the file again to give them theirs."),
)
STREETS_WITHOUT_BUILDINGS = Kind(
    "streets-without-buildings",
    CHECK,
    Message("{share}% of the streets face blocks with no mapped building, and get no waste."),
)
REPEATED_IDS = Kind(
    "repeated-ids",
    CHECK,
    Message("Some ids in “{column}” stand on several rows, and each row was counted: {ids}."),
)
ROWS_LEFT_OUT = Kind(
    "rows-left-out", CHECK, Message("Rows left out, {reason}: {count} (row {rows}).")
)
WASTE_BEYOND_AREA = Kind(
    "waste-beyond-area",
    NOTE,
    Message(
        "Some areas or lines reach past the service area; their share outside it, {amount} in "
        "all, was left out."
    ),
)
NO_AMOUNT_COLUMN = Kind(
    "no-amount-column",
    CHECK,
    Message("Each row counts as 1, as no column of amounts was recognised among: {choices}."),
)
UNIT_GUESSED = Kind(
    "unit-guessed",
    CHECK,
    Message("The header “{column}” does not make its unit clear, and was read as {unit}."),
    Message("Give the unit if it is another."),
)
FRACTIONS_ADDED_UP = Kind(
    "fractions-added-up",
    CHECK,
    Message("“{column}” names several kinds of waste ({choices}), and all were added up."),
    Message("Filter on it if these trucks collect only some."),
)
UNUSUAL_TOTAL = Kind(
    "unusual-total",
    CHECK,
    Message(
        "{total} kg at each collection is {per_km} kg for each kilometre of street, where "
        "some hundreds are usual."
    ),
    Message("Check the unit, the period, and that the file covers the service area."),
)
AREAS_OFF_THE_MAP = Kind(
    "areas-off-the-map",
    CHECK,
    Message(
        "Counted in full, as all its mapped streets are served, though most of its land is "
        "off the map: {count} area.",
        "Counted in full, as all their mapped streets are served, though most of their land "
        "is off the map: {count} areas.",
    ),
    Message("If people live there too, load a wider map."),
)
IDLE_ASSUMPTION = Kind(
    "idle-assumption",
    CHECK,
    Message("“{setting}” has no effect, as this waste is not worked out from it."),
)
EARLIER_WASTE = Kind(
    "earlier-waste",
    PROBLEM,
    Message(
        "The waste has changed since this plan was made. Its loads and hours, here and in "
        "every download, are those of the earlier waste."
    ),
)
EMPTYINGS_AVERAGED = Kind(
    "emptyings-averaged",
    NOTE,
    Message(
        "By the dates in “{column}”, the {rows} rows are emptyings of {bins} bins or places. "
        "Each has the mean of its own."
    ),
)
EMPTYINGS_WITHOUT_PERIOD = Kind(
    "emptyings-without-period",
    CHECK,
    Message("The dates in “{column}” do not show whether the day or the month comes first."),
    Message("Write them as 2025-03-31, so that the days between emptyings are known."),
)
DATES_ADDED_UP = Kind(
    "dates-added-up",
    CHECK,
    Message(
        "“{column}” has {count} different dates, and all rows were added up as one collection."
    ),
    Message("If they are emptyings, give the column that names each bin."),
)
