"""Export a project, and read the files back as an outsider would.

zonify is called here only to write. Each file is written when it is first asked for. Shapes come
back in the towns' own blocks of 100 m.
"""

import csv
import html
import io
import json
import re
import zipfile
from contextlib import redirect_stderr, redirect_stdout
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pypdf
import pyproj
import shapely

from tests.towns import BLOCK_M, SITE
from zonify import cli
from zonify.cli.figures import finding_entry
from zonify.export import for_residents, formats
from zonify.export.report.writing import report_of
from zonify.project.file import open_project, project_bytes
from zonify.project.findings import findings_of

FLAT = pyproj.Proj(proj="tmerc", lon_0=SITE.lon, lat_0=SITE.lat, ellps="WGS84")
BESIDE = 0.03  # A kerb is taken to run 3 m from the middle of its street.
NEAR = 0.01
MONDAY = date(2027, 1, 4)


class Kerb(NamedTuple):
    street: str
    line: shapely.LineString  # The middle of its street.
    beside: shapely.LineString
    zone: int | None
    load: float

    @property
    def middle(self):
        return self.line.interpolate(0.5, normalized=True)

    @property
    def door(self):
        return self.beside.interpolate(0.5, normalized=True)

    def is_on(self, line):
        return line.distance(self.middle) < NEAR


def features(data):
    def flat(lonlat):
        return np.column_stack(FLAT(*lonlat.T)) / BLOCK_M

    found = []
    for each in json.loads(data)["features"]:
        shape = shapely.geometry.shape(each["geometry"] or shapely.LineString())
        found.append(each["properties"] | {"shape": shapely.transform(shape, flat)})
    return found


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def pages(data):
    return [" ".join(p.extract_text().split()) for p in pypdf.PdfReader(io.BytesIO(data)).pages]


def contents(saved):
    """A project file's document, with each array and file in place of its arbitrary name."""
    with zipfile.ZipFile(io.BytesIO(saved)) as archive:

        def filled(value):
            if "$array" in value:  # By value, as whole numbers may come back in a wider type.
                return repr(np.load(io.BytesIO(archive.read(value["$array"]))).tolist())
            return value | {"$file": archive.read(value["$file"])} if "$file" in value else value

        return json.loads(archive.read("zonify-project.json"), object_hook=filled)


def command(*arguments):
    """What --json prints, or None if the command was refused."""
    printed = io.StringIO()
    with redirect_stdout(printed), redirect_stderr(io.StringIO()):
        status = cli.main([*map(str, arguments), "--json"])
    return None if status else json.loads(printed.getvalue())


class Files:
    """`in_full` adds the slow ones: the PDFs and the project file. `printed` is that of --json."""

    def __init__(self, project, in_full=False, printed=None):
        self._project, self.in_full, self.printed = project, in_full, printed

    def _plan_file(self, suffix):
        return formats.project_file(self._project, suffix, "en")

    def _changes_file(self, suffix):
        project = self._project
        return formats.change_bytes(project.printed_plan, suffix, "en", project.route_settings)

    @cached_property
    def findings(self):
        return [finding_entry(each, "en") for each in findings_of(self._project)]

    @cached_property
    def zones_with_no_day_somewhere(self):
        """As the planner is told, on writing the residents' page."""
        project = self._project
        found = formats.format_findings(project.printed_plan, ".html", project.route_settings)
        return {zone for each in found if each.code == "no-day-promised" for zone in each.zones}

    def says(self, *codes, zone=None):
        """The texts of the findings of these codes, which name the zone if there is one."""
        return [
            each["text"]
            for each in self.findings
            if each["code"] in codes and (zone is None or zone in each["zones"])
        ]

    @cached_property
    def zones(self):
        return {each["zone"]: each for each in features(self._plan_file(".geojson"))}

    @cached_property
    def table(self):
        return {int(row["zone"]): row for row in rows(self._plan_file(".csv"))}

    @cached_property
    def kerbs(self):
        streets = features(formats.street_bytes(self._project.printed_plan, ".geojson"))
        return [
            Kerb(
                each["name"],
                each["shape"],
                each["shape"].offset_curve(offset),
                each[f"zone_{side}"],
                each[f"load_{side}"],
            )
            for each in streets
            for side, offset in (("left", BESIDE), ("right", -BESIDE))
        ]

    def kerbs_of(self, zone):
        return [kerb for kerb in self.kerbs if kerb.zone == zone]

    def kerb_numbers_of(self, zone):
        return frozenset(n for n, kerb in enumerate(self.kerbs) if kerb.zone == zone)

    def kerb_number_at(self, place):
        lines = [kerb.beside for kerb in self.kerbs]
        return int(shapely.distance(shapely.Point(place), lines).argmin())

    def zone_at(self, place):
        return min(self.zones.values(), key=lambda z: z["shape"].distance(shapely.Point(place)))

    @cached_property
    def routes(self):
        data = formats.route_bytes(self._project.current_routes, ".geojson")
        return {each["zone"]: each for each in features(data)}

    @cached_property
    def directions(self):
        """By zone. A step's `taken` is what it adds to the truck."""
        found = {}
        for row in rows(formats.route_bytes(self._project.current_routes, ".csv")):
            steps, load = found.setdefault(int(row["zone"]), []), float(row["load"])
            before = steps[-1]["load"] if steps and steps[-1]["trip"] == row["trip"] else 0
            steps.append(row | {"load": load, "taken": max(0, load - before)})
        return found

    @cached_property
    def changes(self):
        return features(self._changes_file(".geojson"))

    @cached_property
    def changes_table(self):
        return rows(self._changes_file(".csv"))

    @cached_property
    def answers(self):
        """What the residents' page tells each kerb of the open stream, in the order of `kerbs`."""
        return [each.get(self._project.stream.title(), "") for each in self.answers_by_stream]

    @cached_property
    def addresses(self):
        return rows(for_residents.address_file(self._project, ".csv", "en"))

    @cached_property
    def dates(self):
        """Those of the open stream."""
        table = rows(for_residents.calendar_file(self._project, ".csv", "en"))
        return [row for row in table if row["stream"] == self._project.stream]

    @cached_property
    def answers_by_stream(self):
        page = self._plan_file(".html").decode()
        told = [html.unescape(text) for text in re.findall(r"</span> <b>(.*?)</b></p>", page)]
        edges = json.loads(re.search(r'id="data"[^>]*>(.*?)</script>', page)[1])["edges"]
        sides = zip(edges["left"], edges["right"], strict=True)
        told = [
            dict(each.split(": ", 1) for each in text.split("; "))
            if self._project.stream
            else {"": text}
            for text in told
        ]
        return [told[n] if n >= 0 else {} for pair in sides for n in pair]

    @property
    def follows_days(self):
        return bool(self._project.plan.followed_days)

    @cached_property
    def sheets(self):
        return pages(self._plan_file(".pdf"))

    @cached_property
    def report(self):
        return " ".join(pages(report_of(self._project, "en").pdf))

    @cached_property
    def saved(self):
        return project_bytes(self._project)

    @cached_property
    def reopened(self):
        return Files(open_project(self.saved))
