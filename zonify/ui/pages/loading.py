"""The two jobs that more than one page can start."""

from zonify.city.request import CityRequest
from zonify.messages import Message
from zonify.settings import Settings
from zonify.ui.frame import go_to
from zonify.ui.jobs import tasks
from zonify.ui.visitors import VISITORS
from zonify.ui.workspace import Workspace


def load(workspace: Workspace, request: CityRequest) -> None:
    def loaded(result: tasks.LoadedCity) -> None:
        if workspace.request is None or workspace.request.source is not request.source:
            area = "file" if request.boundary else "default"
            workspace.form |= {"city.area": area, "city.roads": list(request.roads), "city.crs": ""}
        workspace.request, workspace.boundaries = request, result.boundaries
        workspace.reading = result.reading
        if isinstance(result.project, Message):
            workspace.problem = result.project
            workspace.form["city.crs"] = result.project.values.get("code", request.crs or "")
        else:
            workspace.open(result.project)
            workspace.drawn = []

    VISITORS.make_room(workspace)
    workspace.start(tasks.load_city, request, None, on_done=loaded)


def start_solve(workspace: Workspace, settings: Settings) -> None:
    workspace.check_room_for_runs(1)
    workspace.update(settings=settings)
    city = workspace.opened.city
    workspace.start(
        tasks.solve, city, settings, on_done=workspace.add_run, journey=("solve", "result")
    )
    go_to("solve")
