"""The thesis's model (2.8 to 2.10): which candidate covers which street, and a choice's cost."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from zonify.city.model import City
from zonify.cover.tuning import TUNING
from zonify.numeric.arrays import Floats, Ints, Ragged, ranks, salts, sums
from zonify.numeric.half_edges import edge_of
from zonify.numeric.mip import Program
from zonify.settings.cover import CoverSettings


@dataclass(frozen=True, eq=False)
class Coverage:
    """A column is a candidate. A row stands for all street edges with the same candidates."""

    candidates: Ragged
    by_row: Any
    by_column: Any  # The transpose, also in CSR form.
    streets: Floats  # How many streets each row stands for.
    row_of_edge: Ints  # -1 where no candidate reaches.
    centres: Floats
    corner: Floats  # Of the grid of quadrants: the city's south-west.

    def times_covered(self, chosen: Ints) -> Ints:
        # Indexing the sparse matrix itself takes many times longer for a few columns.
        starts = self.by_column.indptr[chosen]
        sizes = self.by_column.indptr[chosen + 1] - starts
        rows = self.by_column.indices[np.repeat(starts, sizes) + ranks(sizes)]
        return np.bincount(rows, minlength=len(self.streets))

    def cost(self, chosen: Ints, settings: CoverSettings) -> float:
        times = self.times_covered(chosen)
        if not times.all():
            return np.inf
        excess = self.streets @ np.maximum(times - settings.max_overlap, 0)
        return float(
            len(chosen)
            + settings.alpha * self.streets @ (times > 1)
            + breach_cost(settings) * excess
        )


def breach_cost(settings: CoverSettings) -> float:
    """What a street costs for each polygon over the overlap limit."""
    return TUNING.breach_cost * (1 + TUNING.breach_alpha_factor * settings.alpha)


def cost_of_one_more(times: Ints, settings: CoverSettings) -> Floats:
    """What another polygon adds to the cost of a street that is covered so many times."""
    return settings.alpha * (times == 1) + breach_cost(settings) * (times >= settings.max_overlap)


def build_coverage(city: City, candidates: Ragged) -> Coverage:
    """A candidate covers the edges inside it and on its outline: those beside its blocks."""
    blocks = city.blocks
    shape = (len(candidates.sizes), blocks.count)
    holds = csr_array(
        (
            np.ones(len(candidates.items), bool),
            candidates.items,
            candidates.starts.astype(np.int32),
        ),
        shape,
    )
    half = np.flatnonzero(np.repeat(blocks.street_m > 0, 2) & blocks.real).astype(np.int32)
    entries = (np.ones(len(half), bool), (edge_of(half), blocks.block[half].astype(np.int32)))
    covers = csr_array(entries, (len(blocks.ends), blocks.count)) @ holds.T.tocsr()
    reached = np.flatnonzero(np.diff(covers.indptr))
    first, row = distinct_rows(covers[reached])
    by_row = covers[reached[first]]
    by_column = by_row.T.tocsr()
    row_of_edge = np.full(len(blocks.ends), -1)
    row_of_edge[reached] = row
    share = blocks.length / city.streets.length[blocks.street]
    centres = np.add.reduceat(
        blocks.places.astype(np.float32)[candidates.items], candidates.starts[:-1]
    )
    centres = centres / candidates.sizes[:, None]
    streets = sums(row_of_edge, share, len(first))
    corner = np.array(city.area.bounds[:2])
    return Coverage(
        candidates, by_column.T.tocsr(), by_column, streets, row_of_edge, centres, corner
    )


def distinct_rows(matrix: Any, tag: Any = 0) -> tuple[Ints, Ints]:
    """The first of each set of equal rows with equal tags, and each row's set. None is empty."""
    salt = salts(matrix.shape[1])
    keys = np.add.reduceat(salt[matrix.indices], matrix.indptr[:-1]) + tag
    _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
    return first, inverse


def window_program(
    coverage: Coverage, columns: Ints, fixed: Ints, start: Ints, settings: CoverSettings
) -> tuple[Program, Floats]:
    """The model over some columns, given how often the `fixed` rest covers each row.

    Variables: x for the columns, y for rows that may be covered twice, and a breach of the
    limit for rows that may pass it. Also returns the solution in which `start` is chosen.
    """
    local = coverage.by_column[columns].T.tocsr()
    rows = np.flatnonzero(np.diff(local.indptr))
    first, group = distinct_rows(local[rows], fixed[rows])
    matrix, already = local[rows[first]].astype(float), fixed[rows[first]]
    streets, most = np.bincount(group, coverage.streets[rows]), already + np.diff(matrix.indptr)
    limit = settings.max_overlap
    x = np.isin(columns, start).astype(float)
    times = already + matrix @ x

    has_y = (already < 2) & (most > 1) & (limit > 1) & (settings.alpha > 0)
    has_breach = most > limit
    capped, needed = np.flatnonzero(has_y | has_breach), np.flatnonzero(already == 0)
    extra = has_y.sum() + has_breach.sum()
    # The needed rows come first, and then the capped ones, each with its y and its breach.
    stacked = matrix[np.append(needed, capped)].tocoo()
    position = len(needed) + np.cumsum(has_y | has_breach) - 1
    factors = [stacked.data, 1.0 - np.minimum(most, limit)[has_y], -np.ones(has_breach.sum())]
    entries = (
        np.concatenate([stacked.row, position[has_y], position[has_breach]]),
        np.append(stacked.col, len(x) + np.arange(extra)),
    )
    program = Program(
        cost=np.concatenate(
            [
                np.ones(len(x)),
                settings.alpha * streets[has_y],
                breach_cost(settings) * streets[has_breach],
            ]
        ),
        matrix=csr_array((np.concatenate(factors), entries), (stacked.shape[0], len(x) + extra)),
        low=np.append(np.ones(len(needed)), np.full(len(capped), -np.inf)),
        high=np.append(np.full(len(needed), np.inf), (np.where(has_y, 1, limit) - already)[capped]),
        ceiling=np.append(np.ones(len(x) + has_y.sum()), np.full(has_breach.sum(), np.inf)),
        whole=np.arange(len(x) + extra) < len(x) + has_y.sum(),
    )
    return program, np.concatenate([x, times[has_y] > 1, np.maximum(times - limit, 0)[has_breach]])
