"""Which of a weighbridge's tickets stand: not the voided, the reversed or the repeated."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from zonify.errors import InputError
from zonify.findings.model import Finding, Kind
from zonify.findings.weighings import (
    DUPLICATE_TICKETS,
    POSSIBLE_DUPLICATES,
    REVERSED_TICKETS,
    STRAY_REVERSALS,
    VOIDED_TICKETS,
)
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.readers.headers import words_of
from zonify.readers.table import Table
from zonify.text.messages import first_few
from zonify.text.names import folded, word_set
from zonify.waste.log.cells import WORD

VOID = word_set(
    "void voided cancel cancelled canceled deleted rejected invalid reversed duplicate aborted "
    "superseded anulado anulada cancelado cancelada eliminado rechazado duplicado estornado annule "
    "annulee supprime annullato annullata stornato storno storniert ungultig geloscht"
)
# These mark a row that undoes another, whether or not its amount has a minus.
REVERSAL = word_set("reversal contra reverso reversion estorno extorno extourne gegenbuchung")
VALID = word_set(
    "ok valid complete completed closed final finalized finalised posted approved accepted active "
    "normal done paid invoiced billed weighed collected emptied original corrected valido valida "
    "cerrado completado completo aprobado activo vigente facturado finalizado concluido valide "
    "termine chiuso gultig gebucht abgeschlossen"
)
STATUS_HEADERS = word_set("status estado estatus situacao statut etat stato")
YES = word_set("y yes true t 1 x v si s sim oui ja j wahr verdadero")
NO = word_set("n no false f 0 nao non nein falsch falso")
TICKET_HEADERS = word_set(
    "ticket tkt docket receipt slip transaction tique tiquete boleta albaran remito pesada talao "
    "bon bolla wiegeschein beleg"
)
NUMBER_HEADERS = {"id", "load id", "weighing id", "record id", "lift id"}
LEAST_DISTINCT_SHARE = 0.3  # Of its cells, for a column to hold the tickets' numbers.
LONGEST_MARK = 2  # Words. In a longer remark only the first counts, as in "Void: wrong truck".
SAME_KG = 0.5


class Tickets(NamedTuple):
    """By row of the table."""

    table: Table
    route: Sequence[Hashable]
    day: Ints
    kg: Floats  # With its sign.


class Standing(NamedTuple):
    stands: Flags
    kg: Floats  # Less any corrections.
    rows_of: dict[Kind, list[int]]  # The rows that each finding is about.

    def findings(self, table: Table, wanted: Flags) -> Iterator[Finding]:
        for kind, rows in self.rows_of.items():
            if numbers := [str(table.rows[row]) for row in sorted(rows) if wanted[row]]:
                yield kind(count=len(numbers), rows=first_few(numbers))


def standing(
    tickets: Tickets, headers: list[str], kept: dict[str, list[str]], is_timed: Flags
) -> Standing:
    """A mark is looked for under these headers. The values that the user `kept` are no marks."""
    is_void, is_reversal = _marks(tickets.table, headers, kept)
    kg = np.where(is_reversal, -np.abs(tickets.kg), tickets.kg)
    tickets, numbers = tickets._replace(kg=kg), _ticket_numbers(tickets.table)
    repeats, doubtful = _repeats(tickets, numbers, is_void, is_timed)
    stands = np.ones(len(kg), bool)
    stands[repeats] = False
    reversals, strays = _reverse(tickets, numbers, is_void, stands)
    # Some programs keep a ticket as it was, and add it again with the mark.
    voided = {(numbers[row], kg[row]): row for row in np.flatnonzero(is_void & stands).tolist()}
    is_void |= [bool(n) and voided.get((n, kg[row]), -1) > row for row, n in enumerate(numbers)]
    rows_of = {
        VOIDED_TICKETS: np.flatnonzero(is_void & stands).tolist(),
        REVERSED_TICKETS: reversals,
        STRAY_REVERSALS: strays,
        DUPLICATE_TICKETS: repeats,
    }
    stands &= ~is_void
    first = {doubtful[row] for row in doubtful if stands[doubtful[row]]}
    rows_of[POSSIBLE_DUPLICATES] = [r for r in doubtful if stands[r] and doubtful[r] in first]
    return Standing(stands, kg, rows_of)


def check_statuses(table: Table, headers: Iterable[str]) -> None:
    """Of the tickets that stand. A status that is not known may be one more word for void."""
    for header in headers:
        words = set(words_of(header))
        counts = Counter(table.texts(header)) if words & STATUS_HEADERS else Counter()
        unknown = [text for text in counts if text and VALID.isdisjoint(folded(text).split()[:1])]
        if unknown and len(counts) > 1:
            choices = [text for text, _ in counts.most_common()]
            raise InputError(
                "It is not clear whether tickets with “{value}” in “{column}” count; choose the "
                "values to keep, as in “{column}={likely}”, from: {choices}.",
                option="filter",
                value=min(unknown, key=counts.__getitem__),
                column=header,
                choices=first_few([f"“{text}”" for text in choices]),
                likely=choices[0],
            )


def _marks(table: Table, headers: list[str], kept: dict[str, list[str]]) -> tuple[Flags, Flags]:
    is_void, is_reversal = np.zeros((2, len(table.rows)), bool)
    for header in headers:
        texts, title = table.texts(header), set(words_of(header))
        is_flag = bool(title & (VOID | REVERSAL | {"valid"}))
        chosen = {folded(value) for value in kept.get(header, ())}
        worded = (text for text in set(texts) if is_flag or WORD.search(text))
        marks = {text: _mark(folded(text), title) for text in worded if folded(text) not in chosen}
        voids = np.array([marks.get(text) in VOID for text in texts])
        # "Cancelado" is also "paid", and no weighbridge voids most of its tickets.
        if voids.mean() > 0.5 and header not in kept:
            likely = Counter(texts).most_common(1)[0][0]
            raise InputError(
                "Most tickets seem void by “{column}”; choose the values to keep, as in "
                "“{column}={likely}”.",
                option="filter",
                column=header,
                likely=likely,
            )
        is_void |= voids
        is_reversal |= [marks.get(text) in REVERSAL for text in texts]
    return is_void, is_reversal


def _mark(cell: str, title: set[str]) -> str:
    """The word by which a cell marks its row: its own, or that of a header such as "Voided"."""
    words = cell.split()
    if cell in YES and (flag := title & (VOID | REVERSAL)):
        return min(flag)
    if "valid" in title and cell in NO:
        return "void"
    # Under "Voided on" or "Void reason", anything but a no is a yes.
    if title & VOID and len(title) > 1 and cell not in {"", "null", "none", "na", "n a", *NO}:
        return "void"
    if {"not", *NO} & set(words[:1]):
        return ""
    telling = words if len(words) <= LONGEST_MARK else words[:1]
    return next((word for word in telling if word in VOID or word in REVERSAL), "")


def _ticket_numbers(table: Table) -> list[str]:
    for header in table.columns:
        words = words_of(header)
        is_headed = TICKET_HEADERS & set(words) or " ".join(words) in NUMBER_HEADERS
        if is_headed and not {"date", "time", "fecha", "hora"} & set(words):
            texts = table.texts(header)
            if len(set(texts)) > max(1, LEAST_DISTINCT_SHARE * len(texts)):
                return texts
    return [""] * len(table.rows)


def _repeats(
    tickets: Tickets, numbers: list[str], is_void: Flags, is_timed: Flags
) -> tuple[list[int], dict[int, int]]:
    """The rows that surely repeat an earlier one; and those that may, each with that one.

    Two trips can weigh the same, so only a ticket's number or its time makes it sure.
    """
    table, route, day, kg = tickets
    cells = list(zip(*map(table.texts, table.columns), strict=True))
    # A ticket that was reversed may have been entered again, just as it was.
    corrected = {(route[row], -kg[row]) for row in np.flatnonzero(kg < 0).tolist()}
    seen: dict[Hashable, int] = {}
    sure, doubtful = [], {}
    for row in np.flatnonzero((np.abs(kg) > 0) & ~is_void).tolist():
        same = seen.setdefault(cells[row], row)
        ticket = (
            seen.setdefault((numbers[row], route[row], day[row]), row) if numbers[row] else same
        )
        is_known = (numbers[row] or is_timed[row]) and (route[row], kg[row]) not in corrected
        if is_known and (same != row or (ticket != row and kg[ticket] == kg[row])):
            sure.append(row)
        elif ticket != row:
            doubtful[row] = ticket
    return sure, doubtful


def _reverse(
    tickets: Tickets, numbers: list[str], is_void: Flags, stands: Flags
) -> tuple[list[int], list[int]]:
    """Take each negative row off its ticket, in `tickets.kg` and `stands`. Gives the rows that
    had such a ticket, and those that had none."""
    _, route, day, kg = tickets
    positive: dict[Hashable, list[int]] = defaultdict(list)
    for row in np.flatnonzero((kg > 0) & stands).tolist():
        positive[route[row]].append(row)
    rows_of = {name: np.array(rows) for name, rows in positive.items()}
    number = np.array(numbers)
    matched, strays = [], []
    for row in np.flatnonzero((kg < 0) & stands).tolist():
        stands[row] = False
        own = rows_of.get(route[row], np.empty(0, np.int64))
        own = own[stands[own]]
        has_number = (number[own] == numbers[row]) & bool(numbers[row])
        is_equal = np.abs(kg[own] + kg[row]) < SAME_KG
        is_whole = is_equal & ((day[own] <= day[row]) | has_number)
        is_part = ((day[own] == day[row]) | has_number) & (kg[own] > -kg[row]) & ~is_void[own]
        if is_whole.any():
            ranks = (np.abs(day[own] - day[row]), ~is_void[own], ~has_number, ~is_whole)
            stands[own[np.lexsort(ranks)[0]]] = False
        elif is_part.any() and not is_void[row]:
            kg[own[np.lexsort((~has_number, ~is_part))[0]]] += kg[row]
        else:
            strays.append(row)
            continue
        matched.append(row)
    return matched, strays
