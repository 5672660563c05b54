"""What is drawn over the streets, as plain data for static/map.js."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import shapely

from zonify.city.model import City
from zonify.findings.model import Finding
from zonify.numeric.arrays import Flags, Ints, Shapes, renumbered
from zonify.numeric.colours import COLOURS, colours_of
from zonify.plan.figures import Zone, departures
from zonify.plan.model import Plan
from zonify.plan.week_words import describe_days, week_key
from zonify.plan.words import amount_of, zone_facts
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.schedule.words import in_full
from zonify.today.measured import MeasuredZones
from zonify.ui.widgets import current, say, t
from zonify.week.rounds import NO_DAYS_COLOUR, colours_by_day

RED, PURPLE, GREEN, BLACK = "#d1242f", "#8250df", "#1b7a4e", "#111111"
BLUE, ORANGE = "#2a5bed", "#e36209"
LOAD_COLOURS = ("#2166ac", "#92c5de", "#f7f7f7", "#f4a582", "#b2182b")  # From light to heavy.
SPOTLIGHT, AROUND_M = "#d0006f", 300.0
LOAD_FILL, LEAST_LOAD_STEP = 0.7, 0.5
_zone_data: WeakKeyDictionary[Plan | MeasuredZones, dict[str, list[dict[str, Any]]]] = (
    WeakKeyDictionary()
)


@dataclass
class Overlay:
    city: City
    title: str = ""  # For screen readers.
    popups: bool = False
    fill: float = 0.45
    zones: list[dict[str, Any]] = field(default_factory=list)
    areas: list[dict[str, Any]] = field(default_factory=list)
    lines: list[dict[str, Any]] = field(default_factory=list)
    pins: list[dict[str, Any]] = field(default_factory=list)
    dots: list[dict[str, Any]] = field(default_factory=list)
    key: list[tuple[str, str]] = field(default_factory=list)  # Colours, and what they mean.
    # Bounds that the map moves to whenever they change.
    focus: list[list[float]] | None = None
    tool: str | None = None  # "brush" or "lasso", if dragging draws and does not pan.
    playback: dict[str, Any] | None = None  # A route's `path`, and the point `from` of its `steps`.

    def add_zones(self, source: Plan | MeasuredZones) -> "Overlay":
        by_language = _zone_data.setdefault(source, {})
        if current().language not in by_language:
            if isinstance(source, Plan) and source.fates:
                by_language[current().language] = self._describe_stage(source)
            else:
                by_language[current().language] = self._describe(source)
        self.zones = by_language[current().language]
        return self

    def colour_by_day(self, plan: Plan) -> "Overlay":
        """For zones that were added already."""
        colours = colours_by_day(plan.rounds)
        self.zones = [zone | {"colour": c} for zone, c in zip(self.zones, colours, strict=True)]
        self.key = [(colour, say(days)) for colour, days in week_key(plan.rounds)]
        borders = shapely.simplify(shapely.boundary(plan.round_shapes), 2)
        return self.add_lines(borders, "rounds", BLACK, 2.2)

    def colour_by_days_of(self, plan: Plan, schedules: Sequence[Schedule]) -> "Overlay":
        """For a map beside that plan's, where a colour must not mean anything else. `schedules`
        are those of the zones that were added. Zones with none, or with others, are grey."""
        of_zones = zip(plan.zone_schedules, colours_by_day(plan.rounds), strict=True)
        colours = {schedule: colour for schedule, colour in of_zones if schedule}
        self.zones = [
            zone | {"colour": colours.get(schedule, NO_DAYS_COLOUR)}
            for zone, schedule in zip(
                self.zones, schedules or [NO_SCHEDULE] * len(self.zones), strict=True
            )
        ]
        return self

    def colour_by_load(self, plan: Plan) -> "Overlay":
        """For zones that were added already. The classes are fifths of the range round the mean."""
        off = departures(plan.even_loads)
        step = max(LEAST_LOAD_STEP, float(f"{np.abs(off).max() / len(LOAD_COLOURS):.1g}"))
        bounds = [-3 * step, -step, step, 3 * step]
        classes = np.digitize(off, bounds)
        self.zones = [
            z | {"colour": LOAD_COLOURS[c]} for z, c in zip(self.zones, classes, strict=True)
        ]
        meanings = [
            t("over {n}% lighter", n=3 * step),
            t("{low} to {high}% lighter", low=step, high=3 * step),
            t("within {n}% of the mean", n=step),
            t("{low} to {high}% heavier", low=step, high=3 * step),
            t("over {n}% heavier", n=3 * step),
        ]
        self.key, self.fill = list(zip(LOAD_COLOURS, meanings, strict=True))[::-1], LOAD_FILL
        return self

    def add_draft(self, labels: Ints) -> "Overlay":
        """Only the shapes, as a draft is soon gone and the solver needs the cores."""
        shapes = self.city.blocks.dissolve(renumbered(labels), len(np.unique(labels[labels >= 0])))
        self.zones = [
            {
                "rings": self._paths(shapely.get_rings(shapely.get_parts(shape))),
                "colour": colour,
                "facts": [t("Draft")],
                "is_draft": True,
            }
            for shape, colour in zip(shapely.simplify(shapes, 2), colours_of(shapes), strict=True)
        ]
        return self

    def add_polygons(self, shapes: Shapes) -> "Overlay":
        """Shapes that may overlap. They are all of one colour, which deepens where they do."""
        self.zones = [
            place
            | {"number": "", "colour": BLUE, "facts": [t("Polygon {number}", number=str(number))]}
            for number, place in enumerate(self._placed(shapes), 1)
        ]
        return self

    def add_sketch(self, shapes: Shapes, names: Sequence[str]) -> "Overlay":
        """Zones that are being painted. Some may have no blocks yet."""
        painted = np.flatnonzero(~shapely.is_empty(shapes)).tolist()
        self.zones = [
            place
            | {
                "number": zone + 1,
                "colour": COLOURS[zone % len(COLOURS)],
                "facts": [names[zone] or str(zone + 1)],
            }
            for zone, place in zip(painted, self._placed(shapes[painted]), strict=True)
        ]
        return self

    def mark_blocks(self, chosen: Flags, role: str, colour: str) -> "Overlay":
        shape = shapely.simplify(self.city.blocks.dissolve(np.where(chosen, 0, -1), 1)[0], 2)
        if rings := self._paths(shapely.get_rings(shapely.get_parts(shape))):
            self.areas.append({"rings": rings, "role": role, "colour": colour})
        return self

    def add_lines(
        self, shapes: Any, role: str, colour: str, weight: float, **style: bool
    ) -> "Overlay":
        """`shapes` are lines in metres; `style` may set `dashed`, `faint` and `arrows`."""
        if paths := self._paths(shapely.get_parts(shapes)):
            self.lines.append(
                {"paths": paths, "role": role, "colour": colour, "weight": weight, **style}
            )
        return self

    def mark_edges(self, edges: Flags, role: str, colour: str, weight: float = 2) -> "Overlay":
        if not edges.any():
            return self
        lines = shapely.multilinestrings(self.city.blocks.shapes_of_edges(np.flatnonzero(edges)))
        return self.add_lines(shapely.simplify(shapely.line_merge(lines), 3), role, colour, weight)

    def point_out(self, finding: Finding, plan: Plan | None) -> "Overlay":
        """Move to a finding's places, or else to its zones, and mark them."""
        if plan and finding.zones:
            shapes = plan.shapes[[number - 1 for number in finding.zones]]
            self.add_lines(shapely.boundary(shapes), "spotlight", SPOTLIGHT, 5)
            self.focus = self.latlon(shapely.total_bounds(shapely.buffer(shapes, AROUND_M)))
        if finding.place:
            places = (finding.place, *finding.other_places)
            for place in places:
                self.add_pin(place, t("Here"), "spotlight")
            xy = np.array([self.city.projection.point(place) for place in places])
            self.focus = self.latlon([xy.min(axis=0) - AROUND_M, xy.max(axis=0) + AROUND_M])
        return self

    def add_pin(self, latlon: Sequence[float], text: str, kind: str = "") -> "Overlay":
        """`kind` is a class in static/map.css."""
        self.pins.append({"at": list(latlon), "text": text, "kind": kind})
        return self

    def add_dots(self, xy: Any, texts: Sequence[str], colour: str) -> "Overlay":
        """Each shows its text when it is pointed at."""
        places = zip(self.latlon(xy), texts, strict=True)
        self.dots += [{"at": place, "text": text, "colour": colour} for place, text in places]
        return self

    def latlon(self, xy: Any) -> list[list[float]]:
        return self.city.projection.degrees(np.reshape(xy, (-1, 2)))[:, ::-1].round(6).tolist()

    def data(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "city"}

    def _paths(self, lines: Any) -> list[list[list[float]]]:
        points = self.latlon(shapely.get_coordinates(lines))
        ends = np.cumsum(shapely.get_num_coordinates(lines)).tolist()
        return [points[start:end] for start, end in zip([0, *ends], ends, strict=False)]

    def _describe(self, source: Plan | MeasuredZones) -> list[dict[str, Any]]:
        outlines = source.outlines if isinstance(source, Plan) else [""] * len(source.zones)
        return [
            place
            | {
                "number": zone.number,
                "name": zone.name,
                "colour": zone.colour,
                "facts": [
                    say(fact)
                    for fact in (zone.title, zone_facts(zone, self.city), outline, _days_of(zone))
                ],
            }
            for zone, place, outline in zip(
                source.zones, self._placed(source.shapes), outlines, strict=True
            )
        ]

    def _describe_stage(self, stage: Plan) -> list[dict[str, Any]]:
        """No driver needs the outlines of an earlier stage, and they take long to measure."""
        zones = []
        for label, (fate, place) in enumerate(
            zip(stage.fates, self._placed(stage.shapes), strict=True)
        ):
            number, load = label + 1, amount_of(float(stage.loads[label]), self.city.waste.unit)
            facts = [
                t("Zone {number}", number=str(number)),
                t("{km} km across, {load}.", km=round(stage.across_m[label] / 1000, 2), load=load),
            ]
            if fate.becomes != number:
                facts.append(t("It goes into zone {zone}.", zone=str(fate.becomes)))
            look = {"number": number, "colour": stage.colours[label], "hatched": fate.unreached}
            zones.append(place | look | {"facts": facts})
        return zones

    def _placed(self, shapes: Shapes) -> list[dict[str, Any]]:
        """Each shape's rings, and where its number has room."""
        shapes = shapely.simplify(shapes, 2)
        circles = shapely.maximum_inscribed_circle(shapes, 15)
        centres = self.latlon(shapely.get_coordinates(shapely.get_point(circles, 0)))
        return [
            {
                "rings": self._paths(shapely.get_rings(shapely.get_parts(shape))),
                "centre": centre,
                "room_m": round(circle.length),
            }
            for shape, circle, centre in zip(shapes, circles, centres, strict=True)
        ]


def _days_of(zone: Zone) -> str:
    return describe_days(zone) if zone.truck else in_full(zone.schedule)
