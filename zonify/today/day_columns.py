"""Find the column of a zones' file that holds their days, or the columns that do."""

from collections.abc import Sequence

from zonify.errors import InputError
from zonify.readers.table import Table
from zonify.schedule.cell import says_nothing
from zonify.schedule.languages import MAIN_LANGUAGES, atoms_of, other_languages
from zonify.schedule.notation import from_notation
from zonify.schedule.reading import read_schedules
from zonify.schedule.tokens import names_a_day
from zonify.text.names import folded, word_set
from zonify.today.schedule_headers import is_headed_day, is_only_headed_day, streams_in

MOST_SCHEDULES = 60
LEAST_WEEKDAY_COLUMNS = 4
MOST_OTHER_MARKS = 4  # Such as AM and PM.
JOIN = "+"
YES = word_set("x y yes true t 1 si s sim oui o ja j ✓ ✔ •")
NO = word_set("n no false f 0 nao non nein")


def day_columns(table: Table, wanted: str | None) -> list[str]:
    if wanted is None:
        return _guessed_days(table)
    is_one = JOIN not in wanted or folded(wanted) in map(folded, table.columns)
    return [table.header(name) for name in ([wanted] if is_one else wanted.split(JOIN)) if name]


def day_texts(table: Table, headers: Sequence[str]) -> list[str]:
    """By row. Several columns either each hold a day, or are each headed by one and hold marks."""
    rows = list(zip(*map(table.texts, headers), strict=True))
    if len(headers) == 1:
        return [cell for (cell,) in rows]
    weekdays = _weekdays(headers)
    if len(weekdays) < len(headers):
        return [", ".join(dict.fromkeys(c for c in row if not says_nothing(c))) for row in rows]
    return [_marked(list(weekdays.values()), row) for row in rows]


def is_exported(table: Table) -> bool:
    """zonify writes each zone's days as they were given, and beside them what they mean."""
    if not {"day", "schedule"} <= table.columns.keys():
        return False
    meanings = set(table.texts("schedule")) - {""}
    return all(from_notation(text) is not None for text in meanings)


def _guessed_days(table: Table) -> list[str]:
    if is_exported(table):
        return ["day"]
    columns = {
        h: own for h in table.columns if 0 < len(own := distinct_cells(table, h)) <= MOST_SCHEDULES
    }
    found = [h for h, texts in columns.items() if _holds_days(h, texts)]
    marked = [header for header in table.columns if _holds_marks(distinct_cells(table, header))]
    if not found and len(marks := _weekdays(marked)) >= LEAST_WEEKDAY_COLUMNS:
        return list(marks)
    found = found or [h for h, own in columns.items() if _holds_other_days(own)]
    if found:
        return [_only_one(table, found)]
    headed = (header for header in table.columns if is_only_headed_day(header))
    return [
        header
        for header in headed
        if distinct_cells(table, header) and not table.is_measure(header)
    ][:1]


def distinct_cells(table: Table, header: str) -> list[str]:
    return [text for text in dict.fromkeys(table.texts(header)) if not says_nothing(text)]


def _holds_marks(texts: list[str]) -> bool:
    """And not, say, the tonnes of each day."""
    others = [text for text in texts if (folded(text) or text) not in YES | NO]
    return len(others) <= MOST_OTHER_MARKS and not any(text[0].isdecimal() for text in others)


def _holds_days(header: str, texts: list[str]) -> bool:
    """Most cells name a day in full. Short forms need a header that says so, or to be lists."""
    if sum(names_a_day(text, MAIN_LANGUAGES) for text in texts) > len(texts) / 2:
        return True
    if not all(any(map(str.isalpha, text)) for text in texts):
        return False
    is_headed = is_headed_day(header) or bool(streams_in(header))
    if not (is_headed or any(names_a_day(text, MAIN_LANGUAGES, shortest=1) for text in texts)):
        return False
    schedules = read_schedules(texts)
    # Under a stream's name alone, "G1" is more likely a route than a day and its week.
    takes_guesses = is_headed_day(header) or not any(map(str.isdecimal, "".join(texts)))
    with_days = [each for each in schedules if each.days or (each.likely and takes_guesses)]
    has_lists = any(len(each.days) > 1 and len(each.text) > 2 for each in schedules)
    return len(with_days) > len(texts) / 2 and (is_headed or has_lists)


def _holds_other_days(texts: list[str]) -> bool:
    """In one language or another many a word is a day, so most must be understood whole."""
    languages = other_languages(texts)
    if len(texts) < 2 or not any(names_a_day(text, languages) for text in texts):
        return False
    return sum(bool(each.days) for each in read_schedules(texts)) > len(texts) / 2


def _only_one(table: Table, found: list[str]) -> str:
    """A route's name may repeat its day, but a column with other days is another stream's."""
    read = {header: read_schedules(table.texts(header)) for header in found}
    is_labelled = {h: is_headed_day(h) or bool(streams_in(h)) for h in found}
    understood = {h: sum(bool(each.days) for each in read[h]) for h in found}
    best = max(found, key=lambda header: (is_labelled[header], understood[header]))

    def differs(header: str) -> bool:
        pairs = list(zip(read[best], read[header], strict=True))
        if streams_in(header) != streams_in(best):
            return any(one.has_other_days_than(other) for one, other in pairs)
        is_rival = is_labelled[header] or understood[header] > len(pairs) / 2
        return is_rival and any(a.days != b.days for a, b in pairs if b.days and not a.unread)

    if rivals := [header for header in found if header != best and differs(header)]:
        raise InputError(
            "“{name}” has different days in the columns {columns}; say which is for the collection "
            "that you plan.",
            option="day",
            name=table.name,
            columns=[f"“{header}”" for header in found if header in (best, *rivals)],
            choices=list(table.columns),
        )
    return best


def _weekdays(headers: Sequence[str]) -> dict[str, str]:
    """Those that name one day each, as "Mon" and "pickup_tue" do, with that day's name."""
    names = {
        header: words[0]
        for header in headers
        if len(words := [w for w in atoms_of(header) if names_a_day(w, MAIN_LANGUAGES, 1)]) == 1
    }
    read = (
        dict(zip(names, read_schedules(list(names.values())), strict=True))
        if len(names) > 1
        else {}
    )
    found = {header: names[header] for header, each in read.items() if len(each.days) == 1}
    return found if len({read[header] for header in found}) == len(found) else {}


def _marked(days: list[str], cells: Sequence[str]) -> str:
    """A cell that is no plain mark, such as "AM" or "A", says more of its day."""
    marks = {
        day: "" if (folded(cell) or cell) in YES else cell
        for day, cell in zip(days, cells, strict=True)
        if not says_nothing(cell) and folded(cell) not in NO
    }
    if len(set(marks.values())) == 1:
        return " ".join([*marks, *filter(None, set(marks.values()))])
    return ", ".join(f"{day} {mark}".strip() for day, mark in marks.items())
