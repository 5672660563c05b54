"""Whether streets are collected less often than they were."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.findings.frequency import LESS_OFTEN, SOME_LESS_OFTEN
from zonify.findings.model import Finding
from zonify.numeric.arrays import Ints
from zonify.schedule.model import Schedule
from zonify.text.messages import Message
from zonify.waste.claims import claims_of
from zonify.week.loads import frequencies_of

# Fitting drawn zones to whole blocks can by itself change the service of this share of the streets.
MINOR_SHARE = 0.02
LEAST_SAID_KM = 0.05


class ServiceCut(NamedTuple):
    """Of the streets that are collected less often."""

    km: float
    share: float  # Of all the streets.
    falls: list[tuple[float, float]]  # Collections a week before and after, the steepest first.
    zones: Ints  # The numbers of those that now have them.

    @property
    def is_minor(self) -> bool:
        return self.share < MINOR_SHARE

    @property
    def finding(self) -> Finding:
        return (SOME_LESS_OFTEN if self.is_minor else LESS_OFTEN)(
            zones=self.zones,
            percent=round(100 * self.share, 1),
            km=round(self.km, 1),
            falls=[
                Message("from {before} to {after}", before=round(before, 2), after=round(after, 2))
                for before, after in self.falls
            ],
        )


def service_cut(
    city: City, earlier: ExistingZones, owners: Ints, schedules: Sequence[Schedule]
) -> ServiceCut | None:
    if not (schedules and any(earlier.schedules)):
        return None
    kerb_m = city.blocks.kerb_m
    before = frequencies_of(earlier.schedules, claims_of(city, earlier).owners)
    after = frequencies_of(schedules, owners)
    cut_m = kerb_m * ((after > 0) & (after < before))
    if (km := float(cut_m.sum()) / KERB_M_PER_STREET_KM) < LEAST_SAID_KM:
        return None
    falls = set(zip(before[cut_m > 0].tolist(), after[cut_m > 0].tolist(), strict=True))
    return ServiceCut(
        km=km,
        share=float(cut_m.sum() / kerb_m.sum()),
        falls=sorted(falls, key=lambda fall: (fall[1] / fall[0], fall)),
        zones=np.unique(owners[cut_m > 0]) + 1,
    )
