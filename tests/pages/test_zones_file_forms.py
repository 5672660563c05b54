from tests.readers.layer_files import HALVES
from tests.today.operations import QUARTERS
from tests.towns import box, geojson

QUESTION = "Which “stream” do you want to plan?"


def test_the_page_asks_which_stream_and_lets_it_be_changed(planner):
    shapes = [*(box(*bounds) for bounds in QUARTERS.values()), *HALVES]
    rows = [{"stream": stream} for stream in ["glass"] * 4 + ["refuse"] * 2]
    planner.go("Today")
    planner.upload({"streams.geojson": geojson(shapes, rows)})
    assert planner.chosen(QUESTION) == ["refuse"]
    planner.press("Read these zones")
    assert planner.metric("Zones") == "2"
    planner.unfold("How the file is read")
    planner.remove("refuse")
    planner.add(QUESTION, "glass")
    planner.press("Read the file again")
    assert planner.metric("Zones") == "4"
    planner.upload({"list.csv": b"street,day\nCalle 1,Mon\nCalle 2,Tue\nCalle 3,Wed\nElm St,Mon"})
    assert planner.metric("Zones") == "3"
    planner.sees("is not in the map, and was left out: Elm St")
