"""A function for each promise. It yields the breaches that no finding owns up to.

Each takes the `Files`, what is `Given` now, and what the open plan was `Asked` to be. None may use
zonify, or a fault there would be on both sides of the comparison.
"""

import re
from collections import Counter
from datetime import timedelta
from itertools import combinations
from math import inf
from typing import NamedTuple

import shapely

from tests.promises.files import MONDAY, NEAR, contents
from tests.promises.record import FLEET, MEASURED_HOURS, OF_AN_EARLIER_PLAN
from tests.promises.towns import LOW_BRIDGE_M, drawing, houses
from tests.towns import BLOCK_M

DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
OUT_OF_REACH = ("unreachable-streets", "truck-too-large")
NOT_COLLECTED = "No collection at the door."
AT_THE_MOUTH = "The truck stops at the entrance"
SLIVER = 0.13  # In blocks. The directions leave out less than this.
KG = 0.11  # The directions round to a tenth.


class Breach(NamedTuple):
    name: str
    facts: object = None


def differ(one, other, slack=KG):
    return abs(one - other) > slack + 1e-4 * abs(other)


def days_of(schedule):
    return [day for day in DAYS if day[:3] in (schedule or "")]


def clash(one, other):
    """A round with no shift takes the whole day."""
    shifts = {each.partition(":")[2] for each in (one, other)}
    return bool(set(days_of(one)) & set(days_of(other))) and (len(shifts) == 1 or "" in shifts)


def passes(route, point):
    return not route["shape"].is_empty and route["shape"].distance(point) < NEAR


def drives(route, span):
    return passes(route, span.interpolate(0.45))


def is_dropped(kerb, given):
    return any(kerb.is_on(span) for span in given.corrected("not-served"))


def area_at(areas, point):
    return next(name for name, shape in areas.items() if shape.intersects(point))


# 1


def waste_is_conserved(files, given, asked):
    """A week's waste is the same whatever the zones and their days, where its period is known."""
    waste, zones = asked.waste, files.zones.values()
    total = waste.total(given.town)
    # What was said of weighings goes when they do, and "earlier-waste" then stands for it.
    is_unspread = waste.weighed and files.says("no-waste-to-spread-by", "earlier-waste")
    loads = [zone["load_kg"] for zone in zones]
    if differ(sum(loads), on_streets := sum(kerb.load for kerb in files.kerbs)):
        yield Breach("waste is lost or made", (sum(loads), on_streets))
    if differ(given.waste.total(given.town), total) and not files.says("earlier-waste"):
        yield Breach("the loads are of an earlier waste")
    if is_unspread or asked.times_a_week == OF_AN_EARLIER_PLAN:
        return
    usual = asked.times_a_week
    times = [len(days_of(zone.get("day"))) or usual if usual else 1 for zone in zones]
    week = sum(load * each for load, each in zip(loads, times, strict=True))
    if differ(week, total * (usual or 1)):
        yield Breach("the week's waste has changed", (week, total, usual))


# 2


def limits_hold(files, given, asked):
    """Each limit that the user gave holds in every later plan, route and file."""
    for check, limits in (
        (_zones_fit_the_truck, ("capacity", "trips")),
        (_trips_fit_the_truck, ("capacity", "trips")),
        (_zones_fit_their_types, ("has_fleet",)),
        (_routes_fit_the_shift, ("shift",)),
        (_zones_keep_to_districts, ("districts",)),
        (_routes_keep_out, ()),
        (_locks_hold, ()),
        (_little_moves, ()),
    ):
        # The name tells the two causes apart: a solver's fault, or a plan that was not told.
        is_newer = any(getattr(given, each) != getattr(asked.given, each) for each in limits)
        for name, facts in check(files, given, asked):
            yield Breach(name + " that is newer than the zones" * is_newer, facts)


def _zones_fit_the_truck(files, given, _):
    for number, zone in files.zones.items():
        is_over = given.capacity and zone["load_kg"] > given.capacity * (given.trips or inf) + KG
        if is_over and not (files.says("over-capacity", zone=number) or _has_other_fleet(files)):
            yield Breach("a zone is over a capacity", (number, zone["load_kg"]))


