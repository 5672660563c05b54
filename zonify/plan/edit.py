"""Changes by hand. Each returns a new plan, so undoing is keeping the old one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from zonify.errors import InputError
from zonify.findings.frequency import FREQUENCY_KEPT
from zonify.findings.model import Finding
from zonify.findings.routes import OVER_SHIFT
from zonify.findings.search import (
    BEFORE_THE_EDITS,
    MOVE_LIMIT_REACHED,
    NOTHING_MOVED,
    NUMBERS_REUSED,
)
from zonify.findings.zones import UNEVEN_HOURS
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Ints
from zonify.plan.borders import kerb_owners
from zonify.plan.crewing import rostered, with_types
from zonify.plan.model import Plan
from zonify.plan.numbering import in_reading_order
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.schedule.reading import read_rounds
from zonify.settings.checks import checked_number, checked_round
from zonify.text.messages import Message
from zonify.text.names import one_line
from zonify.week.fewest import fewest_trucks
from zonify.week.trucks import NO_TRUCK, clashing

LONGEST_NAME = 80


def move_blocks(plan: Plan, blocks: Iterable[int], number: int) -> Plan:
    """Give blocks to a zone. A zone left with no street gives up its open land too."""
    labels, blocks = plan.labels.copy(), list(blocks)
    _check_unlocked(plan, number, *(labels[blocks] + 1))
    labels[blocks] = number - 1
    geography = plan.city.blocks
    served = np.unique(labels[geography.total(geography.kerb_m) > 0])
    labels[~np.isin(labels, served)] = -1
    return relabelled(plan, geography.spread(labels))


def merge_zones(plan: Plan, number: int, other: int) -> Plan:
    _check_unlocked(plan, number, other)
    if number == other:
        raise InputError("Choose two different zones to merge.")
    return relabelled(plan, np.where(plan.labels == other - 1, number - 1, plan.labels))


def split_zone(plan: Plan, number: int) -> Plan:
    """Halve a zone's load along the simplest cut."""
    from zonify.fleet.mend import divide

    _check_unlocked(plan, number)
    city, area = plan.city, plan.labels == number - 1
    load = plan.collected_city.waste.load
    amount = city.blocks.total(load if plan.loads[number - 1] else city.blocks.kerb_m)
    halves = divide(city, area, 2, amount, TUNING.split_slack, plan.settings.seed)
    if halves.max() < 1:
        raise InputError("Zone {zone} is a single block, and cannot be split.", zone=str(number))
    return relabelled(plan, np.where(halves > 0, plan.count + halves - 1, plan.labels))


def rename_zone(plan: Plan, number: int, name: str) -> Plan:
    names = list(plan.names)
    names[plan.label_of(number)] = one_line(name)[:LONGEST_NAME]
    return replace(plan, names=tuple(names))


def set_day(plan: Plan, number: int, day: str) -> Plan:
    """The zone keeps its truck if that is free then, or else takes one that is, or one more."""
    label, schedules = plan.label_of(number), list(plan.zone_schedules)
    schedules[label] = _schedule_for(plan, day)
    kept = np.array(plan.trucks or [NO_TRUCK] * plan.count)
    if (
        not schedules[label]
        or np.count_nonzero(clashing(schedules, label) & (kept == kept[label])) > 1
    ):
        kept[label] = NO_TRUCK
    # The move may have made room for a zone that needed an extra truck.
    if not plan.typed:
        kept[kept > max(fewest_trucks(schedules), len(plan.truck_names))] = NO_TRUCK
    edited = replace(plan, schedules=tuple(schedules) if any(schedules) else ())
    if plan.kerb_hours is not None and not np.array_equal(edited.loads, plan.loads):
        edited = replace(edited, hours_are_estimates=True)
    return rostered(edited, kept.tolist())


def _schedule_for(plan: Plan, text: str) -> Schedule:
    """A round that the plan has keeps its meaning, and its spelling if it is typed anew."""
    in_use = (*plan.week, *plan.schedules)
    if not text or text in (each.text for each in in_use):
        return next((each for each in in_use if each.text == text), NO_SCHEDULE)
    (typed,) = read_rounds([checked_round(Message("Round"), text)])
    return next((each for each in in_use if each == typed), typed)


