"""A result's figures, as --json has them and in a sentence."""

from typing import Any

from zonify.addresses.words import counts_by_how
from zonify.city.model import City
from zonify.findings.model import Finding
from zonify.plan.model import Plan
from zonify.plan.words import describe_households
from zonify.project.model import Project
from zonify.routes.loading import describe_loading, household_bins
from zonify.routes.pace import describe_pace
from zonify.routes.route import Route
from zonify.text.messages import Message, translate


def week_figures(plan: Plan, language: str) -> list[dict[str, Any]]:
    return [
        {"day": each.schedule.text, "zones": each.zones, "outline": translate(outline, language)}
        for each, outline in zip(plan.rounds, plan.round_outlines, strict=True)
    ]


def fleet_figures(plan: Plan) -> list[dict[str, Any]]:
    assert plan.typed
    return [
        {
            "name": truck.name,
            "count": truck.count,
            "in_use": int(in_use),
            "zones": [zone.number for zone in plan.zones if zone.truck_type == truck.name],
        }
        for truck, in_use in zip(plan.problem.fleet, plan.typed.in_use(plan.trucks), strict=True)
    ]


def address_figures(city: City) -> dict[str, Any]:
    if (addresses := city.addresses) is None:
        return {}
    figures = {
        "rows": addresses.count,
        "placed": addresses.placed,
        "doubtful": int(addresses.is_doubtful.sum()),
        "how": {how.name.lower(): count for how, count in counts_by_how(addresses).items()},
    }
    return {"addresses": figures}


def route_figures(route: Route) -> dict[str, Any]:
    measures = ("collecting_km", "empty_km", "hours", "tour_km", "lower_bound_km")
    return {
        "zone": route.zone,
        **{name: round(getattr(route, name), 3) for name in measures},
        "unreachable": route.unreachable,
        "wrong_side": route.wrong_side,
        "trips": [round(load, 3) for load in route.trips],
        "steps": len(route.steps),
        "turn_rounds": route.turn_rounds,
        "stops": len(route.stop_ids),
    }


def summary(figures: dict[str, Any], language: str) -> str:
    sentences = [
        Message(
            "{count} zone, with {legs_mean} street names and {corners_mean} corners in its "
            "outline; loads within {load_dev_max_pct}% of the mean; {covered_pct}% of kerbs "
            "served, {overlap_pct}% twice.",
            "{count} zones, with {legs_mean} street names and {corners_mean} corners in the "
            "average outline; loads within {load_dev_max_pct}% of the mean; {covered_pct}% of "
            "kerbs served, {overlap_pct}% twice.",
            count=figures["zones"],
            **figures,
        )
    ]
    if "rounds" in figures:
        sentences.append(Message("Trucks: {trucks}. Rounds: {rounds}.", **figures))
    if "hours_max" in figures:
        sentences.append(
            Message(
                "Hours within {hours_dev_max_pct}% of the mean, and up to {hours_max}.", **figures
            )
        )
    if "moved_pct" in figures:
        sentences.append(Message("{moved_pct}% of the waste changes zone.", **figures))
    if "day_changed_pct" in figures:
        sentences.append(Message("{day_changed_pct}% changes its days.", **figures))
    sentences += describe_households(figures)
    return " ".join(translate(sentence, language) for sentence in sentences) + "\n"


def finding_entry(finding: Finding, language: str) -> dict[str, Any]:
    return {
        "code": finding.code,
        "level": finding.level,
        "text": translate(finding.text, language),
        "zones": finding.zones,
        "place": finding.place,
        "remedy": finding.remedy and translate(finding.remedy, language),
    }


def notes_on_hours(project: Project) -> list[Message]:
    """What the hours rest on, where the flags alone do not tell."""
    city, route_settings = project.printed_plan.city, project.route_settings
    is_by_households = household_bins(city, route_settings) is not None
    said = Message("The hours allow {loading}.", loading=describe_loading(city, route_settings))
    return list(describe_pace(city, route_settings)) or [said] * is_by_households
