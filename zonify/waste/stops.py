"""Keep the places of a table of points, so that a route can visit only those."""

import numpy as np

from zonify.city.waste import Stops
from zonify.findings.model import Finding
from zonify.findings.waste import REPEATED_IDS
from zonify.numeric.arrays import Floats
from zonify.readers.headers import matching_headers
from zonify.readers.table import Table
from zonify.settings.reading import WasteColumns
from zonify.text.messages import Message, first_few
from zonify.waste.columns import free_headers
from zonify.waste.landing import Landed

LEAST_DISTINCT_SHARE = 0.9  # Of a column's cells, for it to be taken for ids.


def id_column(table: Table, given: WasteColumns, columns: WasteColumns) -> str:
    """The column that tells the rows apart, or "" for their row numbers."""
    if given.id is not None:
        return given.id and table.header(given.id)
    named = matching_headers(free_headers(table, columns), "id")
    distinct = {header: len(set(table.texts(header)) - {""}) for header in named}
    best = max(distinct, key=distinct.__getitem__, default="")
    return best if best and distinct[best] >= LEAST_DISTINCT_SHARE * len(table.rows) else ""


def stops_of(
    table: Table, landed: Landed, load: Floats, left_out: list[int], header: str
) -> Stops | None:
    """`load` and `left_out` are by row. A table with any line or area has no stops."""
    if landed.points is None:
        return None
    kept = ~np.isin(landed.landing.row, left_out)
    row, kerb, share = (
        landed.landing.row[kept],
        landed.landing.kerb[kept],
        landed.landing.share[kept],
    )
    cells = table.texts(header) if header else [""] * len(table.rows)
    ids = tuple(cells[each] or f"{'#' * bool(header)}{table.rows[each]}" for each in row.tolist())
    return Stops(ids, landed.points[kept], kerb, load[row] * share, header)


def id_findings(table: Table, header: str) -> list[Finding]:
    cells, counts = np.unique(table.texts(header) if header else [], return_counts=True)
    repeated = [cell for cell in cells[counts > 1].tolist() if cell]
    finding = REPEATED_IDS(column=header, ids=first_few(repeated))
    return [finding] if repeated else []


def describe_stops(stops: Stops) -> Message:
    if stops.column:
        return Message(
            "{count} stop, named by the column “{column}”.",
            "{count} stops, named by the column “{column}”.",
            count=len(stops.ids),
            column=stops.column,
        )
    return Message(
        "{count} stop, named by its row number.",
        "{count} stops, named by their row numbers.",
        count=len(stops.ids),
    )
