"""Rebalance a plan, moving as little waste to another truck as will do."""

from threading import Event

from zonify.errors import InputError
from zonify.plan.model import Plan
from zonify.settings.fleet import ANY_TOLERANCE, FleetSettings
from zonify.solvers.least_change import LeastChange
from zonify.support.progress import ProgressCallback
from zonify.week.checks import zones_a_round


def rebalance(
    plan: Plan,
    settings: FleetSettings | None = None,
    *,
    max_moved: float | None = None,
    change_frequency: bool = False,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Plan:
    """Change a plan as little as will meet a tolerance, a capacity or a shift.

    Zones keep their names, and locked ones their blocks. They keep their days too, unless the
    settings have a `week`: then as little waste changes its days as its rounds allow. A plan that
    already meets the request comes back with the same zones.

    Args:
        plan: Any, such as one from `plan_from_zones`.
        settings: By default, the plan's own number of trucks, within 5%. With a limit and no
            `trucks`, trucks are added only if it cannot be met without. The plan's capacity, shift
            and way of working hold, unless these give others.
        max_moved: The most waste that may change truck, in percent. If the request takes more, the
            plan goes as far towards it as that allows, and its `warnings` say so.
        change_frequency: Let a street move to a zone with more or fewer collections a week.
        progress: Called with each `Progress`, perhaps from another thread.
        stop: Set it to end the search with the best plan so far.

    Returns:
        A plan whose `figures` have "moved_pct", for `write_changes`.

    Raises:
        InputError: Every zone is locked, or the trucks are too few for the districts or the locks.
    """
    return _asked_of(plan, settings, max_moved, change_frequency, progress, stop).plan()


def trade_off(
    plan: Plan,
    settings: FleetSettings | None = None,
    *,
    max_moved: float | None = None,
    change_frequency: bool = False,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> tuple[Plan, ...]:
    """Rebalance by degrees, to see how much fairness each share of moved waste buys.

    Args:
        plan: Any, such as one from `plan_from_zones`.
        settings: What the last plan should meet, as for `rebalance`.
        max_moved: The most waste that may change truck, in percent.
        change_frequency: Let a street move to a zone with more or fewer collections a week.
        progress: Called with each `Progress`, perhaps from another thread.
        stop: Set it to return the plans so far.

    Returns:
        The plan as it is, plans that move more and more, and last that of `rebalance`.

    Raises:
        InputError: As `rebalance` does.
    """
    return _asked_of(plan, settings, max_moved, change_frequency, progress, stop).trade_off()


def _asked_of(
    plan: Plan,
    settings: FleetSettings | None,
    max_moved: float | None,
    change_frequency: bool,
    progress: ProgressCallback | None,
    stop: Event | None,
) -> LeastChange:
    if settings is None:
        settings = settings_to_balance(plan, max_moved)
    if not isinstance(settings, FleetSettings):
        raise InputError("To rebalance, the settings must be FleetSettings.")
    problem = plan.problem.with_settings(settings)
    return LeastChange(
        plan, problem, settings, max_moved, progress, stop, change_frequency=change_frequency
    )


def settings_to_balance(plan: Plan, max_moved: float | None = None) -> FleetSettings:
    """As many zones as the plan has, and its week. Zones that may not move need not be equal."""
    own = plan.settings
    return FleetSettings(
        trucks=1,
        week=[each.text for each in plan.week] if keeps_to_its_week(plan) else (),
        tolerance=ANY_TOLERANCE if max_moved == 0 else FleetSettings.tolerance,
        border_streets=own.border_streets,
        effort=own.effort,
    ).for_zones(plan.count)


def keeps_to_its_week(plan: Plan) -> bool:
    """Days that were changed by hand are not to be put back unasked."""
    counts = zones_a_round(plan.week, plan.rounds)
    return sum(counts) == plan.count and max(counts) - min(counts) <= 1
