"""Tell the outline of the town, which is often drawn round its zones, from a zone."""

from dataclasses import replace

import numpy as np
import shapely

from zonify.city.model import City
from zonify.findings.today import OUTER_LIMIT_LEFT_OUT, ZONE_ROUND_THE_OTHERS
from zonify.numeric.arrays import Shapes
from zonify.readers.headers import words_of
from zonify.readers.table import Table
from zonify.text.messages import Message
from zonify.today.streams import names_a_day

LIMIT_WORDS = (
    *("limit", "limits", "boundary", "boundaries", "border", "outline", "perimeter", "limite"),
    *("limites", "contorno", "perimetro", "ejido", "contour", "confine", "grenze", "umriss"),
)
ROUND_SHARE = 0.85  # Of the other zones' land, for an outline to lie round them.
TWIN_SHARE = 0.9  # A shape with so much of its area may be the same one, drawn again.
# The shares of its streets that the others must hold: if it has days, and if no row has any.
FILLED_SHARE, HALF_FILLED_SHARE = 0.9, 0.5
ROWS_TO_INSPECT = 20


def without_outer_limit(city: City, table: Table, areas: Shapes) -> tuple[Table, Shapes]:
    """`areas` has each row's polygon. There may be several limits, as a county's and a town's."""
    while True:
        size = shapely.area(areas)
        row = int(size.argmax())
        others = np.flatnonzero((size > 0) & (size < TWIN_SHARE * size[row]))
        is_inside = shapely.intersects(areas[row], shapely.point_on_surface(areas[others]))
        is_round = size[others][is_inside].sum() >= ROUND_SHARE * size[others].sum()
        # With no other polygon, the zones may be lines or stops.
        if not (size[row] and is_round and (len(others) or (size == 0).sum() > 1)):
            return table, areas
        is_limit = _is_limit(city, table, areas, row, others.tolist())
        kind = OUTER_LIMIT_LEFT_OUT if is_limit else ZONE_ROUND_THE_OTHERS
        if is_limit or len(others) > 1:
            table = replace(table, findings=(*table.findings, kind(name=_called(table, row))))
        if not is_limit:
            return table, areas
        kept = np.delete(np.arange(len(areas)), row).tolist()
        table, areas = table.take(kept), areas[kept]


def says_limit(text: str) -> bool:
    return any(word.endswith(LIMIT_WORDS) for word in words_of(text))


def _is_limit(city: City, table: Table, areas: Shapes, row: int, others: list[int]) -> bool:
    """It may also be a zone that has whatever the zones drawn over it leave."""
    has_days = _has_days(table, row)
    if not has_days and says_limit(" ".join(_cells(table, row))):
        return True
    if len(others) < 2:
        return False
    if not has_days and all(_has_days(table, other) for other in others[:ROWS_TO_INSPECT]):
        return True
    xy = city.street_points()
    points = shapely.points(xy[shapely.intersects_xy(areas[row], *xy.T)])
    held = np.unique(shapely.STRtree(points).query(areas[others], "intersects")[1])
    return len(held) >= (FILLED_SHARE if has_days else HALF_FILLED_SHARE) * len(points)


def _cells(table: Table, row: int) -> list[str]:
    return [cells[row] for cells in table.columns.values() if isinstance(cells[row], str)]


def _has_days(table: Table, row: int) -> bool:
    return any(map(names_a_day, filter(None, _cells(table, row))))


def _called(table: Table, row: int) -> str:
    header = table.find("zone")
    name = table.texts(header)[row] if header else ""
    return f"“{name}”" if name else Message("row {row}", row=str(table.rows[row]))
