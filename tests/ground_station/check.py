"""Flies the example survey on paper: check.py PATH_TO_SORTIE, from the project's root."""

import csv
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import readers
from geographiclib.geodesic import Geodesic
from readers import Item
from shapely import LineString, Point, Polygon, is_valid, union_all
from shapely.geometry import shape

SURVEY = Path("examples/survey")
WAYPOINT, LOITER, RETURN, LAND, TAKE_OFF, SPEED = 16, 19, 20, 21, 22, 178
FENCE_CORNER, FENCE_CIRCLE = 5002, 5004
# MAVLink holds a position to about a centimetre.
TOLERANCE = 0.02


def metres(latitude: float, longitude: float) -> tuple[float, float]:
    """East and north of the survey's base."""
    way = Geodesic.WGS84.Inverse(46.8, 8.2, latitude, longitude)
    bearing = math.radians(way["azi1"])
    return way["s12"] * math.sin(bearing), way["s12"] * math.cos(bearing)


def place(item: Item) -> tuple[float, float]:
    return metres(item.latitude, item.longitude)


def stated_zones() -> Polygon:
    village, mast = json.loads((SURVEY / "zones.geojson").read_text())["features"]
    outline = Polygon(metres(lat, lon) for lon, lat in village["geometry"]["coordinates"][0])
    center = Point(metres(*mast["geometry"]["coordinates"][::-1]))
    return union_all([outline, center.buffer(mast["properties"]["radius"], 256)])


def check_fence(fence: list[Item]) -> None:
    outline = Polygon(place(item) for item in fence if item.command == FENCE_CORNER)
    assert not outline.exterior.is_ccw
    (circle,) = (item for item in fence if item.command == FENCE_CIRCLE)
    fenced = union_all([outline, Point(place(circle)).buffer(circle.first, 256)])
    assert fenced.hausdorff_distance(stated_zones()) < TOLERANCE


def check_flight(path: Path, holding: int, ending: int) -> tuple[float, list[Item]]:
    """Returns the length of the flight, and the items at which it holds."""
    home, *items = readers.waypoints(path.with_suffix(".waypoints"))
    mission, fence = readers.plan(path)
    check_fence(fence)
    for listed, planned in zip(items, mission, strict=True):
        assert (listed.command, listed.altitude) == (planned.command, planned.altitude)
        assert math.isclose(listed.first, planned.first, rel_tol=1e-6)
        assert math.dist(place(listed), place(planned)) < TOLERANCE

    take_off, speed, *aloft, last = items
    assert (take_off.command, speed.command) == (TAKE_OFF, SPEED) and speed.second in (12, 15)
    assert last.command in (RETURN, ending)
    assert all(item.altitude == 60 for item in [take_off, *aloft])
    assert all(item.command == (holding if item.first else WAYPOINT) for item in aloft)
    track = LineString(map(place, [home, *aloft, home if last.command == RETURN else last]))
    assert not track.intersects(stated_zones().buffer(-TOLERANCE)), f"{path.name} enters a zone"
    return track.length, [item for item in aloft if item.first]


def check_survey(sortie: str, flags: str, holding: int, ending: int) -> None:
    files = f"{SURVEY}/targets.csv --fleet {SURVEY}/fleet.csv --zones {SURVEY}/zones.geojson".split()
    settings = f"--objective makespan --altitude 60 --iterations 100 --json {flags}".split()
    with tempfile.TemporaryDirectory() as name:
        folder, command = Path(name), [sortie, "solve", *files, *settings, "--out", name]
        solution = json.loads(subprocess.check_output(command))
        flights = [check_flight(path, holding, ending) for path in folder.glob("*.plan")]
        check_fence(readers.waypoints(folder / "fence.txt"))
        ElementTree.parse(folder / "routes.svg")
        features = json.loads((folder / "routes.geojson").read_text())["features"]

    routes = solution["routes"]
    assert all(is_valid(shape(feature["geometry"])) for feature in features)
    assert len(flights) > len(routes), "the survey should need a battery swap"
    assert any("via" in stop for route in routes for stop in route["stops"])
    flown = sum(length for length, _ in flights)
    assert math.isclose(flown, sum(route["distance"] for route in routes), rel_tol=1e-5)
    holds = [item for _, items in flights for item in items]
    for target in csv.DictReader((SURVEY / "targets.csv").read_text().splitlines()):
        there = metres(float(target["lat"]), float(target["lon"]))
        (hold,) = (item for item in holds if math.dist(place(item), there) < TOLERANCE)
        assert hold.first >= float(target["duration"])


if __name__ == "__main__":
    check_survey(sys.argv[1], "--wind 4,270", WAYPOINT, RETURN)
    check_survey(sys.argv[1], "--airframe fixed_wing --end 46.81,8.21", LOITER, LAND)
    print("pymavlink and MAVSDK read the survey's files, and no leg enters a zone")