def _has_other_fleet(files):
    return files.says("plan-has-other-fleet")


def _zones_fit_their_types(files, given, _):
    if not given.has_fleet or _has_other_fleet(files):
        return
    zones = files.zones.values()
    for zone in zones:
        is_over = zone["load_kg"] > FLEET[zone["truck_type"]]["capacity"] * given.trips + KG
        if is_over and not files.says("over-capacity", zone=zone["zone"]):
            yield Breach("a zone is over its type's capacity", zone["zone"])
    has_days = any(zone.get("day") for zone in zones)
    trucks = {(zone["truck" if has_days else "zone"], zone["truck_type"]) for zone in zones}
    trucks = {(truck, name) for truck, name in trucks if truck}
    if len(trucks) > len({truck for truck, _ in trucks}):
        yield Breach("a truck has two types", trucks)
    for name, count in Counter(name for _, name in trucks).items():
        if count > FLEET[name]["count"] and not files.says("too-few-of-a-type"):
            yield Breach("a type has more trucks than the fleet", (name, count))


def breakdown_breaches(files, zone, rows):
    pairs = zip(files.kerbs, files.answers, strict=True)
    load = sum(kerb.load for kerb, told in pairs if kerb.zone == zone and told != NOT_COLLECTED)
    if differ(sum(float(row["load"]) for row in rows), load):
        yield Breach("a breakdown loses or makes waste", (load, rows))
    own_days = files.zones[zone].get("day")
    for helper in {int(row["zone"]) for row in rows if row["zone"]}:
        if helper == zone or (own_days and not clash(own_days, files.zones[helper]["day"])):
            yield Breach("a truck that is not out helps", helper)


def _trips_fit_the_truck(files, given, _):
    for zone, steps in files.directions.items():
        heaviest, trips = max(step["load"] for step in steps), files.routes[zone]["trips"]
        own = FLEET.get(files.zones[zone].get("truck_type"), {"capacity": given.capacity})
        is_over = own["capacity"] and heaviest > own["capacity"] + KG
        if is_over and not files.says("stops-over-capacity", zone=zone):
            yield Breach("a trip is over a capacity", (zone, heaviest))
        is_excused = files.says("extra-trips", "plan-has-smaller-truck", zone=zone)
        is_excused = is_excused or _has_other_fleet(files)
        if trips > (given.trips or trips) and not is_excused:
            yield Breach("a route is over a number of trips", (zone, trips))


def _routes_fit_the_shift(files, given, _):
    for zone, route in files.routes.items():
        is_over = given.shift and route["hours"] > given.shift + 0.006
        if is_over and not files.says("over-shift", zone=zone):
            yield Breach("a route is over a shift", (zone, route["hours"]))


def _zones_keep_to_districts(files, given, asked):
    # A border through a block moves to that block's edge, and a finding says how much goes with it.
    if not given.districts:
        return
    areas, astray = given.areas(given.districts), 0
    holdings = _holdings(files, given.town, asked.waste)
    for zone in files.zones:
        held = Counter()
        for _, point, number, load in holdings:
            if files.kerbs[number].zone == zone:
                held[area_at(areas, point)] += load
        if len(held) > 1 and not files.says("crosses-district", zone=zone):
            astray += held.total() - max(held.values())
    if astray > KG and not files.says("districts-fitted"):
        yield Breach("a zone crosses a district", astray)


def _routes_keep_out(files, given, _):
    town = given.town
    low = [line for name, line in town.spans if name == town.low]
    low = [line for line in low if line not in given.corrected("open")]
    for zone, route in files.routes.items():
        truck = FLEET.get(files.zones[zone].get("truck_type"), {"height_m": given.height_m})
        is_too_high = (truck.get("height_m") or 0) > LOW_BRIDGE_M
        if is_too_high and any(drives(route, span) for span in low):
            yield Breach("a route goes under a low bridge", zone)
        if any(drives(route, span) for span in given.corrected("from-mouth")):
            yield Breach("a route enters a dead end that is collected from its mouth", zone)
        if any(drives(route, span) for span in given.corrected("close")):
            yield Breach("a route takes a closed street", zone)


