from tests.towns import HOSTILE, geojson, grid, latlon, lonlat, shape


def test_a_place_is_searched_downloaded_and_cut_down_by_drawing(arrive):
    visitor = arrive()
    visitor.fill("Or download a place", "Prueba")
    visitor.select("Matches", "Punto")
    visitor.sees("only a point")
    visitor.select("Matches", "Villa Prueba")
    visitor.press("Download")
    assert visitor.metric("Blocks") == "16"
    visitor.select("Service area", "Drawn on the map")
    for corner in ((-0.2, -0.2), (2.2, -0.2), (2.2, 4.2), (-0.2, 4.2)):
        visitor.click_map(*latlon(*corner))
    assert len(visitor.map().pins) == 4
    visitor.press("Apply")
    assert visitor.metric("Blocks") == "8"


def test_street_lines_show_their_reading_and_can_be_corrected(arrive):
    lines = grid(4, 4).lines()
    flows = {"Calle 1": "FT", "Calle 2": "X9"}
    rows = [{"name": tags["name"], "oneway": flows.get(tags["name"], "B")} for _, tags in lines]
    visitor = arrive()
    visitor.upload({"ejes.geojson": geojson([shape(line) for line, _ in lines], rows)})
    visitor.sees("Blue: 0.4 km of one-way streets.")
    assert len(visitor.map().drawn("one-way")) == 1
    visitor.unfold("Values (1 unknown)")
    visitor.select("“X9”: 1 line", "against")
    visitor.fill("Owner of the streets", "Riverton Council")
    visitor.press("Read it this way")
    visitor.sees("Blue: 0.8 km of one-way streets.")
    assert "Riverton Council" in visitor.map(1).options["credit"]
    assert "OpenStreetMap" not in visitor.map(1).options["credit"]


def test_a_file_is_refused_in_the_visitors_language(arrive):
    visitor = arrive("es-AR")
    visitor.open("Solve")
    visitor.sees("Todavía no hay una ciudad.")
    visitor.go("Ciudad")
    visitor.upload({"vacío.osm": b" "})
    visitor.sees("«vacío.osm» está vacío")


def test_a_disk_that_takes_nothing_is_said_and_the_work_goes_on(arrive, monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setenv("ZONIFY_DATA", str(tmp_path / "file" / "data"))
    visitor = arrive(cookies={"zonify_visitor": "from-before-a-restart", "zonify_has_work": "yes"})
    visitor.sees("Your earlier work is no longer on this server.")
    visitor.press("Open")
    visitor.sees("Your work is not being saved")
    visitor.solve_for(2)
    visitor.sees("Your work is not being saved")


def choose_a_smaller_area(planner):
    planner.go("City")
    planner.select("Service area", "A radius around a point")
    planner.click_map(*latlon(3, 4))
    planner.fill("Radius (km)", "0,25")
    planner.press("Apply")
    planner.sees("The plans (1) belong to the earlier streets")


def test_a_new_area_keeps_the_waste_and_the_plans_stay_among_the_recent_projects(arrive):
    planner = arrive()
    planner.press("Open")
    planner.solve_for(4)
    planner.go("Waste")
    planner.choose("From my own table or GIS file")
    rows = [",".join(map(str, (*lonlat(x, 3.9), kg))) for x, kg in ((3.5, 100), (7.5, 30))]
    planner.upload({"bins.csv": "\n".join(["lon,lat,kg", *rows]).encode()})
    choose_a_smaller_area(planner)
    planner.go("Zones")
    assert planner.value("Trucks") == "4"
    planner.go("Print and save")

    colleague = arrive()
    colleague.finds_no("Recent projects")
    colleague.upload({"a.zonify": planner.download("Project file")})
    colleague.select("Service area", "The built-up area")
    colleague.press("Apply")
    colleague.go("Waste")
    colleague.sees("130 kg at each collection.")
    colleague.press("Change how it is read")
    colleague.sees("Longitude or X")

    planner.go("City")
    planner.unfold("Recent projects")
    planner.unfold("Rename")
    planner.fill("Project's name", HOSTILE)
    assert HOSTILE in planner.text().splitlines()
    planner.unfold("Delete")
    planner.press("Delete it for good, with its plans")
    planner.sees("Collection zones that a driver can remember")
    planner.press("Open it")
    planner.sees("Final plan")


def test_a_new_area_keeps_the_settings_of_a_project_file(planner):
    choose_a_smaller_area(planner)
    planner.go("Zones")
    assert planner.value("Trucks") == "4"


def test_applying_the_same_streets_keeps_the_plan_and_a_new_area_gets_its_own_name(arrive):
    planner = arrive()
    planner.press("Open")
    planner.solve_for(4)
    planner.go("City")
    planner.unfold("Kinds of road and coordinates")
    planner.fill("Owner of the streets", "The council")
    planner.press("Apply")
    planner.sees("The streets are the same, so everything was kept.")
    planner.go("Zones")
    assert (len(planner.map().zones), "The council" in planner.map().options["credit"]) == (4, True)
    choose_a_smaller_area(planner)
    planner.sees(" (2)")
