"""Which columns of a street file hold the name, direction, class and level, and what they say."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, NamedTuple

from zonify.errors import InputError
from zonify.readers import street_values
from zonify.readers.headers import words_of
from zonify.readers.table import Table
from zonify.settings.streets import ROLES, StreetColumns
from zonify.text.messages import first_few
from zonify.text.names import folded, word_set

# What a value is taken to be when it is empty or not understood.
USUAL = {"direction": "both", "kind": "residential", "level": "0"}
# A header speaks of a role if it has a word that starts so.
HEADER_STARTS = {
    "name": "name, nom, fullname, street, stname, label, calle, rua, logradouro, rue, voie, via, "
    "strasse, strada, road, topon, denomin, designa, libelle",
    "direction": "oneway, one way, direc, dir, sens, sentido, sentit, mano, mao, richtung, "
    "fahrtricht, einbahn, trafdir, traffic dir, flow, circulac",
    "kind": "highway, fclass, class, clas, mtfcc, cfcc, func, nature, categor, jerarq, hierar, "
    "gerarch, klasse, strassenkl",
    "level": "layer, level, lvl, zlev, z lev, nivel, niveau, livello, ebene, pos sol, position par",
    "vague kind": "type, typ, tipo, kind, art",
}
NOT_NAMES = word_set("id code cod codigo type typ tipo class suffix prefix dir")
OTHER_NAMES = word_set("alias alt old from to left right city county barrio")
STREET_WORDS = set(street_values.PLAIN_CLASSES) | word_set(
    "st ave av avda rd dr ln blvd ct pl ter way pkwy hwy str r"
)
MOST_VALUES = 40  # A column with more different values is no direction, class or level.
# The share of a column's filled rows that must be understood, with and without a telling header.
LEAST_SHARE_NAMED, LEAST_SHARE_UNNAMED = 0.5, 0.9
# Each way, for a column of 1, 0 and -1 to be directions and not levels.
LEAST_ONE_WAY_SHARE = 0.05
LONGEST_CODE = 20


class Column(NamedTuple):
    """One role, as it was read. `header` is "" if the file has no such column."""

    header: str
    counts: dict[str, int]  # The rows of each value, the commonest first.
    meanings: dict[str, str]  # Of the values that were understood, or given.


class StreetReading(NamedTuple):
    """What was taken, so that it can be shown and changed."""

    headers: list[str]
    columns: dict[str, Column]  # By role.


def read_columns(table: Table, given: StreetColumns) -> StreetReading:
    counts = {header: dict(Counter(table.texts(header)).most_common()) for header in table.columns}
    columns: dict[str, Column] = {}
    chosen = {
        r: header and table.header(header)
        for r in ROLES
        if (header := getattr(given, r)) is not None
    }
    for role in ("direction", "level", "name", "kind"):  # The surest first: a column has one role.
        taken = {*chosen.values(), *(column.header for column in columns.values())}
        free = {header: values for header, values in counts.items() if header not in taken}
        header = chosen[role] if role in chosen else _guess(role, free)
        values = counts.get(header, {}) if role in USUAL else {}
        is_named = role in chosen or speaks_of(header, role) or role == "direction"
        meanings = _meanings(role, values, is_named) | _given_meanings(role, given, header, values)
        columns[role] = Column(header, values, meanings)
    columns = {role: columns[role] for role in ROLES}
    return StreetReading(list(table.columns), columns)


def meaning_by_row(table: Table, reading: StreetReading, role: str) -> list[str]:
    column = reading.columns[role]
    if not column.header:
        return [USUAL.get(role, "")] * len(table.rows)
    texts = table.texts(column.header)
    return [column.meanings.get(text, USUAL[role]) for text in texts] if role in USUAL else texts


def speaks_of(header: str, role: str) -> bool:
    spelling = " " + " ".join(words_of(header))
    return any(f" {start}" in spelling for start in HEADER_STARTS[role].split(", "))


def _meanings(role: str, values: Collection[str], is_named: bool) -> dict[str, str]:
    if role == "direction":
        return street_values.direction_meanings(values, is_named)
    if role == "level":
        return street_values.level_meanings(values, is_named)
    return street_values.class_meanings(values)


def _guess(role: str, counts: dict[str, dict[str, int]]) -> str:
    judge = _as_name if role == "name" else partial(_as_coded, role)
    scores = {header: judge(header, values) for header, values in counts.items() if any(values)}
    best = max(scores, key=scores.__getitem__, default="")
    return best if best and scores[best] > 0 else ""


def _share(values: dict[str, int], test: Callable[[str], Any]) -> float:
    """Of the rows that are not empty."""
    filled = {value: count for value, count in values.items() if value}
    return sum(count for value, count in filled.items() if test(value)) / sum(filled.values())


def _as_name(header: str, values: dict[str, int]) -> float:
    """Whole names, as "Elm St", are better than their parts, and a full column than a thin one."""
    words = set(words_of(header))
    is_named = speaks_of(header, "name")
    whole = _share(values, lambda v: " " in v and not STREET_WORDS.isdisjoint(folded(v).split()))
    if words & NOT_NAMES or not (is_named or whole > LEAST_SHARE_NAMED):
        return 0.0
    if (
        _share(values, street_values.is_plain_class) > LEAST_SHARE_NAMED
        or folded(header) == "highway"
    ):
        return 0.0
    lettered = _share(values, lambda value: any(letter.isalpha() for letter in value))
    worded = _share(values, lambda value: len(value) > 1)
    filled = 1 - values.get("", 0) / sum(values.values())
    return (is_named + 2 * whole + lettered + worded) * filled / (2 if words & OTHER_NAMES else 1)


def _as_coded(role: str, header: str, values: dict[str, int]) -> float:
    """Above zero if the column can have the role; higher if more speaks for that."""
    if len(values) > MOST_VALUES:
        return 0.0
    is_named = speaks_of(header, role)
    if role == "direction":
        return _as_direction(header, values, is_named)
    meanings = _meanings(role, values, is_named)
    understood = _share(values, meanings.__contains__)
    if role == "level":
        # A level of service or an administrative level also goes by that name: most of a city's
        # streets are on one level.
        is_mostly_one = max(values.values()) > LEAST_SHARE_NAMED * sum(values.values())
        return understood if understood >= LEAST_SHARE_UNNAMED and is_mostly_one else 0.0
    if speaks_of(header, "vague kind"):
        is_taken = understood >= LEAST_SHARE_NAMED
    else:
        is_taken = is_named or (
            understood >= LEAST_SHARE_UNNAMED and len(set(meanings.values())) > 1
        )
    telling = _share(
        values, lambda value: value in meanings and not street_values.is_plain_class(value)
    )
    return is_taken * (is_named / 2 + understood + telling)


def _as_direction(header: str, values: dict[str, int], is_named: bool) -> float:
    keys = {street_values.value_key(value): count for value, count in values.items()}
    says_one_way = "oneway" in folded(header).replace(" ", "")
    # The N of "N Main St" is also called a direction, and a Spanish "dirección" is an address.
    if not says_one_way and keys.keys() <= {"", "n", "e", "s", "w", "ne", "nw", "se", "sw"}:
        return 0.0
    understood = _share(values, street_values.direction_meanings(values, is_named).__contains__)
    if is_named:
        is_short = _share(values, lambda value: len(value) <= LONGEST_CODE) > LEAST_SHARE_NAMED
        return (1 + says_one_way + 2 * understood) * (is_short or understood > 0)
    least = LEAST_ONE_WAY_SHARE * sum(values.values())
    is_signed = (
        keys.keys() <= {"", "0", "1", "-1"} and min(keys.get(k, 0) for k in ("1", "-1")) > least
    )
    if is_signed and not speaks_of(header, "level"):
        return LEAST_SHARE_NAMED
    return 2 * understood * (understood >= LEAST_SHARE_UNNAMED)


def _given_meanings(
    role: str, given: StreetColumns, header: str, values: dict[str, int]
) -> dict[str, str]:
    stated: Mapping[str, Any] = getattr(given, f"{role}s", {})
    by_key = {street_values.value_key(value): value for value in values}
    choices = {"direction": street_values.DIRECTIONS, "kind": street_values.CLASSES}.get(role)
    option = f"street-{'class' if role == 'kind' else role}-value"
    meanings = {}
    for value, meaning in ((str(value), str(meaning)) for value, meaning in stated.items()):
        if not (meaning in choices if choices else street_values.is_level(meaning)):
            raise InputError(
                "{label} is “{value}”; choose one of: {choices}.",
                option=option,
                label=ROLES[role],
                value=meaning,
                choices=choices or ["-1", "0", "1", "2"],
            )
        if value not in values and street_values.value_key(value) not in by_key:
            raise InputError(
                "No row has “{value}” in “{column}”; choose from: {choices}.",
                option=option,
                value=value,
                column=header or ROLES[role],
                choices=first_few(list(values), MOST_VALUES),
            )
        meanings[value if value in values else by_key[street_values.value_key(value)]] = meaning
    return meanings