def _locks_hold(files, _, asked):
    is_handed_over = files.says("streets-handed-over")  # Too narrow for the zone's own truck.
    for lock in asked.locks:
        zone = files.zone_at(lock.shape.representative_point())
        if zone["shape"].symmetric_difference(lock.shape).area > NEAR:
            yield Breach("a locked zone has another shape", zone["zone"])
        elif lock.kerbs not in (None, files.kerb_numbers_of(zone["zone"])) and not is_handed_over:
            yield Breach("a locked zone has other kerbs", zone["zone"])


def _little_moves(files, given, asked):
    if asked.max_moved is None:
        return
    moved = _percent_moved(files, _weekly(files, asked, _earlier_holders(files, given, asked)))
    # Fitting to blocks and sharing borders move waste before any search does, and say how much.
    said = files.says("fitted-to-blocks", "border-streets-moved")
    allowed = sum(float(re.search(r"([\d.]+)%", text)[1]) for text in said)
    if moved > max(asked.max_moved, allowed) + 0.2:
        owned_up = [re.search(r"([\d.]+)% moved", t)[1] for t in files.says("move-limit-reached")]
        if not any(moved <= float(percent) + 0.2 for percent in owned_up):
            yield Breach("more moves than the cap allows", (moved, asked.max_moved, said))


def _holdings(files, town, waste):
    """Each stop, or else each kerb: its id, its place, its position in `kerbs`, and its load."""
    if not (stops := waste.stops(town)):
        return [("", kerb.door, n, kerb.load) for n, kerb in enumerate(files.kerbs)]
    on_kerb = {id_: files.kerb_number_at(stop[:2]) for id_, stop in stops.items()}
    scale = dict.fromkeys(stops, 1 + waste.growth / 100)
    if waste.weighed:
        areas = drawing(town, waste.weighed_in)
        zone = {id_: area_at(areas, shapely.Point(stop[:2])) for id_, stop in stops.items()}
        for id_ in stops:
            basis = sum(stops[other][2] for other in stops if zone[other] == zone[id_])
            scale[id_] *= dict(waste.weighed)[zone[id_]] / basis
    return [
        (id_, shapely.Point(x, y), on_kerb[id_], kg * scale[id_])
        for id_, (x, y, kg) in stops.items()
    ]


def _earlier_holders(files, given, asked):
    """Rows of a holding's earlier zone, its position in `kerbs`, and its load."""
    holdings, in_zone = _holdings(files, given.town, asked.waste), Counter()
    for _, _, number, load in holdings:
        in_zone[files.kerbs[number].zone] += load

    def growth(id_, zone):
        """A stop's load follows the days of its zone, as those of the kerbs do already."""
        follows = id_ and asked.times_a_week and files.zones[zone].get("day")
        return files.zones[zone]["load_kg"] / in_zone[zone] if follows else 1

    holdings = [(id_, at, n, kg * growth(id_, files.kerbs[n].zone)) for id_, at, n, kg in holdings]
    if asked.from_kerbs:
        return [(asked.from_kerbs[n].zone, n, load) for _, _, n, load in holdings]
    areas = given.areas(asked.from_today.kind)

    def holder(id_, point, kerb):
        if id_:
            return area_at(areas, point)
        return max(areas, key=lambda name: areas[name].intersection(kerb.beside).length)

    return [(holder(id_, point, files.kerbs[n]), n, load) for id_, point, n, load in holdings]


def _weekly(files, asked, holders):
    """Shares are of the week's waste, where the loads follow the days."""

    def times(number):
        zone = files.zones.get(files.kerbs[number].zone, {})
        return len(days_of(zone.get("day"))) or 1

    follows = asked.times_a_week is not None
    return [(old, n, load * (times(n) if follows else 1)) for old, n, load in holders]


