"""Find the fewest trucks for the demo town's waste, and print each driver's sheets.

python examples/sheets_for_drivers.py
"""

import zonify

CAPACITY_KG, TRIPS = 5_000, 2
CENTRE, RADIUS_KM = (-36.186, -60.326), 0.8

city = zonify.load_city("demo", centre=CENTRE, radius_km=RADIUS_KM)
city = zonify.waste_by_buildings(city, days=3)
work = zonify.RouteSettings(tip=CENTRE)
plan = zonify.solve(city, zonify.FleetSettings(capacity=CAPACITY_KG, trips=TRIPS, work=work))
routes = zonify.plan_routes(plan)
for route in routes:
    print(f"Zone {route.zone}: {route.collecting_km + route.empty_km:.1f} km, {route.hours:.1f} h")
for warning in zonify.route_warnings(plan, routes):
    print(warning)
zonify.write_plan(plan, "sheets.pdf", routes=routes)
