"""Place each row of the user's list."""

from collections import Counter

import numpy as np

from zonify.addresses.columns import (
    guess_columns,
    households_in,
    joined_cells,
    notes_in,
    readings_of,
)
from zonify.addresses.doors import doors_of, on_their_sides
from zonify.addresses.gazetteer import Gazetteer
from zonify.addresses.list_file import points_in, table_in
from zonify.addresses.namesakes import NO_PIECE
from zonify.addresses.placing import Placer
from zonify.addresses.street_numbers import Spot
from zonify.addresses.typed import AddressReader, Reading, as_written
from zonify.addresses.words import HOW_WORDS
from zonify.city.addresses import Addresses, Doubt, How
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.addresses import ADDRESSES_NOT_PLACED, NEAR_NAMES
from zonify.findings.model import Finding
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.text_column import TextColumn
from zonify.readers.files import File
from zonify.readers.numbering import House, Houses
from zonify.readers.table import Table
from zonify.settings.addresses import AddressColumns
from zonify.text.messages import Message, first_few
from zonify.waste.kerbs import NOWHERE


def addresses_of_list(city: City, file: File, given: AddressColumns) -> Addresses:
    table, gazetteer = table_in(file, given.encoding), Gazetteer(city)
    reader = AddressReader(gazetteer.names, given.near)
    columns = guess_columns(table, given, reader)
    readings = list(readings_of(table, columns, reader))
    headers = (columns.address, columns.street, columns.number)
    written = joined_cells(table, "+".join(filter(None, headers)))
    rows = _Rows(points_in(city, table, columns))
    rows.by_coordinates(gazetteer, readings, written)
    rows.by_text(gazetteer, readings, written, joined_cells(table, columns.town))
    kerb = rows.to_doors(gazetteer)
    if (kerb == NOWHERE).all():
        raise InputError(
            "No row of “{name}” could be used (row {row}: {reason}); check the columns, "
            "the coordinate system, and that it is the same city.",
            name=table.name,
            row=str(table.rows[0]),
            reason=HOW_WORDS[How(rows.how[0])],
        )
    streets = [gazetteer.names[piece] if piece != NO_PIECE else "" for piece in rows.piece.tolist()]
    homes, of_households = households_in(table, columns.households)
    is_near = (kerb != NOWHERE) & (rows.doubts & Doubt.NEAR_NAME > 0)
    return Addresses(
        rows=np.array(table.rows, np.int64),
        street=TextColumn.of(streets),
        number=TextColumn.of(each.split.number for each in readings),
        unmatched=TextColumn.of(
            "" if street else text for street, text in zip(streets, written, strict=True)
        ),
        xy=rows.xy,
        kerb=kerb,
        homes=homes,
        how=rows.how,
        doubts=rows.doubts,
        notes=TextColumn.of(notes_in(table, columns.note)),
        file=file,
        columns=columns,
        findings=(
            *table.findings,
            *_not_placed(table, rows.how),
            *_near_names(readings, streets, is_near),
            *of_households,
        ),
    )


class _Rows:
    """What is known so far of where each row is."""

    def __init__(self, points: Floats) -> None:
        self.has_point = np.isfinite(points[:, 0])
        self.xy, self.outward = np.nan_to_num(points), np.zeros_like(points)
        self.piece = np.full(len(points), NO_PIECE)
        self.how = np.full(len(points), int(How.COORDINATES))
        self.doubts = np.zeros(len(points), np.int64)
        self.names_a_street = np.zeros(len(points), bool)

    def by_coordinates(
        self, gazetteer: Gazetteer, readings: list[Reading], written: list[str]
    ) -> None:
        """They then also tell where the rows with no coordinates are. A street that the map
        lacks is added to its row's reading."""
        self.names_a_street[:] = list(map(bool, written))
        located = np.flatnonzero(self.has_point).tolist()
        near = [row for row in located if readings[row].is_near]
        pieces = gazetteer.pieces_near([min(readings[row].names) for row in near], self.xy[near])
        # A name that nearly matches a street far away is that of another street.
        misread = {row for row, street in zip(near, pieces, strict=True) if street == NO_PIECE}
        for row in (row for row in located if row in misread or not readings[row].names):
            readings[row] = as_written(written[row])
        named = [row for row in located if readings[row].names]
        houses = [House(min(readings[r].names), readings[r].split.number, "", 0) for r in named]
        self.piece[named] = gazetteer.add_houses(Houses.of(self.xy[named], houses))
        self.doubts[named] = [Doubt.NEAR_NAME * readings[row].is_near for row in named]

    def by_text(
        self, gazetteer: Gazetteer, readings: list[Reading], written: list[str], towns: list[str]
    ) -> None:
        placer, blank = Placer(gazetteer), (NO_PIECE, Spot(How.NO_ADDRESS))
        for row in np.flatnonzero(~self.has_point).tolist():
            piece, spot = placer.place(readings[row], towns[row], row) if written[row] else blank
            self.piece[row], self.how[row], self.doubts[row] = piece, spot.how, spot.doubts
            self.xy[row], self.outward[row] = spot.xy, spot.outward

    def to_doors(self, gazetteer: Gazetteer) -> Ints:
        """Returns their kerbs."""
        pieces, loose = gazetteer.pieces, self.outward.any(axis=1)
        self.xy[loose] = on_their_sides(
            pieces, self.piece[loose], self.xy[loose], self.outward[loose]
        )
        found, kerb = np.flatnonzero(self.how < How.NO_ADDRESS), np.full(len(self.how), NOWHERE)
        kerb[found], self.xy[found], is_off = doors_of(pieces, self.piece[found], self.xy[found])
        self.doubts[found[is_off & self.names_a_street[found]]] |= Doubt.OFF_STREET
        self.how[found[kerb[found] == NOWHERE]] = How.OUTSIDE
        return kerb


def _not_placed(table: Table, how: Ints) -> list[Finding]:
    return [
        ADDRESSES_NOT_PLACED(
            reason=HOW_WORDS[reason],
            count=len(rows),
            rows=first_few([str(table.rows[row]) for row in rows]),
        )
        for reason in How
        if reason >= How.NO_ADDRESS and len(rows := np.flatnonzero(how == reason))
    ]


def _near_names(readings: list[Reading], streets: list[str], is_near: Flags) -> list[Finding]:
    rows = np.flatnonzero(is_near).tolist()
    pairs = Counter((readings[row].written_street, streets[row]) for row in rows)
    said = [
        Message("“{written}” as “{street}”", written=written, street=street)
        for (written, street), _ in pairs.most_common()
    ]
    return [NEAR_NAMES(count=len(rows), names=first_few(said))] * bool(rows)
