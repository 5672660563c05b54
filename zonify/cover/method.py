"""Choose the polygons: candidates, a first cover, then SCIP."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from zonify.city.across import kerbs_across_m
from zonify.city.model import City
from zonify.cover import stages
from zonify.cover.candidates import Generator, street_quadrilaterals
from zonify.cover.coverage import Coverage, build_coverage
from zonify.cover.first_cover import FirstCover, first_cover
from zonify.cover.neighbourhoods import budget_share, quadrant_m
from zonify.cover.quadrants import improve
from zonify.cover.tuning import TUNING
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.search import OVERLAP_LIMIT_MISSED, POOR_REACH
from zonify.numeric.arrays import Ints, Ragged
from zonify.numeric.memo import Memo
from zonify.settings.cover import CoverSettings
from zonify.support.progress import Monitor
from zonify.text.messages import Message, first_few

_coverages: Memo[Coverage] = Memo(1)
_first_covers: Memo[FirstCover] = Memo(8)


@dataclass(frozen=True)
class Cover:
    polygons: Ragged
    figures: dict[str, float]
    findings: tuple[Finding, ...]


def choose_polygons(
    city: City,
    settings: CoverSettings,
    monitor: Monitor,
    on_first: Callable[[Ragged], None] = lambda polygons: None,
    generator: Generator = street_quadrilaterals,
) -> Cover:
    def whole() -> bool:
        return not monitor.cut_short and generator is street_quadrilaterals

    key = (city.key, settings.min_km, settings.max_km, generator)
    coverage = _coverages.get(key, lambda: _coverage(city, settings, monitor, generator), whole)
    first_key = (*key, settings.seed, *quadrant_m(settings), budget_share(settings))
    first = _first_covers.get(first_key, lambda: first_cover(coverage, settings, monitor), whole)
    monitor.report(
        Message("Choosing the fewest polygons"),
        stages.REDUCING_OVERLAP,
        len(first.chosen),
        first.bound,
    )
    on_first(coverage.candidates.take(first.chosen))
    chosen, optimal = improve(coverage, first, settings, monitor)
    times = np.append(coverage.times_covered(chosen), 0)[coverage.row_of_edge]
    reach = float(city.blocks.street_m @ (times > 0) / city.blocks.street_m.sum())
    figures = {
        "candidates": len(coverage.centres),
        "selected": len(chosen),
        "lower_bound": first.bound,
        "optimal": optimal,
        "objective": round(
            len(chosen)
            + settings.alpha * float(coverage.streets @ (coverage.times_covered(chosen) > 1)),
            6,
        ),
        "deepest_overlap": int(times.max()),
        "reached_pct": round(100 * reach, 1),
    }
    findings = []
    if reach < TUNING.poor_reach:
        findings.append(POOR_REACH(share=round(100 * reach)))
    if times.max() > settings.max_overlap:
        findings.append(_breach(city, times, settings.max_overlap, optimal))
    return Cover(coverage.candidates.take(chosen), figures, tuple(findings))


def _coverage(
    city: City, settings: CoverSettings, monitor: Monitor, generator: Generator
) -> Coverage:
    candidates = generator(city, settings, monitor)
    candidates = candidates.take(np.flatnonzero(candidates.sizes))
    if not city.blocks.total(city.blocks.kerb_m)[np.unique(candidates.items)].any():
        raise InputError(
            "No four streets enclose a polygon with a diagonal of {low} to {high} km in this area, "
            "which is {width} km across; change the distance range, or plan by number of trucks.",
            low=settings.min_km,
            high=settings.max_km,
            width=round(
                float(kerbs_across_m(city.blocks, np.zeros_like(city.blocks.block), 1)[0]) / 1000, 1
            ),
        )
    return build_coverage(city, candidates)


def _breach(city: City, times: Ints, limit: int, proven: bool) -> Finding:
    over = np.flatnonzero(times > limit)
    names = dict.fromkeys(
        city.names[name] for name in city.blocks.name[over[np.argsort(-times[over])]]
    )
    why = Message("no choice of these polygons covers every street within it")
    if limit == 1:
        why = Message("neighbouring polygons both cover the street between them")
    elif not proven:
        why = Message("no choice within it was found that covers every street")
    return OVERLAP_LIMIT_MISSED(
        limit=limit,
        why=why,
        deepest=int(times.max()),
        km=round(float(city.blocks.street_m[over].sum()) / 1000, 2),
        names=first_few([name or Message("an unnamed street") for name in names], 5),
    )
