import errno
import os
import subprocess
import sys
import time

import pytest

from zonify import InputError, Project, Run, save_project
from zonify.plan import edit
from zonify.ui.saving import store
from zonify.ui.visitors import Visitors


@pytest.fixture(autouse=True)
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("ZONIFY_DATA", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture
def project(four_zones):
    return Project(four_zones.city, (Run((four_zones,)),))


def start(workspace, project, name=""):
    workspace.open(project, name=name)
    workspace.save()
    workspace.autosave.wait()


def rename_zone(workspace, name):
    workspace.edit(edit.rename_zone, 1, name)
    workspace.autosave.wait()


def after_restart(token):
    return Visitors().admit(token, "en")[1]


def test_a_visitor_is_back_at_the_open_project_and_sees_nobody_elses(project):
    everyone = Visitors()
    (token, mine), (other_token, other) = everyone.admit(None, "en"), everyone.admit(None, "en")
    start(mine, project, "first")
    start(mine, project, "second")
    start(other, project, "theirs")
    rename_zone(mine, "Puerto")
    back = after_restart(token)
    assert (back.project_name, back.plan.names[0], back.edits) == ("second", "Puerto", 1)
    assert [card.name for card in back.autosave.cards()] == ["second", "first"]
    assert [card.name for card in after_restart(other_token).autosave.cards()] == ["theirs"]
    assert after_restart(f"../visitors/{mine.autosave.store.folder.name}").autosave.cards() == []


KILLED_WHILE_SAVING = """
import os, signal, sys
from zonify.plan import edit
from zonify.ui.visitors import Visitors

def half_written(descriptor):
    os.ftruncate(descriptor, os.fstat(descriptor).st_size // 2)
    os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))

workspace = Visitors().admit(sys.argv[1], "en")[1]
os.fsync = half_written
workspace.edit(edit.rename_zone, 1, "Lost")
workspace.autosave.wait()
"""


def test_a_kill_during_a_save_leaves_the_state_before_it(project, data):
    token, workspace = Visitors().admit(None, "en")
    start(workspace, project)
    rename_zone(workspace, "Kept")
    assert subprocess.run([sys.executable, "-c", KILLED_WHILE_SAVING, token]).returncode
    assert len(list(data.rglob("*.part"))) == 1
    back = after_restart(token)
    assert (back.plan.names[0], back.edits, back.problem) == ("Kept", 1, None)
    store.clear_out(time.time() + store.ABANDONED_DRAFT_SECONDS + 1)
    assert (list(data.rglob("*.part")), after_restart(token).edits) == ([], 1)


def test_a_full_disk_is_reported_and_saving_resumes_when_there_is_room(project, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    everyone = Visitors()
    token, workspace = everyone.admit(None, "en")
    start(workspace, project)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        rename_zone(workspace, "Puerto")
    assert "not being saved (No space left on device)" in workspace.autosave.failure
    assert after_restart(token).edits == 0
    everyone.tidy(workspace.last_seen, 3600)
    workspace.autosave.wait()
    assert (workspace.autosave.failure, after_restart(token).plan.names[0]) == (None, "Puerto")


def test_projects_without_a_plan_make_room_first_and_that_is_said(project, monkeypatch):
    monkeypatch.setenv("ZONIFY_MAX_KEPT_PROJECTS", "2")
    _, workspace = Visitors().admit(None, "en")
    for name, each in (("old", project), ("bare", Project(project.city)), ("new", project)):
        start(workspace, each, name)
    assert [card.name for card in workspace.autosave.cards()] == ["new", "old"]
    assert workspace.autosave.deleted == ["bare"]


def test_a_full_data_folder_costs_no_other_visitor_anything(project, monkeypatch, data):
    monkeypatch.setenv("ZONIFY_MAX_DATA_MB", "1")
    (data / "visitors" / "other").mkdir(parents=True)
    (data / "visitors" / "other" / "big.zonify").write_bytes(bytes(999_999))
    _, workspace = Visitors().admit(None, "en")
    start(workspace, project)
    assert "limit of 1 MB" in workspace.autosave.failure
    assert [path.name for path in data.rglob("*.zonify")] == ["big.zonify"]


def test_work_is_kept_for_the_days_that_are_set(project, monkeypatch):
    monkeypatch.setenv("ZONIFY_MAX_KEPT_DAYS", "3")
    token, workspace = Visitors().admit(None, "en")
    start(workspace, project)
    for days, is_kept in ((2.9, True), (3.1, False)):
        store.clear_out(time.time() + days * store.SECONDS_A_DAY)
        assert (after_restart(token).project is not None) == is_kept


def test_a_damaged_project_is_reported_and_left_where_it_is(project):
    token, workspace = Visitors().admit(None, "en")
    start(workspace, project)
    path = workspace.autosave.store.path(workspace.project_id)
    path.write_bytes(path.read_bytes()[:500])
    back = after_restart(token)
    assert ("damaged" in back.problem, back.project, path.exists()) == (True, None, True)


def test_a_file_that_another_program_holds_is_tried_again(project, tmp_path, monkeypatch):
    replace, refusals = os.replace, [PermissionError(errno.EACCES, "In use")] * 6

    def held(*paths):
        if refusals:
            raise refusals.pop()
        replace(*paths)

    monkeypatch.setattr(os, "replace", held)
    with pytest.raises(InputError, match=r"a\.zonify” cannot be written \(In use\); close it"):
        save_project(project, tmp_path / "a.zonify")
    save_project(project, tmp_path / "a.zonify")
    assert [path.name for path in tmp_path.iterdir()] == ["a.zonify"]
