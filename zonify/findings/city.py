"""What can be found about the map and the service area."""

from zonify.findings.model import CHECK, PROBLEM, Kind
from zonify.text.messages import Message

AREA_TOO_FAR = Kind(
    "area-too-far",
    PROBLEM,
    Message(
        "A part of the service area is too far from the rest to share its trucks, and was left out."
    ),
    Message("Plan it by itself."),
)
BOUNDARY_MENDED = Kind(
    "boundary-mended",
    CHECK,
    Message("The boundary crosses itself and was mended."),
    Message("Check it on the map."),
)
MAP_NOT_KEPT = Kind(
    "map-not-kept",
    CHECK,
    Message(
        "The project does not hold its map file, so this area is cut from the streets that it "
        "kept. Other kinds of road, and rivers and buildings beyond its first area, are "
        "missing."
    ),
    Message("Load the map file if they matter."),
)
NO_STREET_NAMES = Kind(
    "no-street-names",
    CHECK,
    Message("No column of street names was found, so outlines have none."),
    Message("Choose one."),
)
NO_DIRECTIONS = Kind(
    "no-directions",
    CHECK,
    Message(
        "No column of directions was found, so every street is taken as two-way, and routes "
        "may run against one-ways."
    ),
    Message("Choose the column if there is one."),
)
NO_ROAD_CLASSES = Kind(
    "no-road-classes",
    CHECK,
    Message(
        "No column of road classes was found, so every line is served as a street, even a "
        "motorway or a path."
    ),
    Message("Choose the column if there is one."),
)
VALUES_NOT_UNDERSTOOD = Kind(
    "values-not-understood",
    CHECK,
    Message(
        "Not understood in “{column}”: {values}. That line is taken as {meaning}.",
        "Not understood in “{column}”: {values}. Those {count} lines are taken as {meaning}.",
    ),
    Message("Say what the values mean if that is wrong."),
)
DIRECTION_GUESSED = Kind(
    "direction-guessed",
    CHECK,
    Message("“{column}” was taken for the direction by its values alone."),
    Message("Check the one-ways."),
)
NO_DBF_FILE = Kind(
    "no-dbf-file", CHECK, Message("“{name}” came without its .dbf file, so it has no columns.")
)
ENCODING_ASSUMED = Kind(
    "encoding-assumed",
    CHECK,
    Message("“{name}” is not UTF-8 and was read as Western European (Windows-1252)."),
    Message("If names look wrong, save it as UTF-8 or choose its encoding."),
)
NOT_LINES = Kind(
    "not-lines",
    CHECK,
    Message("Left out, not a line: {count} feature.", "Left out, not lines: {count} features."),
)
ONE_SHEET_READ = Kind("one-sheet-read", CHECK, Message("Only the sheet “{sheet}” was read."))
