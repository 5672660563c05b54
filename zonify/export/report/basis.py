"""What the report's figures rest on: what is measured, computed and assumed."""

from collections.abc import Iterator

from zonify.city.waste import Waste
from zonify.export.report.comparison import WEEKS_A_YEAR, Comparison
from zonify.findings import addresses, fleet, hours, routes, waste, weighings
from zonify.routes.loading import describe_loading
from zonify.routes.network.traffic_side import traffic_side
from zonify.routes.pace import describe_pace
from zonify.settings.rates import Rates
from zonify.settings.routes import RouteSettings
from zonify.settings.setting import changed_from_default, settings_of
from zonify.settings.truck_types import COST
from zonify.text.messages import Message

# Findings that are no problem, but that a reader needs in order to judge the figures.
CAVEATS = (
    addresses.ADDRESSES_NOT_PLACED,
    addresses.HOUSEHOLDS_ASSUMED,
    fleet.PLAN_HAS_OTHER_FLEET,
    hours.LITTLE_IS_TIMED,
    hours.PLAN_HAS_OTHER_HOURS,
    routes.FACILITY_OFF_THE_MAP,
    routes.NO_TIP,
    routes.NOT_SERVED,
    routes.UNLIKELY_HOURS,
    waste.UNUSUAL_TOTAL,
    weighings.NEVER_WEIGHED,
    weighings.SHORT_LOG,
)


def what_it_rests_on(comparison: Comparison) -> Iterator[Message]:
    city, route_settings = comparison.proposal.plan.city, comparison.route_settings
    yield Message(
        "Measured: {km} km of streets, and the zones' outlines, on a map {credit}.",
        km=round(city.street_km),
        credit=city.credit,
    )
    yield from _waste(city.waste)
    if comparison.proposal.plan.collected_city is not city:
        yield Message("A zone's load is the waste of the days between two of its collections.")
    if city.waste.precision_pct:
        yield Message(
            "Weights vary: 90% of the estimated loads are within ±{percent}%.",
            percent=round(city.waste.precision_pct),
        )
    yield Message(
        "Computed: the routes. They are zonify's own, and no truck has driven them. {facilities}",
        facilities=Message("They include the way to the depot and the tip.")
        if route_settings.has_facilities
        else Message("No depot or tip was given, so the way to them is not counted."),
    )
    yield traffic_side(city, route_settings).sentence
    yield from (list(describe_pace(city, route_settings)) or _assumed_times(comparison))
    if route_settings.shift_hours == RouteSettings.shift_hours:
        yield Message("A shift is taken to be {hours} hours.", hours=route_settings.shift_hours)
    if comparison.today and comparison.today.over_capacity and not route_settings.has_facilities:
        yield Message(
            "Today some trucks fill up on the way. No tip was given, so today's kilometres and "
            "hours leave out the trips to empty them."
        )
    yield comparison.frequency
    if comparison.today:
        yield Message(
            "Today's zones are measured as they were drawn, and routed in the same way as "
            "the proposal, with {trucks}. Real routes may be "
            "longer. A difference of up to {percent}% counts as none.",
            trucks=Message("the trucks that their file names")
            if comparison.baseline and comparison.baseline.trucks
            else Message("the fewest trucks that they allow"),
            percent=round(100 * comparison.noise),
        )
    yield from _rates(comparison)
    yield from (each.statement for each in comparison.findings if each.is_of(*CAVEATS))


def _waste(amounts: Waste) -> Iterator[Message]:
    """The arithmetic of the weighings is for the planner."""
    weighed = amounts.weighed_zones and amounts.weighed_zones.weighings
    if not weighed:
        yield Message("Waste: {source}", source=amounts.source)
        return
    yield Message(
        "Measured: the weight of today's zones ({log}). Each street's share of it is an estimate.",
        log=weighed.log.source,
    )
    if heavy_day := weighed.planning.heavy_day:
        yield Message(
            "The loads are those of a heavy day: only {percent}% of the days are heavier.",
            percent=round(100 - heavy_day, 1),
        )
    if growth := weighed.planning.growth:
        yield Message("The loads include {percent}% of growth.", percent=growth)


def _assumed_times(comparison: Comparison) -> Iterator[Message]:
    city, route_settings = comparison.proposal.plan.city, comparison.route_settings
    yield Message(
        "Assumed: {collecting} km/h while collecting, otherwise {driving}; {loading}, and "
        "{tip} minutes at a tip.",
        collecting=route_settings.collecting_kmh,
        driving=Message("{speed} km/h", speed=route_settings.driving_kmh)
        if route_settings.one_speed
        else Message(
            "{speed} km/h on side streets and more on main roads", speed=route_settings.driving_kmh
        ),
        loading=describe_loading(city, route_settings),
        tip=route_settings.tip_minutes,
    )
    if route_settings.break_minutes:
        yield Message(
            "Each route has {minutes} min of breaks.", minutes=route_settings.break_minutes
        )


def _rates(comparison: Comparison) -> Iterator[Message]:
    rates = comparison.rates
    given = [
        Message("{label}: {value}.", label=settings_of(Rates)[name].title(), value=value)
        for name, value in changed_from_default(rates).items()
        if name not in ("collections_a_week", "currency")
    ]
    given += [
        Message(
            "{label}: {value}.",
            label=Message("{label} (“{name}”)", label=COST, name=each.name),
            value=each.cost,
        )
        for each in comparison.proposal.plan.problem.fleet
        if each.cost is not None
    ]
    if not given:
        yield Message("No rates were given, so money and CO₂ are left out.")
        return
    said = Message("Given, and not checked:")
    for rate in given:
        said = Message("{said} {more}", said=said, more=rate)
    yield said
    if comparison.is_weekly:
        yield Message("A year has {weeks} weeks.", weeks=WEEKS_A_YEAR)
    if comparison.proposal.trucks_cost(rates) and not comparison.prices_trucks:
        yield Message(
            "The trucks' yearly cost is left out, as it needs their number and a week's driving "
            "for every plan shown."
        )
