import os
import time
from pathlib import Path

import numpy as np
import pytest

from tests.ui import stubborn
from zonify import FleetSettings, InputError, Project, solve
from zonify.actions import solving
from zonify.ui import visitors
from zonify.ui.jobs.pool import POOL, SPARE_SECONDS
from zonify.ui.jobs.worker import Stop
from zonify.ui.panels import recent
from zonify.ui.workspace import Workspace


@pytest.fixture(scope="module", autouse=True)
def own_workers():
    """They must be able to import `stubborn`, which those of other tests may not."""
    POOL.release_idle(np.inf)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
        yield
    POOL.release_idle(np.inf)


@pytest.fixture(autouse=True)
def one_worker_is_kept():
    """A new one takes seconds to start."""
    yield
    POOL.release_idle(time.monotonic() + SPARE_SECONDS + 1)


def finished(workspace):
    assert workspace.job.finished.wait(180)
    return workspace


def test_five_visitors_at_once_each_get_their_own_plan(four_zones):
    town = four_zones.city
    workspaces = {trucks: Workspace(project=Project(town)) for trucks in range(2, 7)}
    for trucks, workspace in workspaces.items():
        workspace.run(solving.solve, FleetSettings(trucks=trucks))
    for trucks, workspace in workspaces.items():
        plan = finished(workspace).plan
        assert plan.city is town
        assert np.array_equal(plan.labels, solve(town, FleetSettings(trucks=trucks)).labels)


def test_one_job_too_many_is_refused(monkeypatch):
    monkeypatch.setenv("ZONIFY_MAX_JOBS", "1")
    first, second = Workspace(), Workspace()
    first.start(stubborn.hang, on_done=print)
    with pytest.raises(InputError, match="still running"):
        first.start(stubborn.hang, on_done=print)
    with pytest.raises(InputError, match="already running 1 job;"):
        second.start(stubborn.hang, on_done=print)
    first.job.stop()
    assert finished(first).job.problem == "Stopped before there was a result."


@pytest.mark.parametrize(
    ("function", "argument", "cause"),
    [
        (os._exit, 9, "ended with code 9"),
        (stubborn.fail, MemoryError(), "ran out of memory"),
        (print, stubborn.NeedsALibrary(), "cannot be loaded (DLL load failed"),
        (stubborn.fail, KeyError("nine"), "a fault in zonify (KeyError: 'nine')"),
    ],
)
def test_a_job_that_dies_says_why(function, argument, cause):
    workspace = Workspace()
    workspace.start(function, argument, on_done=print)
    assert cause in finished(workspace).job.problem


def test_a_job_that_is_killed_may_have_lacked_memory_and_the_next_one_works(four_zones):
    workspace = Workspace(project=Project(four_zones.city))
    workspace.start(stubborn.hang, on_done=print)
    workspace.job.worker.process.kill()
    assert ("lack of memory" if os.name == "posix" else "code 1") in finished(workspace).job.problem
    workspace.run(solving.solve, four_zones.settings)
    assert finished(workspace).plan.count == 4


def test_a_job_that_ignores_stop_is_ended_and_its_draft_kept(four_zones):
    workspace = Workspace(project=Project(four_zones.city))
    workspace.run(stubborn.draft_and_hang, four_zones)
    while workspace.job.draft is None:
        assert not workspace.job.finished.wait(0.05)
    workspace.job.stop()
    assert np.array_equal(finished(workspace).plan.labels, four_zones.labels)
    assert "stopped early" in workspace.plan.warnings[0]


def test_abandoned_jobs_cities_and_workers_are_released(town):
    everyone = visitors.Visitors()
    token, workspace = everyone.admit(None, "en")
    workspace.project = Project(town)
    workspace.start(stubborn.wait_for_stop, on_done=lambda _: None)
    everyone.tidy(workspace.last_seen + visitors.ABANDONED_JOB_SECONDS + 1, 3600)
    process = finished(workspace).job.worker.process
    assert everyone.admit(token, "en")[1] is workspace
    everyone.tidy(workspace.last_seen + 3601, 3600)
    assert token not in everyone.workspaces
    assert process.poll() is not None


def test_a_token_that_the_server_did_not_give_is_not_adopted():
    assert visitors.Visitors().admit("chosen-by-visitor", "en")[0] != "chosen-by-visitor"


def test_a_full_server_turns_newcomers_away_and_keeps_those_at_work(town, monkeypatch):
    monkeypatch.setenv("ZONIFY_MAX_VISITORS", "1")
    everyone = visitors.Visitors()
    (_, working), (_, newcomer) = everyone.admit(None, "en"), everyone.admit(None, "en")
    working.project = Project(town)
    everyone.make_room(working)
    with pytest.raises(InputError, match="city of 1 visitor;"):
        everyone.make_room(newcomer)


def test_no_thread_of_a_worker_waits_on_its_standard_input():
    answers, workspace = [], Workspace()
    workspace.start(stubborn.read_standard_input, on_done=answers.append)
    finished(workspace)
    assert answers == [(b"", True)]


def test_a_late_stop_reaches_no_other_job():
    answers, first, second = [], Workspace(), Workspace()
    first.start(stubborn.read_standard_input, on_done=print)
    late = finished(first).job
    second.start(stubborn.is_stopped_soon, on_done=answers.append)
    assert second.job.worker is late.worker
    while second.job.progress != "started":
        assert not second.job.finished.wait(0.01)
    late.stop()
    late.worker.send(Stop(late.number))  # As if it had been held up on its way.
    finished(second)
    assert answers == [False]


def test_no_other_project_is_opened_under_a_running_job(town):
    _, workspace = visitors.Visitors().admit(None, "en")
    for name in ("earlier", "present"):
        workspace.open(Project(town), name=name)
        workspace.save()
    workspace.autosave.wait()
    earlier = next(card for card in workspace.autosave.cards() if card.name == "earlier")
    workspace.start(stubborn.wait_for_stop, on_done=print)
    with pytest.raises(InputError, match="still running"):
        recent._open(workspace, workspace.autosave, earlier)
    workspace.job.stop()
    assert finished(workspace).project_name == "present"


def test_a_newer_try_replaces_the_running_one_and_takes_over_its_worker(town):
    answers, workspace = [], Workspace(project=Project(town))
    workspace.start(stubborn.wait_for_stop, on_done=answers.append, replaceable=True)
    first = workspace.job
    with pytest.raises(InputError, match="still running"):
        workspace.run(solving.solve, FleetSettings(trucks=2))
    for trucks in (5, 3):
        workspace.run(solving.solve, FleetSettings(trucks=trucks), replaceable=True, wait=0)
    assert finished(workspace).job.worker is first.worker
    assert ([run.plan.count for run in workspace.project.runs], answers) == ([3], [])


def test_stop_also_ends_a_replaced_job_that_does_not_listen(town):
    workspace = Workspace(project=Project(town))
    workspace.start(stubborn.hang, on_done=print, replaceable=True)
    workspace.run(solving.solve, FleetSettings(trucks=2), replaceable=True)
    workspace.job.stop()
    assert finished(workspace).job.problem == "Stopped before there was a result."
    assert not POOL.busy