def _percent_moved(files, holders):
    """Old and new zones are paired so that the most stays."""
    shared = Counter()
    for old, number, load in holders:
        shared[old, files.kerbs[number].zone] += load
    stays = {frozenset(): 0}  # By the new zones that are paired so far.
    for old in {old for old, _ in shared}:
        for taken, load in list(stays.items()):
            for new in {new for each, new in shared if each == old} - taken:
                more = taken | {new}
                stays[more] = max(stays.get(more, 0), load + shared[old, new])
    return 100 * (1 - max(stays.values()) / shared.total())


# 3


def each_kerb_has_one_zone(files, given, asked):
    """Each served stretch of kerb has one zone, and is collected by that zone's route and no
    other. Map, table, sheet, directions, changes and the residents' page agree on whose it is."""
    for check in (_on_the_map, _in_the_table, _on_the_page, _on_the_routes, _in_the_changes):
        yield from check(files, given, asked)
    if files.in_full:
        yield from _on_the_sheets(files)
    if given.has_addresses:
        yield from _in_the_address_list(files, given)


def _in_the_address_list(files, given):
    *listed, nowhere = files.addresses
    households = Counter()
    for row, (x, y, homes) in zip(listed, houses(given.town).values(), strict=True):
        number = files.kerb_number_at((x, y))
        zone, is_collected = files.kerbs[number].zone, files.answers[number] != NOT_COLLECTED
        households[zone] += homes
        if (row["zone"], row["day"]) != (
            str(zone),
            files.zones[zone].get("day", "") * is_collected,
        ):
            yield Breach("an address has another zone or day than its kerb", row)
    if nowhere["zone"] or not files.says("addresses-not-placed"):
        yield Breach("an address that is nowhere passes in silence", nowhere)
    if any(zone["households"] != households[number] for number, zone in files.zones.items()):
        yield Breach("a zone has other households than its addresses", households)


def _on_the_map(files, given, asked):
    for name, line in given.town.lines.items():
        listed = sum(kerb.line.length for kerb in files.kerbs if kerb.street == name)
        if differ(listed, 2 * line.length, NEAR):
            yield Breach("a street is not listed exactly once", name)
    for one, other in combinations(files.zones.values(), 2):
        if one["shape"].intersection(other["shape"]).area > NEAR:
            yield Breach("zones overlap", (one["zone"], other["zone"]))
    for kerb in files.kerbs:
        if kerb.zone not in files.zones:
            yield Breach("a kerb has no zone", kerb)
            continue
        # With one truck for both sides, a zone may serve the kerb across its border street.
        place = kerb.door if asked.border == "each-kerb" else _span_of(given, kerb)
        if files.zones[kerb.zone]["shape"].distance(place) > NEAR and not files.says(
            "streets-handed-over", zone=kerb.zone
        ):
            yield Breach("a kerb lies outside its zone", kerb)


def _span_of(given, kerb):
    return next(line for _, line in given.town.spans if kerb.is_on(line))


def _in_the_table(files, *_):
    if files.table.keys() != files.zones.keys():
        yield Breach("the table has other zones than the map")
        return
    for number, zone in files.zones.items():
        row, kerbs = files.table[number], files.kerbs_of(number)
        for field, own, slack in (
            ("load_kg", sum(kerb.load for kerb in kerbs), KG),
            ("street_km", sum(kerb.line.length for kerb in kerbs) / 20, 0.002),
        ):
            if differ(zone[field], own, slack) or differ(float(row[field]), own, slack):
                yield Breach("a zone's figure is not that of its kerbs", (number, field))
        if set(row["streets"].split(", ")) - {""} != {kerb.street for kerb in kerbs}:
            yield Breach("the table lists other streets", number)
        if not kerbs and not files.says("zone-without-kerbs", zone=number):
            yield Breach("a zone has no kerb", number)


def _on_the_sheets(files):
    for number, zone in files.zones.items():
        # A sheet's title follows any letterhead, and comes before its outline and its map.
        title = re.compile(rf"(?:(?!Outline:).)*Zone {number}\b.*Outline:", re.DOTALL)
        sheet = next(page for page in files.sheets if title.match(page))
        listed = re.split("Streets served:|In the zone, but not collected:", sheet, maxsplit=1)[-1]
        listed = "" if listed == sheet else listed
        for street in {kerb.street for kerb in files.kerbs}:
            is_own = any(kerb.street == street for kerb in files.kerbs_of(number))
            if is_own and street not in listed:
                yield Breach("a sheet lacks a street", (number, street))
        if zone.get("truck") and f"Truck {zone['truck']}." not in sheet:
            yield Breach("a sheet names another truck", number)


