"""What a stream takes from the one whose weekdays it keeps to."""

import hashlib

import numpy as np

from zonify.plan.model import Plan


def days_digest(lead: Plan | None) -> str:
    """It changes only if some kerb's weekdays do."""
    if lead is None:
        return ""
    masks = [sum(1 << day for day in schedule.days) for schedule in lead.zone_schedules]
    return hashlib.sha256(np.array([*masks, 0], np.uint8)[lead.owners].tobytes()).hexdigest()[:16]
