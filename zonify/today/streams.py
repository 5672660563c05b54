"""A file of zones may hold those of refuse, of recycling and of other streams. One is planned."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.numeric.arrays import Shapes
from zonify.readers.headers import matching_headers, words_of
from zonify.readers.table import Table
from zonify.schedule.reading import read_schedules
from zonify.text.messages import first_few
from zonify.text.names import folded
from zonify.waste.fractions import FRACTION_WORDS

# How words start, as in "TRASHDAY" or "Restmülltonne".
REFUSE_STEMS = (
    *("refuse", "garb", "trash", "rubbish", "residual", "msw", "landfill", "basura", "resto"),
    *("domicili", "lixo", "indifer", "indiffer", "ordure", "restm", "restab", "restaf", "hausm"),
)
OTHER_STEMS = (
    *("recy", "recic", "ricic", "organi", "compost", "yard", "bulk", "brush", "selectiv"),
    *("seletiv", "voluminos", "biom", "bioab", "bioto", "papier", "gelbe", "wertstoff", "sperrm"),
)
STREAM = "stream"
LEAST_NAMED_SHARE = 0.6  # Of the rows, for a column to be one of streams.
STACKED_SHARE = 0.5  # Of a group's land that other groups hold too.
MUCH_OVERLAP_SHARE = 0.25  # Two sets of zones over the same land have 0.5.
MOST_STREAMS, MOST_CHOICES = 8, 100
ROWS_TO_INSPECT = 2_000


def stream_words(text: str) -> tuple[str, ...]:
    stems = REFUSE_STEMS + OTHER_STEMS
    return tuple(w for w in words_of(text) if w in FRACTION_WORDS or w.startswith(stems))


def is_refuse(text: str) -> bool:
    return any(word.startswith(REFUSE_STEMS) for word in words_of(text))


def names_a_day(text: str) -> bool:
    """In words. A number or a letter could be anything."""
    words = [word for word in folded(text).split() if len(word) > 2 and word.isalpha()]
    return any(read_schedules([word])[0].days for word in words)


def which_rows(name: str, column: str, choices: list[str]) -> InputError:
    return InputError(
        "“{name}” holds several sets of zones, told apart by “{column}”: {choices}. "
        "Say which to read, such as {column}={likely_value}.",
        option="filter",
        name=name,
        column=column,
        choices=first_few(choices, MOST_CHOICES),
        likely_value=[*filter(is_refuse, choices), *matching_headers(choices, "zone"), *choices][0],
    )


def with_stream_column(table: Table) -> Table:
    """Where only names such as "Trash 1" and "Recycling 1" tell, so that a filter can keep one."""
    found = _stream_columns(table)
    if not found or STREAM in map(folded, table.columns):
        return table
    if any(len(set(table.texts(h))) == len(set(streams)) for h, streams in found.items()):
        return table
    streams = next(iter(found.values()))
    return replace(table, columns=table.columns | {STREAM: streams})


def refuse_named_streams(table: Table, areas: Shapes | None, chosen: Collection[str]) -> None:
    """`areas` has each row's polygon, if the zones are polygons. `chosen` columns were filtered."""
    found = _stream_columns(table)
    if found.keys() & chosen:
        return
    for header in sorted(found, key=lambda each: len(set(table.texts(each)))):
        streams = found[header]
        if _is_stacked(areas, streams) if areas is not None else _differ(table, streams, header):
            raise which_rows(table.name, header, _commonest(table.texts(header)))


def refuse_stacked_sets(table: Table, areas: Shapes, chosen: Collection[str]) -> None:
    """Codes such as R and G, or two years, show only in that each covers the same land."""
    if overlap_share(areas) < MUCH_OVERLAP_SHARE:
        return
    for header in sorted(table.columns, key=lambda each: len(set(table.texts(each)))):
        texts = table.texts(header)
        counts = Counter(texts)
        is_set = 1 < len(counts) <= MOST_STREAMS and sum(n > 1 for n in counts.values()) > 1
        if header in chosen or not is_set or all(map(names_a_day, filter(None, counts))):
            continue
        groups = [areas[np.array(texts) == value] for value in counts]
        if _is_stacked(areas, texts) and max(map(overlap_share, groups)) < MUCH_OVERLAP_SHARE:
            raise which_rows(table.name, header, _commonest(texts))


def overlap_share(areas: Shapes) -> float:
    """Of the sum of their areas, how much is land that was counted already."""
    total = shapely.area(areas).sum()
    if not total or len(areas) > ROWS_TO_INSPECT:
        return 0.0
    return float(1 - shapely.union_all(areas).area / total)


def _stream_columns(table: Table) -> dict[str, list[str]]:
    """Those that name several streams, with the stream of each row."""
    found = {}
    for header in table.columns:
        texts = table.texts(header)
        if not any(map(stream_words, set(texts[:ROWS_TO_INSPECT]))):
            continue
        words = {text: stream_words(text) for text in set(texts)}
        kinds = set(words.values()) - {()}
        are_several = any(set(one).isdisjoint(other) for one in kinds for other in kinds)
        if are_several and sum(bool(words[t]) for t in texts) >= LEAST_NAMED_SHARE * len(texts):
            found[header] = [" ".join(words[text]) for text in texts]
    return found


def _is_stacked(areas: Shapes, groups: list[str]) -> bool:
    """Whether most of some group's land is another's too."""
    group, size = np.unique(groups, return_inverse=True)[1], shapely.area(areas)
    outer, inner = shapely.STRtree(shapely.point_on_surface(areas)).query(areas, "intersects")
    is_shared = np.isin(np.arange(len(areas)), inner[group[outer] != group[inner]])
    return bool(
        (np.bincount(group, size * is_shared) > STACKED_SHARE * np.bincount(group, size)).any()
    )


def _differ(table: Table, streams: list[str], header: str) -> bool:
    """Stops of several kinds may all be on the same routes, with the same days."""
    headers = [h for role in ("zone", "day") for h in matching_headers(table.columns, role)]
    headers = [h for h in headers if h not in matching_headers(table.columns, "street")]
    if table.shapes is None or not headers or header in headers:
        return True
    rounds: dict[str, set[tuple[str, ...]]] = {}
    for stream, *cells in zip(streams, *map(table.texts, headers), strict=True):
        rounds.setdefault(stream, set()).add(tuple(cells))
    return not all(each <= max(rounds.values(), key=len) for each in rounds.values())


def _commonest(texts: list[str]) -> list[str]:
    spelled = {folded(text): text for text in reversed(texts)}
    return [spelled[key] for key, _ in Counter(map(folded, texts)).most_common() if key]