def _on_the_page(files, given, asked):
    visits_stops = given.visit == "stops" and asked.waste.stops(given.town)
    for kerb, answer in zip(files.kerbs, files.answers, strict=True):
        if is_dropped(kerb, given):
            if answer != NOT_COLLECTED:
                yield Breach("the page promises a street that is not served", kerb)
            continue
        zone, route = files.zones.get(kerb.zone, {}), files.routes.get(kerb.zone)
        if answer == NOT_COLLECTED:
            is_empty = given.serve == "waste" and not kerb.load
            if not (is_empty or kerb.zone in files.zones_with_no_day_somewhere):
                yield Breach("the page gives no day, and nothing says so", kerb)
            continue
        days, _, title = answer.rpartition(" · ")
        if not re.match(rf"Zone {kerb.zone}\b", title):
            yield Breach("the page names another zone", (kerb, answer))
        elif days_of(days) != days_of(zone.get("day")):
            yield Breach("the page names other days", (kerb, answer))
        is_missed = route and not visits_stops and not passes(route, kerb.middle)
        if is_missed and AT_THE_MOUTH not in answer:
            yield Breach("the page promises a street that no route reaches", kerb)


def _on_the_routes(files, given, asked):
    stops = asked.waste.stops(given.town) if given.visit == "stops" else {}
    for zone, route in files.routes.items():
        steps = files.directions.get(zone, [])
        kerbs = [kerb for kerb in files.kerbs_of(zone) if not is_dropped(kerb, given)]
        if len(kerbs) < len(files.kerbs_of(zone)) and not (
            stops or files.says("not-served", zone=zone)
        ):
            yield Breach("a street is left out and nothing says so", zone)
        if stops:
            yield from _of_the_stops(files, zone, stops, kerbs)
            continue
        may_miss = files.says(*OUT_OF_REACH, zone=zone)
        fetched = " ".join(step["direction"].partition("the mouth")[2] for step in steps)
        driven_to = [
            k for k in kerbs if k.street not in fetched and (k.load or given.serve == "streets")
        ]
        if not may_miss and not all(passes(route, kerb.middle) for kerb in driven_to):
            yield Breach("a route misses a kerb of its zone", zone)
        for name in _told_together(given.town.streets, steps):
            own = sum(kerb.load for kerb in kerbs if kerb.street in name)
            along = [step for step in steps if step["street"] in name]
            taken = sum(step["taken"] for step in along)
            if differ(taken, own, KG * (1 + len(along))) and (taken > own or not may_miss):
                yield Breach("a route takes other waste than its zone's", (zone, name, taken, own))
        if given.collect == "both-sides" and not files.says("several-passes", zone=zone):
            yield from _told_to_collect(given, zone, kerbs, steps)


def _told_together(streets, steps):
    """The sets of streets whose loads a step adds up, as it lists dead ends."""
    group = {name: frozenset([name]) for name in streets}
    for step in steps:
        names = [step["street"], *step["dead_ends"].split("; ")]
        joined = frozenset().union(*(group[name] for name in names if name))
        group |= dict.fromkeys(joined, joined)
    return set(group.values())


def _told_to_collect(given, zone, kerbs, steps):
    """The directions count in blocks, from one corner to the next, and else in metres."""
    whole, own_m = Counter(), Counter()
    for name, span in given.town.spans:
        own = sum(line.length for line in {kerb.line for kerb in kerbs if kerb.is_on(span)})
        passes = 1 + (span in given.corrected("one-side"))
        whole[name] += passes * (own > span.length - SLIVER)
        own_m[name] += passes * BLOCK_M * (own + SLIVER)
    for name in own_m:
        words = " ".join(step["direction"] for step in steps if step["street"] == name)
        blocks = sum(map(int, re.findall(r"collect (\d+) block", words))) + words.count(
            "collect it to its end"
        )
        metres = sum(map(int, re.findall(r"collect (\d+) m", words.replace(",", ""))))
        if blocks > whole[name] or metres + BLOCK_M * blocks > own_m[name]:
            yield Breach("a driver is told to collect another zone's street", (zone, name, words))


