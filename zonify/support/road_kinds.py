"""The kinds of road that zonify knows, by OpenStreetMap's `highway` values."""

SERVED_KINDS = (
    "trunk",
    "primary",
    "secondary",
    "tertiary",
    "unclassified",
    "residential",
    "living_street",
    "road",
)
THROUGH_KINDS = (
    "motorway",
    "motorway_link",
    "trunk_link",
    "primary_link",
    "secondary_link",
    "tertiary_link",
)
LINK_KIND = "service"  # Driven only where a served street cannot be reached without it.
OPTIONAL_KINDS = ("service", "track", "pedestrian", "busway", "footway", "path")
# Project files store positions in this tuple: add new kinds at its end only.
ROAD_KINDS = SERVED_KINDS + THROUGH_KINDS + OPTIONAL_KINDS
AVENUE_KINDS = ("motorway", "trunk", "primary", "secondary", "tertiary")
WIDE = "wide"  # Any road of four lanes or more.
ONE_SIDE_KINDS = (*SERVED_KINDS, WIDE)
