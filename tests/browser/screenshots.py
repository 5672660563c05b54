"""Take the manual's pictures again: python -m tests.browser.screenshots"""

import io
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from tests.browser.driver import Visitor, chromium, running_app
from zonify.city.demo import SITE
from zonify.cli import main
from zonify.export.preview import page_pictures
from zonify.text.messages import Message, translate

IMAGES = Path(__file__).parents[2] / "docs" / "images"
IN_THE_SPANISH_GUIDE = (
    "city",
    "waste",
    "merging",
    "result",
    "adjust",
    "fleet",
    "export",
    "addresses",
)
DRAWING_MS, PAGE_PIXELS = 1500, (621, 877)
STROKE_M = ((1550, 1700), (2050, 1700), (2050, 1810), (1550, 1810))
ADDRESSES = (
    b"address,households\nCalle 12 1840,2\nAraucarias 350,1\nAlerses 620,3\nCedros,1\nNowhere 3,1"
)


def save(picture, path, size=None):
    image = Image.open(io.BytesIO(picture)).convert("RGB")
    path.parent.mkdir(exist_ok=True)
    (image.resize(size, Image.LANCZOS) if size else image).quantize(256).save(path, optimize=True)


class Photographer:
    def __init__(self, browser, url, language):
        self.visitor, self.language = Visitor(browser, url, language), language
        self.visitor.open()
        self.do("press", "Try the demo town")

    def say(self, english):
        return translate(Message(english), self.language)

    def do(self, action, label, *values):
        getattr(self.visitor, action)(self.say(label), *values)

    def take(self, name):
        if self.language == "es" and name not in IN_THE_SPANISH_GUIDE:
            return
        self.visitor.page.mouse.move(0, 0)
        self.visitor.page.wait_for_timeout(DRAWING_MS)
        folder = IMAGES / "es" if self.language == "es" else IMAGES
        save(self.visitor.page.screenshot(), folder / f"{name}.png")

    def zones(self):
        self.take("city")
        self.do("press", "Make zones by size")
        self.take("merging")
        self.do("choose", "By trucks")
        self.do("press", "Make zones")
        self.do("choose", "By load")
        self.take("result")
        self.do("go", "Routes")
        self.do("press", "Find all routes")
        self.take("routes")

    def adjusting(self):
        self.do("go", "Adjust")
        places = SITE.degrees(np.array(STROKE_M))[:, ::-1].tolist()
        self.visitor.click_map(places[0])
        self.do("choose", "Brush")
        self.visitor.drag_on_map(*places)
        self.take("adjust")

    def week(self):
        self.do("go", "Zones")
        self.do("choose", "Plan a whole week")
        self.do("press", "Make zones")
        self.do("choose", "By day")
        self.take("week")

    def today(self):
        self.do("go", "Today")
        self.do("press", "Use the demo's fictional zones")
        self.do("press", "Go on to the weighings")
        self.do("press", "Use the demo's fictional log")
        self.do("press", "Go on to rebalance")
        self.do("press", "Find the least change")
        self.take("rebalance")
        self.do("go", "Print and save")
        self.do("unfold", "Name, crest and date on the handouts")
        self.do("fill", "Municipality", "Municipalidad de Villa Serena")
        self.do("fill", "The plan's name, as it is printed", "Plan 2027")
        self.take("export")

    def fleet(self):
        self.do("go", "Explore")
        self.do("choose", "How many trucks?")
        self.do("unfold", "Money and CO₂")
        self.do("fill", "Cost of an hour", 40)
        self.do("fill", "Cost of a truck for a year", 30000)
        self.visitor.page.keyboard.press("Escape")
        self.do("fill", "Numbers of trucks, with spaces between them", "8 9 10 11")
        self.do("press", "Try them all")
        self.take("fleet")

    def households(self):
        self.do("go", "Waste")
        self.do("choose", "By the buildings in the map")
        self.do("press", "Use this waste")
        self.take("waste")
        self.visitor.open("Addresses")
        self.visitor.upload({"list.csv": ADDRESSES})
        self.take("addresses")


# Each starts from the demo town.
STORIES = (
    (Photographer.zones, Photographer.adjusting, Photographer.week),
    (Photographer.today, Photographer.fleet),
    (Photographer.households,),
)


def handouts(browser, folder):
    report, sheets, page = (str(folder / name) for name in ("r.pdf", "s.pdf", "page.html"))
    flags = "--today demo --weighings demo --addresses map --tolerance 10 --plan-from 2027-03-01"
    flags += " --cost-per-km 1.2 --cost-per-hour 40 --currency EUR --sheets book --sheet-zones 2"
    names = ["--municipality", "Town of Villa Serena", "--plan-name", "Plan 2027"]
    main(["solve", "demo", *flags.split(), *names, "--report", report, "-o", sheets, "-o", page])
    save(page_pictures(Path(report).read_bytes(), 1)[0], IMAGES / "report.png", PAGE_PIXELS)
    save(page_pictures(Path(sheets).read_bytes(), 2)[1], IMAGES / "sheet.png", PAGE_PIXELS)
    tab = browser.new_page(viewport={"width": 1100, "height": 640})
    tab.goto(Path(page).as_uri())
    tab.locator("input").first.fill("Calle 12 1836")
    tab.keyboard.press("Enter")
    tab.wait_for_timeout(DRAWING_MS)
    save(tab.screenshot(), IMAGES / "lookup.png")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        with running_app(folder) as url:
            for language in ("en", "es"):
                for story in STORIES:
                    photographer = Photographer(browser, url, language)
                    for step in story:
                        step(photographer)
                    photographer.visitor.context.close()
        handouts(browser, Path(folder))