def _of_the_stops(files, zone, stops, kerbs):
    own = [id_ for id_, s in stops.items() if files.kerbs[files.kerb_number_at(s[:2])] in kerbs]
    in_steps = "; ".join(step["stops"] for step in files.directions.get(zone, []))
    for text in (files.routes[zone]["stops"], in_steps):
        visited = Counter(filter(None, text.split("; ")))
        if visited - Counter(own):
            yield Breach("a route visits a stop twice, or another zone's", (zone, visited))
        if Counter(own) - visited and not files.says("unreachable-stops", zone=zone):
            yield Breach("a route misses a stop", (zone, Counter(own) - visited))


def _in_the_changes(files, given, asked):
    if not (asked.from_today or asked.from_kerbs):
        return
    for row, change in zip(files.changes_table, files.changes, strict=True):
        if change["stop"]:
            kerbs = [files.kerbs[files.kerb_number_at(change["shape"])]]
        else:
            kerbs = [kerb for kerb in files.kerbs if kerb.is_on(change["shape"])]
        zones = [files.zones[kerb.zone] for kerb in kerbs if kerb.zone in files.zones]
        served = {(z["name"] or str(z["zone"]), z.get("day") or "") for z in zones}
        if (row["to_zone"], row["to_day"]) not in served:
            yield Breach("the changes give a street to another zone", (row, served))


# 4


def trucks_are_counted_alike(files, _, asked):
    """No truck is in two places. The roster, the report and --json count the same trucks."""
    zones = files.zones.values()
    dated = [zone for zone in zones if zone.get("day")]
    for one, other in combinations(dated, 2):
        if one["truck"] == other["truck"] and clash(one["day"], other["day"]):
            yield Breach("a truck is in two places", (one["zone"], other["zone"]))
    if not all(zone["truck"] for zone in dated):
        yield Breach("a zone has days and no truck")
    trucks = len({zone["truck"] for zone in dated}) or len(zones)
    if files.printed and files.printed.get("trucks", files.printed["zones"]) != trucks:
        yield Breach("--json counts other trucks", trucks)
    if files.in_full:
        counted = re.search(r"The proposal has \w+ zones?, for (\w+) truck", files.report)
        if counted and counted[1].replace("one", "1") != str(trucks):
            yield Breach("the report counts other trucks", (counted[0], trucks))
        if not counted and len(dated) == len(zones):
            yield Breach("the report counts no trucks")
    if asked.trucks and trucks > asked.trucks:
        codes = ("too-many-trucks", "more-zones", "more-trucks-than-before")
        if not files.says(*codes):
            yield Breach("more trucks are needed than were given", (trucks, asked.trucks))


# 5


def saving_changes_nothing(files, *_):
    """A project that is saved and opened is the same project.

    The machine also goes on with the reopened project, so that the other promises notice whatever
    was lost and shows only later.
    """
    if not files.in_full:
        return
    again = files.reopened
    for name in ("zones", "table", "kerbs", "routes", "directions", "answers", "findings"):
        if getattr(files, name) != getattr(again, name):
            yield Breach("a file differs after reopening", name)
    if contents(files.saved) != contents(again.saved):
        yield Breach("a project is saved differently after reopening")


# 6


def settings_act(files, given, asked):
    """A setting that was given has an effect. Those that are limits are under promise 2."""
    for check in (_of_the_zones, _of_the_borders, _of_the_routes, _of_same_days, _of_the_dates):
        yield from check(files, given, asked)
    if asked.edit:
        place, field, value = asked.edit
        if (files.zone_at(place).get(field) or "") != value:
            yield Breach("an edit has no effect", asked.edit)


