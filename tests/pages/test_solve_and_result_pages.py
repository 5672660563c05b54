import json

from tests.towns import grid, latlon, ragged_town


def test_a_town_is_uploaded_solved_by_size_clicked_and_downloaded(arrive):
    visitor = arrive()
    visitor.upload({"no extension": grid(8, 8).xml()})
    assert visitor.metric("Blocks") == "64"
    visitor.go("Solve")
    visitor.fill("Shortest diagonal (km)", 0.56)
    visitor.fill("Longest diagonal (km)", 0.57)
    visitor.press("Make zones")
    visitor.sees("After merging")
    assert [len(visitor.map(side).zones) for side in (0, 1)] == [4, 4]
    visitor.click_map(*latlon(6.5, 1.5), index=1)
    assert "Zone 4 · 0.19 km², 3.6 km of streets, 900 kg, 3 legs, 3 corners." in visitor.details()
    visitor.unfold("GeoJSON")
    for label, features in (("Final zones", 4), ("Streets, with the zone on each side", 144)):
        assert len(json.loads(visitor.download(label))["features"]) == features


def test_the_parameters_are_previewed_and_each_step_can_be_viewed(arrive):
    def quadrant_lines():
        (lines,) = visitor.map().drawn("quadrants")
        return len(lines["paths"])

    visitor = arrive()
    visitor.upload({"town.osm": ragged_town(2, 12).xml()})
    visitor.go("Solve")
    undivided = quadrant_lines()
    visitor.fill("Quadrant width (km)", 0.5)
    visitor.fill("Shortest diagonal (km)", 0.35)
    visitor.fill("Longest diagonal (km)", 0.45)
    assert quadrant_lines() == undivided + 2
    assert len(visitor.map().zones) >= 3

    visitor.go("City")
    visitor.press("Make zones by size")
    visitor.sees("Zones by size ignore the waste")
    before, after = (int(visitor.metric("Zones", side)) for side in (0, 1))
    visitor.sees(f"{before - after} of {before} zones went into their neighbours")
    assert len(visitor.map(0).drawn("too-small")) == 1
    assert any(zone.get("hatched") for zone in visitor.map(0).zones)
    assert not visitor.map(1).drawn("too-small")
    assert not any(zone.get("hatched") for zone in visitor.map(1).zones)

    visitor.choose("1. Clipping")
    visitor.sees("Chosen polygons")
    assert len(visitor.map(0).drawn("overlap")) == 1
    visitor.choose("3. Tidying")
    visitor.sees("blocks changed zone")
    assert visitor.metric("Zones", 1) == str(after)
    visitor.unfold("GeoJSON")
    visitor.sees("The final zones are the last stage, “After tidying”")
    assert len(json.loads(visitor.download("Zones before merging"))["features"]) == before
