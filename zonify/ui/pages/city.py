"""The first page: get a city, and look at it."""

from importlib import resources
from pathlib import Path

import streamlit as st

from zonify.city.request import CityRequest
from zonify.project.file import is_project, open_project
from zonify.project.model import Project
from zonify.readers.extract import OPENSTREETMAP
from zonify.readers.files import File, read_file
from zonify.readers.places import Place, likeliest
from zonify.support import environment
from zonify.ui.jobs import tasks
from zonify.ui.links import link
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import GREEN, Overlay
from zonify.ui.panels import recent, service_area, street_lines
from zonify.ui.panels.loading import load
from zonify.ui.visitors import VISITORS
from zonify.ui.widgets import action, choice, kept, literal, say, t, uploader
from zonify.ui.workspace import Workspace
from zonify.ui.zones.solving import offer_starts

FAINT_FILL = 0.25
OFFERED_SUFFIXES = (".osm", ".pbf", ".gz", ".bz2", ".zip", ".graphml", ".gpkg", ".json", ".zonify")


def show(workspace: Workspace) -> None:
    side, main = st.columns([1, 2.3], gap="medium")
    project = workspace.project
    with side:
        if project:
            _summary(workspace, project)
        with st.expander(
            t("Load another city") if project else t("Load a city"), expanded=not project
        ):
            _sources(workspace)
        if workspace.autosave:
            recent.show(workspace, workspace.autosave)
        if workspace.request:
            service_area.show(workspace, workspace.request)
        if project:
            with st.expander(t("What was read and what was left out")):
                st.markdown("\n".join(f"- {literal(note)}" for note in project.city.notes))
    with main:
        if workspace.request and workspace.reading:
            street_lines.show(workspace, workspace.request, workspace.reading)
        if project:
            overlay = Overlay(project.city, fill=FAINT_FILL).add_lines(
                project.city.area.boundary, "boundary", GREEN, 3
            )
            if project.plan:
                overlay.add_zones(project.plan)
            service_area.sketch(workspace, overlay)
            show_map(
                overlay, "city_map", 640, on_click=lambda *at: service_area.click(workspace, *at)
            )
        else:
            _welcome()


def _welcome() -> None:
    words, picture = st.columns([1, 1.1], gap="medium")
    with words:
        _introduction()
    picture.image(
        (resources.files("zonify.ui") / "static/welcome.png").read_bytes(),
        f"{t('The fictional demo town in 20 zones of about equal load.')} {OPENSTREETMAP}",
    )


def _introduction() -> None:
    st.title(t("Collection zones that a driver can remember"), anchor=False)
    st.markdown(
        t(
            "zonify divides a city into waste-collection zones, one for each truck: connected, "
            "outlined by a handful of streets, and balanced for your fleet."
        )
    )
    steps = (
        t("**Load a city**, or try the demo town, which needs no internet."),
        t("**Make zones** by size, by number of trucks or by truck capacity."),
        t("**Adjust** them, check their routes, and print a sheet for each driver."),
    )
    st.markdown("\n".join(f"{number}. {step}" for number, step in enumerate(steps, 1)))
    st.caption(
        t(
            "The method by zone size is from Nicolás Saravia's thesis, {title} (UBA, 2017).",
            title="*Algoritmos basados en programación lineal entera para la zonificación de la "
            "recolección de residuos*",
        )
    )


def _summary(workspace: Workspace, project: Project) -> None:
    city = project.city
    st.header(literal(workspace.project_name), anchor=False)
    if workspace.request and workspace.request.source is None:
        st.caption(t("A fictional town, for trying zonify out."))
    with st.container(horizontal=True, gap="medium"):
        st.metric(t("Streets (km)"), say(round(city.street_km)), width="content")
        st.metric(t("Junctions"), say(city.junction_count), width="content")
        st.metric(t("Blocks"), say(city.block_count), width="content")
    offer_starts(workspace)
    link(
        "zones",
        t("See the plan") if project.runs else t("Or choose the trucks or the size yourself"),
    )


def _sources(workspace: Workspace) -> None:
    kind = "secondary" if workspace.project else "primary"
    action(t("Try the demo town"), load, workspace, CityRequest(None), type=kind, width="stretch")
    if prepared := _prepared_files():
        names = {name: name for name in prepared}
        name = choice(st.selectbox, t("Ready on this server"), "city.prepared", names)
        action(t("Open"), _open_prepared, workspace, prepared[name], width="stretch")
    uploader(
        t("A map file, or a saved project"),
        "city_file",
        lambda file: _open_file(workspace, file),
        help=t(
            "OpenStreetMap (.osm, .pbf, also compressed), Overpass JSON, OSMnx GraphML, or street "
            "lines as GeoJSON, GeoPackage or a shapefile, whose parts you choose together."
        ),
    )
    with (
        st.form("search", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        text = st.text_input(
            t("Or download a place"), placeholder="Tandil, Argentina", key="place_name"
        )
        if st.form_submit_button(t("Search"), disabled=workspace.busy):
            workspace.places = []
            workspace.start(
                tasks.search_places,
                text,
                workspace.language,
                on_done=lambda found: _offer(workspace, found),
            )
            st.rerun()
    if workspace.places:
        _matches(workspace)


def _offer(workspace: Workspace, places: list[Place]) -> None:
    workspace.places = places
    workspace.form["city.match"] = places.index(likeliest(places, None))


def _matches(workspace: Workspace) -> None:
    labels = {
        index: f"{index + 1}. {p.name} ({p.kind})" for index, p in enumerate(workspace.places)
    }
    place = workspace.places[choice(st.selectbox, t("Matches"), "city.match", labels)]
    radius = None
    if place.area is None:
        st.caption(t("This match is only a point, so choose how far around it to go."))
    if place.area is None or kept(
        st.checkbox, t("Use a radius, not its boundary"), "city.round", False
    ):
        radius = service_area.radius_field()
    buildings = kept(
        st.checkbox, t("With buildings and house numbers (slower)"), "city.buildings", False
    )
    request = CityRequest(place, buildings, radius_km=radius)
    action(t("Download"), load, workspace, request, type="primary", width="stretch")


def _prepared_files() -> dict[str, Path]:
    """The visitor only ever picks a name from this list."""
    folder = environment.text("FOLDER")
    paths = sorted(Path(folder).glob("[!.]*")) if folder else []
    return {
        path.name: path
        for path in paths
        if path.is_file() and path.suffix.lower() in OFFERED_SUFFIXES
    }


def _open_prepared(workspace: Workspace, path: Path) -> None:
    boundary = path.with_name(f"{path.name.split('.')[0]}.boundary.geojson")
    _open_file(workspace, read_file(path), read_file(boundary) if boundary.is_file() else None)


def _open_file(workspace: Workspace, file: File, boundary: File | None = None) -> None:
    if not is_project(file):
        load(workspace, CityRequest(file, boundary=boundary))
        return

    def opened(project: Project) -> None:
        workspace.open(project)
        workspace.save()
        workspace.journey = ("city", "zones") if project.runs else None

    VISITORS.make_room(workspace)
    workspace.start(open_project, file, on_done=opened, wait=0)
