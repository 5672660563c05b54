"""The waste on each street, on a pydeck map."""

import math

import numpy as np
import pydeck
import shapely
import streamlit as st

from zonify.city.model import KERB_M_PER_STREET_KM, City
from zonify.numeric import lines
from zonify.plan.words import amount_of
from zonify.ui.widgets import literal, say, t

RAMP = np.array([[250, 214, 120], [240, 130, 50], [150, 20, 50]])
EMPTY = [200, 205, 210]


def show_load_map(city: City, height: int) -> None:
    blocks = city.blocks
    edges = np.flatnonzero(blocks.street_m > 0)
    load = city.waste.load.reshape(-1, 2).sum(axis=1)[edges]
    # Per kilometre of two kerbs, so that a street with one kerb to serve does not look lighter.
    density = load / blocks.kerb_m.reshape(-1, 2).sum(axis=1)[edges] * KERB_M_PER_STREET_KM
    heavy = max(2 * np.median(density[load > 0]), np.percentile(density, 95)) if load.any() else 1.0
    colours = np.column_stack(
        [np.interp(density / heavy, [0, 0.5, 1], channel) for channel in RAMP.T]
    )
    colours[load == 0] = EMPTY
    simple = lines.from_shapes(
        shapely.simplify(blocks.edge_shapes[edges], 5, preserve_topology=False)
    )
    points = city.projection.degrees(simple.items).round(5)
    paths, starts = points.tolist(), simple.starts.tolist()
    tip = "{load} kg" if city.waste.unit == "kg" else "{load} ×"
    # The space keeps deck.gl from reading a name that starts with @@ as an instruction.
    rows = [
        {"path": paths[start:end], "colour": colour, "load": amount, "name": f" {city.names[name]}"}
        for start, end, colour, amount, name in zip(
            starts,
            starts[1:],
            colours.astype(int).tolist(),
            [say(amount) for amount in load.round(1).tolist()],
            blocks.name[edges],
            strict=False,
        )
    ]
    lon, lat = (points.min(axis=0) + points.max(axis=0)) / 2
    across, up = np.maximum(np.ptp(simple.items, axis=0), 200)
    metres_per_pixel = 1.08 * max(across / 850, up / height)
    zoom = math.log2(78_271 * math.cos(math.radians(lat)) / metres_per_pixel)
    layer = pydeck.Layer(
        "PathLayer",
        rows,
        id="load",
        get_path="path",
        get_color="colour",
        get_width=14,
        width_min_pixels=1.2,
        pickable=True,
    )
    view = pydeck.ViewState(latitude=lat, longitude=lon, zoom=zoom)
    deck = pydeck.Deck(
        [layer], initial_view_state=view, map_provider=None, tooltip={"text": tip + "{name}"}
    )
    st.pydeck_chart(deck, height=height, key=f"load.{city.key}")
    legend = t(
        "Grey: none. Yellow: little. Dark red: {load} per km or more.",
        load=amount_of(float(heavy), city.waste.unit),
    )
    st.caption(f"{legend} {literal(city.credit)}")
