"""Whether a solve is quick enough to start by itself."""

from dataclasses import replace

from zonify.project.model import Project
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.search import EFFORTS

QUICK_SECONDS = 7.0
# What a laptop gets through in a second. It decides only whether a solve waits for the button.
BLOCKS_A_SECOND_BY_SIZE, BLOCKS_A_SECOND_BY_FLEET = 1_500, 400
WEEK_SLOWNESS, HOURS_SLOWNESS = 2.0, 8.0
SLOW_SECONDS, SLOW_SOLVES = 15.0, 2  # So many slow solves in a row overrule that estimate.


def is_quick(project: Project, settings: Settings) -> bool:
    seconds = project.city.block_count * EFFORTS[settings.effort]
    if isinstance(settings, FleetSettings):
        seconds /= BLOCKS_A_SECOND_BY_FLEET
        seconds *= WEEK_SLOWNESS if settings.week else 1
        seconds *= HOURS_SLOWNESS if settings.is_timed else 1
    elif project.plan and project.plan.settings == replace(settings, tidy=not settings.tidy):
        return True  # The polygons and the merging are kept.
    else:
        seconds /= BLOCKS_A_SECOND_BY_SIZE
    latest = [run.versions[0] for run in project.runs[-SLOW_SOLVES:]]
    slow = [
        plan
        for plan in latest
        if type(plan.settings) is type(settings) and plan.solver.get("seconds", 0) > SLOW_SECONDS
    ]
    return seconds <= QUICK_SECONDS and len(slow) < SLOW_SOLVES
