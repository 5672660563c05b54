"""Each zone's waste a week, from its weighings."""

from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Floats, Ints, Ragged, sums
from zonify.schedule.model import WEEK

# A day's weight is a slip of the pen if it is this many times its zone's usual one.
ABSURD_TIMES = 5.0
NINE_IN_TEN = 90
# Weighings share their season, so they predict other weeks less well than their spread suggests.
SEASON_FACTOR = 2.0
FEWEST_INNER_WEEKS = 4  # In a shorter log, the first and last weeks are needed too.
USUAL_DAY_SPREAD = 0.25  # Of the mean, where the log is too short to show it.
FEWEST_FOR_A_RATE = 3  # Weighed zones of one frequency, to stand for one that never was.
NINE_IN_TEN_SIGMAS = 1.645


class Days(NamedTuple):
    """Each day on which a zone went out. Its weight is NaN if it was not weighed."""

    zone: Ints
    day: Ints
    kg: Floats

    def take(self, chosen: np.ndarray) -> "Days":
        return Days(self.zone[chosen], self.day[chosen], self.kg[chosen])

    def weights(self, zones: int) -> Ragged:
        weighed = self.take(~np.isnan(self.kg))
        return Ragged.grouped(weighed.kg, weighed.zone, zones)


class Weekly(NamedTuple):
    """By zone."""

    kg: Floats  # NaN for one that was never weighed.
    collections_per_week: Floats  # Days a week.
    weighed: Ints  # The weights that it rests on.
    spread: float  # The standard deviation of one weight, as a share of its zone's mean.
    noise: Floats  # The variance of `kg`, as a share of its square.


def days_of(zone: Ints, day: Ints, kg: Floats, zones: int) -> Days:
    """Add up each day's tickets. One with no weight, among others, counts as a usual one."""
    is_weighed = ~np.isnan(kg)
    usual = sums(zone, np.nan_to_num(kg), zones) / sums(zone, is_weighed, zones).clip(1)
    pairs, pair = np.unique(np.column_stack([zone, day]), axis=0, return_inverse=True)
    total = np.bincount(pair.ravel(), np.where(is_weighed, kg, usual[zone]))
    return Days(
        pairs[:, 0], pairs[:, 1], np.where(np.bincount(pair.ravel(), is_weighed), total, np.nan)
    )


def without_slips(days: Days, zones: int) -> tuple[Days, int]:
    weights = days.weights(zones)
    median = np.array(
        [np.median(weights.row(z)) if weights.sizes[z] > 2 else np.inf for z in range(zones)]
    )
    is_slip = days.kg > ABSURD_TIMES * median[days.zone]
    return days._replace(kg=np.where(is_slip, np.nan, days.kg)), int(is_slip.sum())


def week_of(day: Ints) -> Ints:
    """Weeks start on Mondays, as day 1 was one."""
    return (day - 1) // WEEK


def weekly_of(days: Days, zones: int) -> Weekly:
    """A zone's mean weighed day, times its days a week."""
    weights = days.weights(zones)
    mean = sums(weights.owners, weights.items, zones) / np.where(
        weights.sizes, weights.sizes, np.nan
    )
    collections_per_week = sums(days.zone, 1 / _times_covered(days, zones), zones)
    spread = _spread(weights, mean)
    noise = spread**2 / weights.sizes.clip(1) + _outings_noise(days, zones)
    return Weekly(mean * collections_per_week, collections_per_week, weights.sizes, spread, noise)


def weekly_of_means(weights: Ragged, collections_per_week: Floats) -> Weekly:
    """From weights that are each a mean day, such as those of several months."""
    mean = sums(weights.owners, weights.items, len(collections_per_week)) / np.where(
        weights.sizes, weights.sizes, np.nan
    )
    spread = _spread(weights, mean) if weights.sizes.max() > 1 else 0.0
    return Weekly(
        mean * collections_per_week,
        collections_per_week,
        weights.sizes,
        spread,
        spread**2 / weights.sizes.clip(1),
    )


