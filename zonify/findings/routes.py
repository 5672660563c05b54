"""What can be found about the routes."""

from zonify.findings.model import CHECK, NOTE, PROBLEM, Kind
from zonify.text.messages import Message

OVER_SHIFT = Kind(
    "over-shift",
    PROBLEM,
    Message(
        "Over the shift of {shift} hour: {zones}, with up to {hours} hours.",
        "Over the shift of {shift} hours: {zones}, with up to {hours} hours.",
    ),
    Message("Add a truck, or solve again with a shift length."),
)
UNLIKELY_HOURS = Kind(
    "unlikely-hours",
    CHECK,
    Message("The usual route takes {hours} hours, which is not like a crew's day."),
    Message(
        "Check the number of trucks, the waste and its unit, and the speeds and loading times; "
        "or give measured hours."
    ),
)
OF_ANOTHER_PLAN = Kind(
    "routes-of-another-plan",
    PROBLEM,
    Message("The routes of {zones} were found for other streets or waste than this plan has."),
    Message("Find the routes again for this plan."),
)
UNREACHABLE_STREETS = Kind(
    "unreachable-streets",
    PROBLEM,
    Message("No legal route reaches {km} km of streets in {zones} ({names})."),
    Message("Check their one-way rules and links in the map."),
)
TRUCK_TOO_LARGE = Kind(
    "truck-too-large",
    PROBLEM,
    Message(
        "The truck is too large or too heavy to reach {km} km of streets in {zones} ({names})."
    ),
    Message("Send a smaller one, or open those that it may use."),
)
NOT_SERVED = Kind(
    "not-served",
    CHECK,
    Message(
        "Marked as not served: {km} km of streets in {zones} ({names}). The routes leave out "
        "their waste, though the zones' loads count it."
    ),
)
NO_WASTE_TO_COLLECT = Kind(
    "no-waste-to-collect",
    NOTE,
    Message("Not served, as they have no waste: {km} km of streets in {zones} ({names})."),
)
LONG_DETOURS = Kind(
    "long-detours",
    CHECK,
    Message(
        "Long detours for little waste in {zones}: about {km} km of driving, for {load} ({names})."
    ),
    Message("Check the map there, or drop those stretches."),
)
UNREACHABLE_STOPS = Kind(
    "unreachable-stops",
    PROBLEM,
    Message("Stops that no route reaches, in {zones}: {count} ({ids})."),
    Message("Check their places, or correct the streets that lead to them."),
)
CARRIED_STOPS = Kind(
    "carried-stops",
    CHECK,
    Message(
        "Stops that are served from a street nearby, as the truck cannot reach their own, in "
        "{zones}: {count} ({ids})."
    ),
)
STOPS_ON_OTHER_SIDE = Kind(
    "stops-on-other-side",
    CHECK,
    Message(
        "Stops that can be passed only on the truck's other side, in {zones}: {count} ({ids})."
    ),
)
KERBS_ON_OTHER_SIDE = Kind(
    "kerbs-on-other-side",
    CHECK,
    Message(
        "On {km} km of one-way streets in {zones} ({names}), a kerb can be passed only on the "
        "truck's other side."
    ),
    Message("Its waste must be brought across."),
)
STOPS_OVER_CAPACITY = Kind(
    "stops-over-capacity",
    PROBLEM,
    Message("Stops that are each more than the truck's {capacity}, in {zones}: {count} ({ids})."),
    Message("Check their amounts, or send a larger truck."),
)
SEVERAL_PASSES = Kind(
    "several-passes",
    NOTE,
    Message(
        "In {zones}, {km} km of streets ({names}) have more waste between two corners than "
        "the truck holds, and are collected in several passes."
    ),
)
EXTRA_TRIPS = Kind(
    "extra-trips",
    PROBLEM,
    Message("The truck needs up to {most} trips in {zones}, instead of the {trips} planned."),
    Message("Solve again with a little less capacity, or with more trips."),
)
PLAN_HAS_SMALLER_TRUCK = Kind(
    "plan-has-smaller-truck",
    CHECK,
    Message(
        "The routes of {zones} have several trips, because this plan was made for a truck of "
        "{planned}. Your truck now takes {given}."
    ),
    Message("Make the zones again to use the larger truck."),
)
NO_TIP = Kind(
    "no-tip",
    CHECK,
    Message(
        "The truck fills up on the way in {zones}, but no tip is set, so the trips to empty "
        "it are not in the kilometres or the hours."
    ),
    Message("Set the tip."),
)
TRUCK_MAY_NOT_FIT = Kind(
    "truck-may-not-fit",
    CHECK,
    Message("The routes need streets that a usual truck may not fit: {streets}."),
    Message("Give your truck's size and weight to keep it out of those that it does not."),
)
UNSURE_STREETS = Kind(
    "unsure-streets",
    CHECK,
    Message("The routes of {zones} need streets where a truck may not get through: {streets}."),
    Message("Check them. Then close those that it cannot use, and open the others."),
)
ONLY_FOR_ACCESS = Kind(
    "only-for-access",
    CHECK,
    Message(
        "The routes of {zones} drive through streets that are only for access, and collect "
        "nothing there ({names})."
    ),
    Message("There is no other way nearby. Open them if your trucks may pass, or else close them."),
)
FACILITY_OFF_THE_MAP = Kind(
    "facility-off-the-map",
    CHECK,
    Message(
        "The depot or the tip lies off the map's roads; up to {km} km of each route are "
        "estimated from the straight distance, and not drawn."
    ),
)
COLLECTS_AGAINST_TRAFFIC = Kind(
    "collects-against-traffic",
    CHECK,
    Message("The truck collects on the side of the oncoming traffic."),
    Message("Check the way of collecting, and the side that traffic keeps to."),
)
ROUNDABOUTS_DISAGREE = Kind(
    "roundabouts-disagree",
    CHECK,
    Message("{side} But the map's roundabouts go the other way."),
    Message("Set the side that traffic keeps to."),
)
DEPOT_CUT_OFF = Kind(
    "depot-cut-off",
    PROBLEM,
    Message(
        "No legal route joins {zones} to the depot or the tip, so that way is only estimated, "
        "and not drawn."
    ),
    Message("Check the closed and the one-way streets between them."),
)


ROUTES_OUT_OF_DATE = Kind(
    "routes-out-of-date",
    CHECK,
    Message(
        "Out of date since your last changes, and not counted in the routes' totals and checks: "
        "{zones}."
    ),
    Message("Find the routes again."),
)
ROUTES_LACKING = Kind(
    "routes-lacking",
    NOTE,
    Message("Without a route yet, and not counted in the routes' totals and checks: {zones}."),
)
EARLIER_ROUTES = Kind(
    "earlier-routes",
    NOTE,
    Message(
        "The routes of {zones} were found by an earlier zonify. They take each street whole, even "
        "where it is shared, and at one speed."
    ),
    Message("Find them again."),
)