def _of_the_zones(files, _, asked):
    zones = files.zones.values()
    wanted = asked.trucks and asked.trucks * max(1, len(asked.week))
    codes = ("too-few-blocks", "fewer-zones", "move-limit-reached", "uneven-rounds")
    if wanted and len(zones) < wanted and not asked.is_edited and not files.says(*codes):
        yield Breach("there are fewer zones than were asked for", (len(zones), wanted))
    is_off = asked.week and {zone.get("day") for zone in zones} != set(asked.week)
    if is_off and not asked.is_edited and not files.says(*codes):
        yield Breach("the rounds are not those of the week", [zone.get("day") for zone in zones])

    def shared(zone):
        """With a mixed fleet, it is as if every truck were a large one."""
        own = FLEET.get(zone.get("truck_type"), FLEET["large"])
        return zone["load_kg"] * FLEET["large"]["capacity"] / own["capacity"]

    mean = sum(map(shared, zones)) / len(zones)
    for zone in zones if asked.tolerance else ():
        is_off = abs(shared(zone) - mean) > mean * asked.tolerance / 100 + KG
        if is_off and not files.says("outside-tolerance", zone=zone["zone"]):
            yield Breach("a zone is outside the tolerance", (zone["zone"], zone["load_kg"], mean))


def _of_same_days(files, given, _):
    if not given.same_day_as or files.says("other-weekdays", "few-other-weekdays"):
        return
    for told in files.answers_by_stream:
        one, other = (
            set(days_of(told.get(name.title()))) for name in (given.stream, given.same_day_as)
        )
        if one and other and not (one <= other or other <= one):
            yield Breach("a household has two weekdays", told)


def _of_the_dates(files, given, _):
    """The calendar is of one week, with one holiday."""
    dated = {number: zone["day"] for number, zone in files.zones.items() if zone.get("day")}
    if not (given.holiday and dated):
        return
    holiday, rule = given.holiday
    expected = set()
    for number, schedule in dated.items():
        for day in map(DAYS.index, days_of(schedule)):
            moved = (
                day + (rule == "later" and day >= holiday) - (rule == "earlier" and day <= holiday)
            )
            if moved >= 0 and (rule, day) != ("skip", holiday):
                expected.add((str(number), str(MONDAY + timedelta(moved))))
    if (found := {(row["zone"], row["date"]) for row in files.dates}) != expected:
        yield Breach("the calendar has other dates than the zones' days", found ^ expected)


def _lead_parts_them(files, *kerbs):
    """A stream that keeps another's weekdays leaves each kerb on its own day."""
    days = {frozenset(days_of(files.zones.get(kerb.zone, {}).get("day"))) for kerb in kerbs}
    return files.follows_days and len(days) > 1


def _of_the_borders(files, given, asked):
    # Each district keeps its own kerb of a border street.
    if asked.border == "one-truck" and not (given.districts or asked.given.districts):
        for left, right in zip(files.kerbs[::2], files.kerbs[1::2], strict=True):
            if left.zone != right.zone and not _lead_parts_them(files, left, right):
                yield Breach("two trucks share a border street", left)


def _of_the_routes(files, given, _):
    for zone, route in files.routes.items():
        if route["shape"].is_empty:
            continue
        points = shapely.points(shapely.get_coordinates(route["shape"]))
        if not (files.says("facility-off-the-map") or files.says("depot-cut-off", zone=zone)):
            ends = points[[0, -1]]
            if given.depot and shapely.distance(shapely.Point(given.depot), ends).max() > NEAR:
                yield Breach("a route does not start and end at the depot", zone)
            if given.tip and not passes(route, shapely.Point(given.tip)):
                yield Breach("a route does not go to the tip", zone)
        least_hours = route["collect_km"] / given.collecting_kmh
        if given.visit != "stops" and not given.timed and route["hours"] < least_hours - 0.006:
            yield Breach("a truck collects faster than it can", zone)
        if given.collect != "both-sides" and given.visit != "stops":
            excuses = (*OUT_OF_REACH, "not-served", "kerbs-on-other-side", "no-waste-to-collect")
            kerb_km = sum(kerb.line.length for kerb in files.kerbs_of(zone)) / 10
            if route["collect_km"] < kerb_km - 0.01 and not files.says(*excuses, zone=zone):
                yield Breach("both sides are collected in one pass", zone)