def _outings_noise(days: Days, zones: int) -> Floats:
    """Routes miss days and add others, so a few weeks tell little of how often one goes out."""
    week = week_of(days.day)
    pairs, collections_per_week = np.unique(
        np.column_stack([days.zone, week]), axis=0, return_counts=True
    )
    zone, week = pairs.T
    weeks = np.bincount(zone, minlength=zones).clip(1)
    # The log may cut its first and last weeks short.
    is_whole = (week > week.min()) & (week < week.max()) | (
        len(np.unique(week)) < FEWEST_INNER_WEEKS
    )
    counts = Ragged.grouped(collections_per_week[is_whole].astype(float), zone[is_whole], zones)
    if counts.sizes.max() == 1:
        return np.zeros(zones)
    return (
        _spread(counts, sums(counts.owners, counts.items, zones) / counts.sizes.clip(1)) ** 2
        / weeks
    )


def _times_covered(days: Days, zones: int) -> Floats:
    """For each day, how often the log covers that day of the week for its zone.

    A week with no row for a zone is a gap in the log, as the waste was there all the same. The log
    may also start or end in the middle of a week.
    """
    zone, week = np.unique(np.column_stack([days.zone, week_of(days.day)]), axis=0).T
    dates = week[:, None] * WEEK + 1 + np.arange(WEEK)
    covered = np.zeros((zones, WEEK))
    np.add.at(covered, zone, (dates >= days.day.min()) & (dates <= days.day.max()))
    return covered[days.zone, (days.day - 1) % WEEK]


def _spread(weights: Ragged, mean: Floats) -> float:
    freedom = (weights.sizes - 1).clip(0).sum()
    squares = ((weights.items / mean[weights.owners] - 1) ** 2).sum()
    return float(np.sqrt(squares / freedom)) if freedom else USUAL_DAY_SPREAD


def pulled_to_the_city(weekly: Weekly, basis: Floats, collections: Floats) -> tuple[Floats, Floats]:
    """Each zone's waste a week, and the share of it that is taken from the city's rate.

    `basis` is what the waste is spread by. The fewer a zone's weighings, and the more alike the
    zones' rates are, the more its rate is pulled to the city's (an empirical Bayes estimate).
    Busier streets are served more often, so that rate is of the zones with as many `collections`.
    """
    known = (weekly.weighed > 0) & (basis > 0)
    kinds, kind = np.unique(collections, return_inverse=True)
    kg, amount, peers = (
        sums(kind[known], each[known], len(kinds))[kind]
        for each in (weekly.kg, basis, np.ones(len(basis)))
    )
    has_rate = known | (peers >= FEWEST_FOR_A_RATE)
    city_rate = weekly.kg[known].sum() / basis[known].sum()
    expected = basis * np.divide(kg, amount, out=np.full(len(kg), city_rate), where=has_rate)
    pull = np.where(known, 0.0, 1.0)
    if (pulled := known & (peers > 1)).any():
        ratio, noise = weekly.kg[pulled] / expected[pulled], weekly.noise[pulled]
        between = max(float(np.mean((ratio - 1) ** 2) - noise.mean()), float(noise.min()), 1e-12)
        pull[pulled] = SEASON_FACTOR * noise / (SEASON_FACTOR * noise + between)
    return pull * expected + (1 - pull) * np.nan_to_num(weekly.kg), pull


def precision_pct(weekly: Weekly, days: Days | None) -> float | None:
    """Within how much the estimates of nine zones in ten hold.

    With several weeks, the odd ones are set against the even, whose difference is twice the error
    of the whole. That takes in missed and extra days too.
    """
    zones = len(weekly.kg)
    if days is not None and len(weeks := np.unique(week_of(days.day))) > 1:
        is_odd = np.isin(week_of(days.day), weeks[::2])
        odd, even = (weekly_of(days.take(half), zones).kg for half in (is_odd, ~is_odd))
        if (both := ~np.isnan(odd + even)).any():
            return float(
                100 * np.percentile(np.abs(odd - even)[both] / (odd + even)[both], NINE_IN_TEN)
            )
    usual_count = np.median(weekly.weighed[weekly.weighed > 0])
    return float(100 * NINE_IN_TEN_SIGMAS * weekly.spread / np.sqrt(usual_count)) or None
