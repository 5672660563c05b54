"""Zones by size: choose the polygons, clip and merge them, and tidy the outlines."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from zonify.city.model import City
from zonify.cover import stages
from zonify.cover.candidates import Generator
from zonify.cover.method import Cover, choose_polygons
from zonify.fleet.mesh import mesh_of
from zonify.fleet.sized import SizedSearch
from zonify.numeric.arrays import Ints, Ragged
from zonify.plan.borders import kerb_owners
from zonify.plan.model import Plan
from zonify.plan.numbering import in_reading_order
from zonify.plan.problem import Problem
from zonify.plan.stages import Merging, Stages
from zonify.settings.cover import CoverSettings
from zonify.solvers.merge_simplest import merged_by_shape
from zonify.solvers.merge_smallest import merged_by_area
from zonify.support.progress import Monitor
from zonify.text.messages import Message

AFTER_MERGING = ("tidy", "border_streets")
AFTER_CHOOSING = ("clip_order", "merge_rule", "merge_threshold", *AFTER_MERGING)
# The draft ignores overlap, so it would say nothing about a new value of these.
AFTER_THE_DRAFT = ("max_overlap", "alpha")


def plan_by_size(
    problem: Problem,
    settings: CoverSettings,
    on_draft: Callable[[Plan], None] | None,
    monitor: Monitor,
    generator: Generator,
    earlier: Plan | None = None,
) -> Plan:
    """The steps of an `earlier` plan are kept as far as its settings are the same."""
    city = problem.city
    was_drafted = earlier and _differs_only_in(AFTER_THE_DRAFT, earlier, city, settings)

    def plan_of(before: Ints, labels: Ints) -> Plan:
        owners = kerb_owners(problem, settings, labels)
        return Plan(problem, settings, labels, owners, before, ("",) * (labels.max() + 1))

    with ThreadPoolExecutor(1) as spare_core:
        mesh = spare_core.submit(mesh_of, city)  # For the cuts, once the polygons are chosen.

        def show_first(polygons: Ragged) -> None:
            if on_draft and not (was_drafted or monitor.cut_short):
                mesh.result()
                draft = merged_by_area(city, polygons, settings)
                on_draft(plan_of(draft.before, in_reading_order(city.blocks, draft.merged)))

        cover = _earlier_cover(earlier, city, settings) or choose_polygons(
            city, settings, monitor, show_first, generator
        )
    monitor.report(Message("Clipping and merging"), stages.CLIPPING, len(cover.polygons.sizes))
    merging = _earlier_merging(earlier, city, settings) or _merged(city, cover, settings, monitor)
    labels = merged = in_reading_order(city.blocks, merging.merged)
    if settings.tidy and not monitor.should_stop():
        monitor.report(Message("Tidying the outlines"), stages.TIDYING)
        labels = SizedSearch(city, settings, monitor).tidy(merged)
    return replace(
        plan_of(merging.before, labels),
        solver=cover.figures,
        recorded=cover.findings,
        stages=Stages(cover.polygons, merging.too_small, merged, solved=labels),
    )


def _merged(city: City, cover: Cover, settings: CoverSettings, monitor: Monitor) -> Merging:
    if settings.merge_rule == "smallest":
        return merged_by_area(city, cover.polygons, settings)
    return merged_by_shape(city, cover.polygons, settings, monitor)


def _earlier_cover(earlier: Plan | None, city: City, settings: CoverSettings) -> Cover | None:
    if earlier and earlier.stages and _differs_only_in(AFTER_CHOOSING, earlier, city, settings):
        return Cover(earlier.stages.polygons, dict(earlier.solver), earlier.recorded)
    return None


def _earlier_merging(earlier: Plan | None, city: City, settings: CoverSettings) -> Merging | None:
    if earlier and earlier.stages and _differs_only_in(AFTER_MERGING, earlier, city, settings):
        return Merging(earlier.first_labels, earlier.stages.too_small, earlier.stages.merged)
    return None


def _differs_only_in(
    names: tuple[str, ...], earlier: Plan, city: City, settings: CoverSettings
) -> bool:
    """The very same settings ask for a new search, as when the last one was stopped."""
    if not isinstance(earlier.settings, CoverSettings) or earlier.settings == settings:
        return False
    alike = replace(earlier.settings, **{name: getattr(settings, name) for name in names})
    return alike == settings and earlier.city.key == city.key