def set_truck(plan: Plan, number: int, truck: int) -> Plan:
    """A zone that the truck had at that time goes to the one that is now free."""
    label = plan.label_of(number)
    if not (plan.trucks and plan.trucks[label]):
        raise InputError("Zone {zone} has no days; give it some first.", zone=str(number))
    truck = checked_number(Message("Truck"), truck, 1, max(plan.trucks) + 1)
    kept = np.array(plan.trucks)
    for displaced in np.flatnonzero(clashing(plan.schedules, label) & (kept == truck)).tolist():
        others = clashing(plan.schedules, displaced) & (np.arange(plan.count) != label)
        kept[displaced] = NO_TRUCK if plan.trucks[label] in kept[others] else plan.trucks[label]
    kept[label] = truck
    if plan.typed:  # A zone has the type of its truck.
        type_of = dict(zip(plan.trucks, plan.typed.names, strict=True))
        pairs = zip(kept.tolist(), plan.typed.names, strict=True)
        names = [type_of.get(own, name) if own else name for own, name in pairs]
        plan = with_types(plan, names, plan.owners)
    return rostered(plan, kept.tolist())


def set_truck_type(plan: Plan, number: int, name: str) -> Plan:
    label, names = plan.label_of(number), [zone.truck_type for zone in plan.zones]
    if name not in (known := [each.name for each in plan.problem.fleet]):
        raise InputError(
            "The fleet has no type “{name}”; choose one of: {choices}.", name=name, choices=known
        )
    if name == names[label]:
        return plan
    names[label] = name
    trucks = tuple(NO_TRUCK if at == label else own for at, own in enumerate(plan.trucks))
    return with_types(replace(plan, trucks=trucks), names, plan.owners)


def lock_zones(plan: Plan, numbers: Iterable[int]) -> Plan:
    """Lock exactly these zones against edits and against solving again."""
    return replace(plan, locked=frozenset(plan.label_of(number) for number in numbers))


def relabelled(plan: Plan, labels: Ints, renumber: bool = False) -> Plan:
    """All that a zone has follows its label. Numbers stay if the set of zones does."""
    same_zones = np.array_equal(np.unique(labels), np.arange(plan.count))
    numbered = labels if same_zones and not renumber else in_reading_order(plan.city.blocks, labels)
    new_label = np.full(max(plan.count, labels.max() + 1) + 1, -1)
    new_label[labels] = numbered

    def following(texts: Sequence[str]) -> tuple[str, ...]:
        of_label = dict(zip(new_label.tolist(), texts, strict=False))
        return tuple(of_label.get(label, "") for label in range(numbered.max() + 1))

    locked = frozenset(int(new_label[old]) for old in plan.locked)
    schedules = _schedules_after(plan, numbered, new_label) if plan.schedules else ()
    previous = new_label[plan.owners]
    owners = kerb_owners(plan.problem, plan.settings, numbered, previous, locked, schedules)
    edited = replace(
        plan,
        labels=numbered,
        owners=owners,
        names=following(plan.names),
        locked=locked,
        schedules=schedules if any(schedules) else (),
        trucks=(),
    )
    types = plan.typed.names if plan.typed else plan.planned_types
    edited = with_types(edited, following(types), previous)
    if schedules:
        kept = np.full(len(schedules) + 1, NO_TRUCK)  # The last is for the zones that are gone.
        kept[new_label[: len(plan.trucks)]] = plan.trucks
        edited = rostered(edited, kept[:-1].tolist())
    recorded = tuple(_still_true(plan.recorded))
    return replace(edited, recorded=recorded, hours_are_estimates=plan.kerb_hours is not None)


def _still_true(recorded: Iterable[Finding]) -> Iterator[Finding]:
    for finding in recorded:
        if finding.is_of(OVER_SHIFT, UNEVEN_HOURS):
            # Projects of format 1 kept no hours, so what was said of them can only be repeated.
            yield BEFORE_THE_EDITS(note=finding.text)
        elif not finding.is_of(NOTHING_MOVED, MOVE_LIMIT_REACHED, NUMBERS_REUSED, FREQUENCY_KEPT):
            yield finding


def _schedules_after(plan: Plan, labels: Ints, new_label: Ints) -> tuple[Schedule, ...]:
    """A new zone has the days that most of its blocks had."""
    schedules = [
        plan.schedules[np.bincount(plan.labels[labels == n]).argmax()]
        for n in range(labels.max() + 1)
    ]
    for old, schedule in enumerate(plan.schedules):
        if new_label[old] >= 0:
            schedules[new_label[old]] = schedule
    return tuple(schedules)


def _check_unlocked(plan: Plan, *numbers: int) -> None:
    for number in numbers:
        if plan.label_of(number) in plan.locked:
            raise InputError("Zone {zone} is locked; unlock it first.", zone=str(number))


def check_some_unlocked(plan: Plan) -> None:
    if len(plan.locked) == plan.count:
        raise InputError("Every zone is locked; unlock those that should be solved again.")
