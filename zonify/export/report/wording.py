"""The report's sentences: what the proposal does, and what each figure rests on."""

from collections.abc import Iterator

from zonify.export.report.comparison import WEEKS_A_YEAR, Comparison, Side
from zonify.export.report.figures import (
    ABOUT_THE_SAME,
    NOT_CLAIMED,
    estimated_change,
    roughly,
    worst_departure,
)
from zonify.findings.model import NOTE
from zonify.plan.week_words import describe_fleet
from zonify.plan.words import describe_households
from zonify.routes.loading import describe_loading
from zonify.routes.network.traffic_side import traffic_side
from zonify.routes.pace import describe_pace
from zonify.settings.rates import Rates
from zonify.settings.setting import changed_from_default, settings_of
from zonify.settings.truck_types import COST
from zonify.text.messages import Message


def in_short(comparison: Comparison) -> Iterator[Message]:
    proposal, today = comparison.proposal, comparison.today
    if cut := comparison.service_cut:
        yield cut.finding.kind.sentence.with_values(**cut.finding.values)
    yield Message("The proposal has {fleet}.", fleet=_fleet(proposal))
    if proposal.plan.typed:
        yield describe_fleet(proposal.plan)
    if today is None:
        yield Message("No zone's load is over {n}% from the mean.", n=worst_departure(proposal))
        yield Message("Today's zones were not given, so nothing is compared and no saving claimed.")
    else:
        yield Message(
            "Today there is {fleet}.",
            "Today there are {fleet}.",
            fleet=_fleet(today),
            count=len(today.shown.zones),
        )
        yield Message(
            "Fairness: a zone's load is up to {today}% from the mean today, and up to {proposal}% "
            "in the proposal.",
            today=worst_departure(today),
            proposal=worst_departure(proposal),
        )
        if comparison.has_measured_hours:
            yield Message(
                "A crew's day is up to {today}% from the mean today, and up to {proposal}% in the "
                "proposal.",
                today=today.worst_hours_pct,
                proposal=proposal.worst_hours_pct,
            )
        yield from _what_changes(comparison)
        yield from describe_households(comparison.households)
        yield from _what_it_saves(comparison, today)
    if not proposal.plan.city.waste.unweighed:
        yield Message("The loads are not from a weighbridge's log; see what they rest on overleaf.")
    if any(finding.level != NOTE for finding in comparison.findings):
        yield Message("The proposal has open points, which are listed with the figures.")


def what_it_rests_on(comparison: Comparison) -> Iterator[Message]:
    city, route_settings = comparison.proposal.plan.city, comparison.route_settings
    yield Message(
        "Measured: {km} km of streets, and the zones' outlines, on a map {credit}.",
        km=round(city.street_km),
        credit=city.credit,
    )
    yield Message("Waste: {source}", source=city.waste.source)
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


def _fleet(side: Side) -> Message:
    zones = Message("one zone", "{count} zones", count=len(side.shown.zones))
    if side.trucks is None:
        return Message("{zones}, whose trucks cannot be counted without their days", zones=zones)
    trucks = Message("one truck", "{count} trucks", count=side.trucks)
    return Message("{zones}, for {trucks}", zones=zones, trucks=trucks)


def _what_changes(comparison: Comparison) -> Iterator[Message]:
    changes = comparison.changes
    assert changes
    moved = round(changes.percent(changes.moves), 1)
    if comparison.both_have_days:
        yield Message(
            "{moved}% of the waste goes to another zone, and {days}% is collected on other days.",
            moved=moved,
            days=round(changes.percent(changes.changes_days), 1),
        )
    else:
        yield Message("{moved}% of the waste goes to another zone.", moved=moved)


def _what_it_saves(comparison: Comparison, today: Side) -> Iterator[Message]:
    if comparison.doubt:
        yield comparison.doubt
    km = estimated_change(comparison, lambda side: side.km)
    hours = estimated_change(comparison, lambda side: side.hours)
    if (km, hours) != (NOT_CLAIMED, NOT_CLAIMED):
        yield Message("Kilometres: {km}. Hours: {hours}.", km=km, hours=hours)
    rise = comparison.cost(comparison.proposal) - comparison.cost(today)
    change = estimated_change(comparison, comparison.cost)
    if not comparison.cost(today) or change == NOT_CLAIMED:
        return
    if change == ABOUT_THE_SAME:
        yield Message("At the given rates, the cost is about the same.")
        return
    amount: object = roughly(abs(rise))
    if currency := comparison.rates.currency:
        amount = Message("{n} {currency}", n=amount, currency=currency)
    period = Message("a year") if comparison.is_weekly else Message("a collection")
    if rise > 0:
        yield Message(
            "At the given rates, it costs about {amount} more {period}.",
            amount=amount,
            period=period,
        )
    else:
        yield Message(
            "At the given rates, it costs about {amount} less {period}.",
            amount=amount,
            period=period,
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