# 7


def today_is_as_drawn(files, given, asked):
    """What is called "today" is measured on today's zones as drawn."""
    if asked.from_today:
        yield from _changes_from_today(files, given, asked)
        yield from _hours_of_today(files, given, asked)
    today = asked.from_today or given.today
    if not (files.in_full and today):
        return
    areas = given.areas(today.kind)
    loads, is_cut = dict.fromkeys(areas, 0), False
    for id_, point, number, load in _holdings(files, given.town, asked.waste):
        kerb = files.kerbs[number].beside
        # A kerb's load is that of its zone's new days.
        if asked.times_a_week not in (None, 0, OF_AN_EARLIER_PLAN) and not id_:
            days = days_of(files.zones.get(files.kerbs[number].zone, {}).get("day"))
            load *= len(days) or asked.times_a_week
        for name, area in areas.items():
            share = area.contains(point) if id_ else area.intersection(kerb).length / kerb.length
            loads[name] += load * share
            is_cut |= NEAR < share < 1 - NEAR
    worst = max(abs(100 * load * len(loads) / sum(loads.values()) - 100) for load in loads.values())
    said = re.search(r"Today there are (\w+) zone.*?up to ([\d.]+)% from the mean", files.report)
    # zonify weighs a kerb that a border cuts by a point in every so many metres.
    slack = 4 if is_cut else 0.1
    slack = inf if any(zone.get("truck_type") for zone in files.zones.values()) else slack  # Fills.
    if not said or said[1] != str(len(areas)) or differ(float(said[2]), worst, slack):
        yield Breach("the report has another today", (said and said.groups(), loads, worst))


def _hours_of_today(files, given, asked):
    """Zones that are as they were timed, with the waste that they had, take as long."""
    drawn = asked.from_today
    is_as_timed = given.timed == drawn.kind == "on-streets" and drawn == given.today
    is_untouched = asked.max_moved == 0 and not (asked.is_edited or asked.waste.growth)
    if not (is_as_timed and is_untouched and asked.border == "each-kerb" and not drawn.days):
        return
    for zone, route in files.routes.items():
        if route["collect_km"] and differ(route["hours"], MEASURED_HOURS, 0.1):
            yield Breach("a zone of today has other hours than were measured", zone)


def _changes_from_today(files, given, asked):
    holders = _earlier_holders(files, given, asked)
    # What is not collected changes no truck and no day.
    had, lacking = Counter(), 0
    for name, number, load in holders:
        if files.answers[number] == NOT_COLLECTED:
            lacking += load
            continue
        zone = files.zones.get(files.kerbs[number].zone, {})
        had[name, zone.get("name") or str(zone.get("zone"))] += load
    listed = Counter()
    for row in files.changes_table:
        listed[row["from_zone"], row["to_zone"]] += float(row["load"])
    # Between two zones, either all the waste is listed or none is: that which stays as it was.
    for pair, load in listed.items():
        if differ(load, had[pair]):
            yield Breach("the changes are not from today's zones", (pair, load, had[pair]))
    if (
        100 * (listed.total() + lacking) / (had.total() + lacking)
        < (moved := _percent_moved(files, holders)) - 0.1
    ):
        yield Breach("the changes leave out what moves", (listed, moved))
    moved = _percent_moved(files, _weekly(files, asked, holders))
    if files.printed and differ(files.printed["moved_pct"], moved):
        yield Breach("--json has another share moved", (files.printed["moved_pct"], moved))
    if files.in_full:
        said = re.search(r"([\d.]+)% of the waste goes to another zone", files.report)
        if not said or differ(float(said[1]), moved):
            yield Breach("the report has another share moved", (said, moved))


PROMISES = (
    waste_is_conserved,
    limits_hold,
    each_kerb_has_one_zone,
    trucks_are_counted_alike,
    saving_changes_nothing,
    settings_act,
    today_is_as_drawn,
)


def breaches(files, given, asked):
    return [breach for promise in PROMISES for breach in promise(files, given, asked)]
