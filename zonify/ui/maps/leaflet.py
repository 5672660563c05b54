"""Leaflet maps through streamlit-folium, with every script and street served by the app itself."""

import base64
import json
from collections.abc import Callable
from functools import cache, partial
from importlib import resources
from typing import Any
from weakref import WeakKeyDictionary

import folium
import numpy as np
import streamlit as st
from branca.element import MacroElement
from jinja2 import Template
from streamlit_folium import st_folium

from zonify.city.model import Blocks, City
from zonify.export.web_map import CREDIT, LEAFLET, STATIC, credit_html, street_data
from zonify.numeric.arrays import Floats
from zonify.support import environment
from zonify.ui.maps.overlay import Overlay
from zonify.ui.tabs import this_tab
from zonify.ui.widgets import current, guarded, t

DEFAULT_TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
SCRIPTS = ("search", "strokes", "played_steps", "playback", "map")
SPOTLIT_MAPS = ("city_map", "plan_map", "adjust_map", "routes_map")
SURROUNDINGS_M = 2_500.0
_street_scripts: WeakKeyDictionary[Blocks, str] = WeakKeyDictionary()


class _Call(MacroElement):
    """Base64 keeps users' text out of reach of the templates that folium renders in turn."""

    _template = Template(
        "{% macro script(this, kwargs) %}"
        "zonify.{{ this.function }}({{ this._parent.get_name() }}, '{{ this.encoded }}');"
        "{% endmacro %}"
    )

    def __init__(self, function: str, data: Any) -> None:
        super().__init__()
        self.function, self.encoded = function, base64.b64encode(_json(data)).decode()


def show_map(
    overlay: Overlay,
    key: str,
    height: int,
    *,
    on_click: Callable[[float, float], None] | None = None,
    on_stroke: Callable[[Floats], None] | None = None,
    view: str = "wide",
    blocks: bool = False,
    fills: bool = False,
) -> None:
    """Only the overlay is redrawn when it changes, so the map keeps its view. Maps with the same
    `view` pan and zoom together. `on_click` gets a latitude and a longitude, and `on_stroke` rows
    of them. A map that `fills` its frame lets the page's style set its height."""
    if key in SPOTLIT_MAPS and (spotlight := this_tab().spotlight):
        overlay.point_out(spotlight.finding, current().plan)
    city, tiles = overlay.city, current().form.get("city.tiles")
    base = folium.Map(
        tiles=None,
        zoom_snap=0.1,
        zoom_animation=False,
        fade_animation=False,
        inertia=False,
        zoom_control=False,  # static/map.js adds one, in the visitor's language.
        track_resize=False,  # It would count as the user's moving the map, and crop the city.
        double_click_zoom=on_click is None,
        max_zoom=19,
    )
    scripts = [*_static_urls("text/javascript", ".js"), _street_script(city)]
    base.default_js = [(str(index), url) for index, url in enumerate(scripts)]
    base.default_css = [
        (f"css{index}", url) for index, url in enumerate(_static_urls("text/css", ".css"))
    ]
    housed = city.blocks.lines.items[np.repeat(city.blocks.street_m > 0, city.blocks.lines.sizes)]
    options = {
        "view": {
            "name": f"{city.key}.{view}",
            "bounds": overlay.latlon([housed.min(axis=0) - 60, housed.max(axis=0) + 60]),
        },
        "tiles": tiles and environment.text("TILES_URL", DEFAULT_TILES),
        "credit": _credit(city, bool(tiles)),
        "blocks": blocks,
        "fills": fills,
        "clickable": on_click is not None,
        "words": {
            "search": t("Find a street"),
            "keys": t("Arrow keys move the map, + and - zoom, and Enter clicks at its centre."),
            "zoomIn": t("Zoom in"),
            "zoomOut": t("Zoom out"),
            "play": t("Play"),
            "pause": t("Pause"),
            "along": t("Position along the route"),
            "back": t("Back to the chosen step"),
            "noStreet": t("No street has that name."),
            "noTiles": t(
                "The background map cannot be loaded; check the network, or switch it off."
            ),
        },
    }
    _Call("start", options).add_to(base)
    overlay.title = overlay.title or t("Map of {city}", city=city.name)
    group = folium.FeatureGroup()
    _Call("show", overlay.data()).add_to(group)
    heard = st_folium(
        base,
        key=key,
        height=height,
        use_container_width=True,
        returned_objects=[],
        feature_group_to_add=group,
        render=False,
        on_change=partial(_deliver_clicks, key, on_click, on_stroke) if on_click else None,
    )
    # After a restart of the server, the map still tells of clicks that were handled before it.
    st.session_state.setdefault(
        f"{key}.handled", max((c["id"] for c in heard.get("clicks", [])), default=0)
    )


def _credit(city: City, has_tiles: bool) -> str:
    """As HTML. The tiles' credit is the server's own."""
    streets = credit_html(city)
    tiles = (environment.text("TILES_CREDIT") or CREDIT) if has_tiles else ""
    return streets if tiles in streets else f"{streets} · {tiles}"


def _deliver_clicks(
    key: str, on_click: Callable[[float, float], None], on_stroke: Callable[[Floats], None] | None
) -> None:
    for click in (st.session_state.get(key) or {}).get("clicks", []):
        if click["id"] <= st.session_state.get(f"{key}.handled", 0):
            continue
        st.session_state[f"{key}.handled"] = click["id"]
        places = np.array(click["places"], float).reshape(-1, 2)
        if not (len(places) and np.isfinite(places).all()):
            continue
        if not click["isStroke"]:
            guarded(on_click, *places[0].tolist())()
        elif on_stroke:
            guarded(on_stroke, places)()


@cache
def _static_urls(media_type: str, suffix: str) -> list[str]:
    own = resources.files("zonify.ui") / "static"
    files = [LEAFLET / f"leaflet{suffix}", STATIC / f"streets{suffix}", STATIC / f"zone_at{suffix}"]
    files += [own / f"{name}{suffix}" for name in SCRIPTS]
    return [_data_url(media_type, file.read_bytes()) for file in files if file.is_file()]


def _street_script(city: City) -> str:
    if city.blocks not in _street_scripts:
        script = b"window.zonifyStreets = " + _json(street_data(city, SURROUNDINGS_M))
        _street_scripts[city.blocks] = _data_url("text/javascript", script)
    return _street_scripts[city.blocks]


def _json(data: Any) -> bytes:
    return json.dumps(data, separators=(",", ":")).encode()


def _data_url(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"
