"""Read a column of values. Its language, its dashes and its cycle are decided for all at once."""

from collections.abc import Sequence
from dataclasses import replace

from zonify.schedule import notation
from zonify.schedule.cell import Cell, Value, read_cell, says_nothing, spelled_out
from zonify.schedule.days import Days, is_working_week
from zonify.schedule.languages import MAIN_LANGUAGES, other_languages
from zonify.schedule.model import WEEK, Schedule
from zonify.schedule.shifts import SHIFTS
from zonify.schedule.weeks import Cycle
from zonify.text.names import folded

WIDEST_PAIR = 4  # Days apart, as Monday and Friday are.
WIDEST_USUAL_PAIR = 3  # Days apart, as Monday and Thursday are.
LONGEST_TEXT = 200
MOST_IN_ANY_LANGUAGE = 200  # A column with more values is hardly one of days.


def read_column(values: Sequence[Value], is_typed: bool = False) -> dict[Value, Schedule]:
    """Each is understood whole, or is unread. In rounds that `is_typed`, a dash needs no guess."""
    found = {value: _plainly(value) for value in values}
    # Weeks in notation are taken out first, as they are the same in every language.
    bare = {
        value: value._replace(days=notation.WEEKS.sub("", value.days, count=1))
        for value, schedule in found.items()
        if schedule is None
    }
    cells = _cells(list(dict.fromkeys(bare.values()))) if bare else {}
    cycle = Cycle([(cell.days.if_pair, cell.weeks) for cell in cells.values()])
    column = [cell.days for cell in cells.values()]
    for value, rest in bare.items():
        cell = cells[rest]
        is_range, dash_is_sure = _dash_meaning(cell.days, column, is_typed)
        days = cell.days.if_range if is_range else cell.days.if_pair
        schedule = notation.with_shift(Schedule(days), cell.shift)
        schedule, is_sure = cycle.applied(schedule, cell.weeks)
        if written := notation.WEEKS.search(value.days):
            is_weekly = schedule.cycle == 1 and not schedule.in_month
            in_weeks = notation.with_weeks(schedule, written) if is_weekly else None
            schedule, is_sure = in_weeks or Schedule(), is_sure and in_weeks is not None
        is_sure = is_sure and dash_is_sure and cell.is_whole and cell.days.is_sure
        found[value] = schedule if is_sure else unread(value.text, schedule)
    return {
        value: replace(each, text=value.text) for value, each in found.items() if each is not None
    }


def unread(text: str, likely: Schedule) -> Schedule:
    guess = notation.notation(likely) if likely.days else ""
    return Schedule(unread=folded(text) or text, text=text, likely=guess)


def _plainly(value: Value) -> Schedule | None:
    """What needs no language."""
    if says_nothing(value.days):
        return Schedule()
    if len(value.text) > LONGEST_TEXT:
        return unread(value.text, Schedule())
    schedule = None if value.week or value.shift else notation.from_notation(value.days)
    return schedule if schedule and schedule.shift in ("", *SHIFTS) else None


def _cells(values: list[Value]) -> dict[Value, Cell]:
    """In the languages that read the most. Where those differ, a value is not understood."""
    readings = [_in_language(values, language) for language in MAIN_LANGUAGES]
    main = list(readings)
    if max(map(_score, main))[0] < len(values) <= MOST_IN_ANY_LANGUAGE:
        others = other_languages(value.days for value in values)
        readings += filter(_is_no_chance, (_in_language(values, language) for language in others))
    most = max(map(_score, readings))
    best = [cells for cells in readings if _score(cells) == most]
    # Among codes such as A to E, a D is not a Sunday.
    trusts_short = most[1] > len(values) / 2
    found = {}
    for value in values:
        whole = [
            c[value] for c in best if c[value].is_whole and (trusts_short or not c[value].is_short)
        ]
        whole = whole or [c[value] for c in main if c[value].is_whole and not c[value].is_short]
        if not whole:
            partly = (c[value] for c in (*best, *main) if trusts_short or not c[value].is_short)
            fullest = max(partly, key=lambda cell: cell.days_named, default=Cell())
            found[value] = fullest._replace(is_whole=False)
            continue
        meanings = {(cell.days, cell.weeks, cell.shift) for cell in whole}
        found[value] = whole[0]._replace(is_whole=len(meanings) == 1)
    return found


def _in_language(values: list[Value], language: str) -> dict[Value, Cell]:
    spelled = spelled_out(values, language)
    return {value: read_cell(value, language, spelled) for value in values}


def _is_no_chance(cells: dict[Value, Cell]) -> bool:
    """A letter or two are a day in some language or other, but seldom several together."""
    days = {day for cell in cells.values() for day in cell.days.if_pair}
    is_whole = all(cell.is_whole for cell in cells.values())
    return not any(cell.is_short for cell in cells.values()) or (is_whole and len(days) > 2)


def _score(cells: dict[Value, Cell]) -> tuple[int, int]:
    """How many are read whole, and how many have days."""
    return sum(c.is_whole for c in cells.values()), sum(
        bool(c.days.if_pair) for c in cells.values()
    )


def _dash_meaning(days: Days, column: list[Days], is_typed: bool) -> tuple[bool, bool]:
    """Whether a dash between two days makes a range, and whether that is sure."""
    if not days.dashes:
        return False, True
    if is_typed:
        return all(map(is_working_week, days.dashes)), True
    widest = max((last - first) % WEEK for first, last in days.dashes)
    has_worded_ranges = any(each.has_worded_range for each in column)
    has_dashed_lists = any(each.lists_with_dashes for each in column)
    are_working_weeks = all(is_working_week(dash) for each in column for dash in each.dashes)
    if has_worded_ranges or has_dashed_lists:
        # Few would write Mon-Fri for two days, so that takes a second sign.
        is_plain = has_worded_ranges and (has_dashed_lists or not are_working_weeks)
        is_pair = widest <= (WIDEST_PAIR if is_plain else WIDEST_USUAL_PAIR)
        return not is_pair, is_pair
    if are_working_weeks:
        return True, True
    return widest > WIDEST_USUAL_PAIR, False
