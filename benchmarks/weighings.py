"""python -m benchmarks.weighings: how well a log foretells the weeks that are held back from it."""

import argparse

import numpy as np

import zonify
from benchmarks.measure import print_header, print_row
from benchmarks.scoring import add_city_arguments, city_from
from zonify.numeric.arrays import Flags, Floats, sums
from zonify.plan.figures import departures
from zonify.plan.survey import Survey, remeasured
from zonify.plan.weighings import log_of, with_weighings
from zonify.waste.log import Log, LogColumns
from zonify.waste.weekly import week_of
from zonify.waste.weighed import Weighings

NINE_IN_TEN = 90
SHORT_LOG_WEEKS = 2


def part_of(log: Log, rows: Flags) -> Weighings:
    routes = tuple(np.array(log.route)[rows].tolist())
    return Weighings(log._replace(route=routes, day=log.day[rows], kg=log.kg[rows]))


def nine_in_ten(percentages: Floats) -> float:
    return round(float(np.percentile(np.abs(percentages), NINE_IN_TEN)), 1)


def report(city: zonify.City, today: Survey, log: Log) -> None:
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
        seen, unseen = (with_weighings(city, today, part_of(log, rows)) for rows in (known, ~known))
        estimate, truth, unweighed = (_shares(remeasured(today, c)) for c in (seen, unseen, city))
        plan = zonify.rebalance(zonify.plan_from_zones(seen, today))
        later = sums(plan.owners, unseen.waste.load, plan.count)
        errors = (100 * (truth / guess - 1) for guess in (estimate, unweighed))
        misses = (*errors, departures(truth), departures(later))
        print_row([name, *map(nine_in_ten, misses), plan.figures["moved_pct"]])


def _shares(survey: Survey) -> Floats:
    loads = np.array([zone.load for zone in survey.zones])
    return loads / loads.sum()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.weighings", description=__doc__)
    add_city_arguments(parser)
    parser.add_argument("--today", required=True)
    parser.add_argument("--weighings", required=True)
    options = parser.parse_args()
    city = city_from(options)
    today = zonify.score_zones(city, options.today)
    report(city, today, log_of(city, today, options.weighings, (), LogColumns()))


if __name__ == "__main__":
    main()
