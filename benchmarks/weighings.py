"""python -m benchmarks.weighings: how well a log predicts the weeks that are held back from it."""

import argparse
from dataclasses import replace

import numpy as np

import zonify
from benchmarks.measure import print_header, print_row
from benchmarks.scoring import add_city_arguments, city_from
from zonify.city.existing import ExistingZones, Log, Weighings
from zonify.numeric.arrays import Flags, Floats, sums
from zonify.plan.figures import departures
from zonify.settings.log import LogColumns
from zonify.settings.waste import Planning
from zonify.today.measured import MeasuredZones, measured
from zonify.today.weighings import log_of
from zonify.waste.weekly import week_of
from zonify.waste.weighed import weighed
from zonify.waste.zone_weights import zone_weights

NINE_IN_TEN = 90
SHORT_LOG_WEEKS = 2


def part_of(log: Log, rows: Flags) -> Weighings:
    routes = tuple(np.array(log.route)[rows].tolist())
    return Weighings(log._replace(route=routes, day=log.day[rows], kg=log.kg[rows]), Planning())


def nine_in_ten(percentages: Floats) -> float:
    return round(float(np.percentile(np.abs(percentages), NINE_IN_TEN)), 1)


def report(city: zonify.City, today: ExistingZones, log: Log) -> None:
    """A plan is made from some weeks, and weighed by the others."""
    week = np.unique(week_of(log.day), return_inverse=True)[1]
    splits = {
        "every other week": week % 2 == 0,
        "the first half": week <= week.max() // 2,
        f"the first {SHORT_LOG_WEEKS} weeks": week < SHORT_LOG_WEEKS,
    }
    print("The percentage within which nine zones in ten lie, in the weeks held back.")
    print_header(
        "made from", "of the estimate", "with no log", "of the mean today", "rebalanced", "moved %"
    )
    for name, known in splits.items():
        seen = weighed(city, replace(today, weighings=part_of(log, known)))
        # The judge is the weeks held back as they are, with no pull toward the city's rate.
        truth = zone_weights(part_of(log, ~known).log, today.keys, today.schedules).weekly.kg
        estimate, unweighed = (_loads(measured(each, today)) for each in (seen, city))
        collections = zone_weights(part_of(log, known).log, today.keys, today.schedules).collections
        truth, unweighed = truth / collections, unweighed / collections
        is_judged = ~np.isnan(truth)
        truth *= estimate[is_judged].sum() / truth[is_judged].sum()
        unweighed *= estimate.sum() / unweighed.sum()
        plan = zonify.rebalance(zonify.plan_from_zones(seen, today))
        assert plan.changes
        held, correction = plan.changes.holdings, np.where(is_judged, truth / estimate, 1)
        later = sums(plan.changes.now, held.load * correction[held.zone], plan.count)
        errors = (100 * (truth / guess - 1)[is_judged] for guess in (estimate, unweighed))
        misses = (*errors, departures(truth[is_judged]), departures(later))
        print_row([name, *map(nine_in_ten, misses), plan.figures["moved_pct"]])


def _loads(scored: MeasuredZones) -> Floats:
    return np.array([zone.load for zone in scored.zones])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.weighings", description=__doc__)
    add_city_arguments(parser)
    parser.add_argument("--today", required=True)
    parser.add_argument("--weighings", required=True)
    options = parser.parse_args()
    city = city_from(options)
    today = zonify.score_zones(city, options.today).existing
    report(city, *log_of(city, today, options.weighings, (), LogColumns()))


if __name__ == "__main__":
    main()
