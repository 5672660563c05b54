"""What the values in a street file's columns of direction, class and level mean.

Each `*_meanings` function takes a column's distinct values and returns the meaning of those that
it understands. Words are folded (see names.py).
"""

import re
from collections.abc import Collection

from zonify.support.road_kinds import ROAD_KINDS
from zonify.text.names import folded

COMPASS = {"north": (0, 1), "east": (1, 0), "south": (0, -1), "west": (-1, 0)}
DIRECTIONS = ("both", "forward", "backward", "closed", *COMPASS)
CLASSES = (*ROAD_KINDS, "private", "none")


def _inverted(words: dict[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, listed in words.items() for word in listed.split(", ")}


# Values that mean a direction in any column.
DIRECTION_WORDS = _inverted(
    {
        "both": "both, two way, twoway, 2 way, both directions, bidirectional, tw, double, "
        "double sens, deux sens, doble, doble sentido, doble mano, doble via, ambos, "
        "ambos sentidos, bidireccional, duplo, duplo sentido, mao dupla, dois sentidos, "
        "doppio senso, entrambi, beide, beide richtungen, beidseitig",
        "forward": "ft, from to, forward, with, one way, oneway, 1 way, direct, sens direct, "
        "sens unique, directo, unico, sentido unico, mano unica, una mano, un sentido, direto, "
        "mao unica, senso unico, diretto, einbahn, einbahnstrasse, in richtung, positive",
        "backward": "tf, to from, backward, reverse, against, inverse, sens inverse, inverso, "
        "contrario, sentido inverso, sentido contrario, gegenrichtung, in gegenrichtung, negative",
        "closed": "closed, sans objet, nv, cerrado, cerrada, gesperrt",
        "north": "nb, northbound",
        "east": "eb, eastbound",
        "south": "sb, southbound",
        "west": "wb, westbound",
    }
)
YES = {"yes", "y", "true", "si", "sim", "oui", "ja", "1"}
NO = {"no", "false", "nao", "non", "nein", "0", "none"}
# Codes that mean a direction only in such a column, and only in each other's company.
DIRECTION_CODES = (
    {"f": "forward", "t": "backward", "b": "both"},  # From, to and both.
    {"w": "forward", "a": "backward", "t": "both"},  # With, against and two-way.
    {"y": "forward", "s": "forward", "n": "both"},
)

CLASS_CODES = _inverted(
    {
        # The US Census Bureau's MTFCC.
        "motorway": "s1100",
        "primary": "s1200",
        "residential": "s1400",
        "unclassified": "s1640",
        "track": "s1500, track grade1, track grade2, track grade3, track grade4, track grade5",
        "motorway_link": "s1630",
        "footway": "s1710",
        "service": "s1730, s1780",
        "private": "s1740, s1750",
        "none": "s1720, s1810, s1820, s1830",
    }
)
# The first of these that a value holds decides, so "freeway ramp" is a ramp.
CLASS_WORDS = _inverted(
    {
        "none": "steps, stairs, stairway, escalier, escalera, escaleras, escada, escadaria, "
        "scalinata, treppe, cycleway, bike, bikeway, cyclable, ciclovia, bicisenda, ciclabile, "
        "radweg, bridleway, ferry, bac, rail, railway, railroad, ferrocarril, proposed, planned, "
        "construction, unbuilt, paper, proyectada, platform",
        "private": "private, privado, privada, prive, privee, privata, privatweg",
        "motorway_link": "ramp, ramps, slip, bretelle, enlace, rampa, ramal, svincolo, auffahrt",
        "motorway": "motorway, freeway, interstate, expressway, tollway, turnpike, limited access, "
        "autoroute, autoroutier, autopista, autovia, autoestrada, auto estrada, via expressa, "
        "via rapida, autostrada, superstrada, autobahn, bundesautobahn",
        "footway": "footway, footpath, walkway, sidewalk, path, trail, sentier, sendero, senda, "
        "trilha, sentiero, fussweg, gehweg",
        "pedestrian": "pedestrian, peatonal, pedonal, pedonale, pietonne, fussgangerzone",
        "service": "service, alley, driveway, parking, laneway, servicio",
        "track": "track, chemin, empierree, pista, feldweg, wirtschaftsweg",
        "residential": "local, locale, residential, residencial, residenziale, neighborhood, "
        "neighbourhood, gemeindestrasse, wohnstrasse, anliegerstrasse, 1 chaussee, rond point",
        "tertiary": "collector, colectora, coletora, collectrice, tertiary, terciaria, "
        "sammelstrasse, kreisstrasse",
        "secondary": "minor arterial, secondary, secundaria, secondaria, secondaire, "
        "landesstrasse, 2 chaussees",
        "primary": "arterial, primary, principal, principale, primaria, major, hauptstrasse, "
        "hauptverkehrsstrasse, bundesstrasse",
    }
)
# Words that say little more than "street". They count only as a whole value.
PLAIN_CLASSES = _inverted(
    {
        "residential": "street, road, lane, drive, court, place, calle, pasaje, camino, carrera, "
        "rua, travessa, rue, impasse, via, vicolo, strasse, gasse",
        "tertiary": "avenue, boulevard, avenida, bulevar, viale, corso, allee",
    }
)

LEVEL_WORDS = _inverted(
    {
        "0": "ground, surface, at grade, grade, sol, superficie, a nivel, ebenerdig, a raso",
        "1": "bridge, viaduct, overpass, elevated, puente, viaducto, ponte, viaduto, pont, "
        "viadotto, brucke",
        "-1": "tunnel, underpass, underground, tunel, galleria, sottopasso, souterrain",
    }
)
HIGHEST_LEVEL = 20


def value_key(text: str) -> str:
    """Like `folded`, but a number keeps its sign, and 1.0 is 1."""
    number = re.fullmatch(r"([-+]?\d+)([.,]0*)?", text.strip().replace("\u2212", "-"))
    return str(int(number[1])) if number else folded(text)


def direction_meanings(values: Collection[str], is_named: bool) -> dict[str, str]:
    """`is_named` says that the header speaks of direction, so that short codes can be trusted."""
    keys = {value_key(value) for value in values} - {""}
    known = dict(DIRECTION_WORDS)
    if is_named:
        # 1 and 2 may be two directions or a count of them, so no number beside a 2 is trusted.
        has_other_numbers = any(key.isdecimal() and int(key) > 1 for key in keys)
        answers = dict.fromkeys(YES, "forward") | dict.fromkeys(NO, "both") | {"-1": "backward"}
        known |= {k: m for k, m in answers.items() if not (has_other_numbers and k.isdecimal())}
        known |= _direction_codes(keys, has_blanks="" in values)
    elif keys & {"ft", "tf"}:
        known["b"] = "both"
    return {value: known[value_key(value)] for value in values if value_key(value) in known}


def _direction_codes(keys: set[str], has_blanks: bool) -> dict[str, str]:
    letters = {key for key in keys if len(key) == 1 and key.isalpha()}
    if keys & {"ft", "tf"}:
        # In Esri's scheme N is no travel at all, but where nothing else is two-way it means no.
        return {"b": "both"} | ({} if has_blanks or "b" in keys else {"n": "both"})
    if letters == {"t", "f"} and not has_blanks:
        return {}  # To and from, or true and false: only the file's owner knows.
    if "e" in letters or ("w" in letters and "a" not in letters):
        return {name[0]: name for name in COMPASS} | {"b": "both"}
    codes = max(DIRECTION_CODES, key=lambda scheme: len(letters & scheme.keys()))
    return {} if letters == {"t"} else codes


def class_meanings(values: Collection[str]) -> dict[str, str]:
    return {value: meaning for value in values if (meaning := _class_of(value))}


def is_plain_class(value: str) -> bool:
    return folded(value) in PLAIN_CLASSES


def _class_of(value: str) -> str | None:
    key = folded(value)
    if (kind := key.replace(" ", "_")) in ROAD_KINDS:
        return kind
    held = (meaning for word, meaning in CLASS_WORDS.items() if f" {word} " in f" {key} ")
    return CLASS_CODES.get(key) or PLAIN_CLASSES.get(key) or next(held, None)


def level_meanings(values: Collection[str], is_named: bool) -> dict[str, str]:
    """Levels are whole numbers, as text."""
    meanings = {}
    for value in values:
        key = value_key(value)
        if key in LEVEL_WORDS:
            meanings[value] = LEVEL_WORDS[key]
        elif is_named and is_level(key):
            meanings[value] = key
    return meanings


def is_level(text: str) -> bool:
    return bool(re.fullmatch(r"-?\d+", text)) and abs(int(text)) <= HIGHEST_LEVEL


def is_set(value: str) -> bool:
    """For a column that says whether a line is a bridge, or a tunnel."""
    return value_key(value) not in {"", "f", "n", *NO}
