"""Loads ground-station files with other people's readers, and with no vehicle or socket."""

import json
from pathlib import Path
from typing import NamedTuple

from mavsdk import ComponentType, Configuration, Mavsdk, log_subscribe
from mavsdk.plugins.mission_raw import MissionRaw
from pymavlink import mavwp
from pymavlink.dialects.v20 import common as mavlink


class Item(NamedTuple):
    command: int
    first: float
    second: float
    latitude: float
    longitude: float
    altitude: float


def waypoints(path: Path) -> list[Item]:
    rows = path.read_text().splitlines()
    assert rows[0] == "QGC WPL 110" and all(row.count("\t") == 11 for row in rows[1:])
    loader = mavwp.MAVWPLoader()
    loader.load(str(path))
    assert loader.count() == len(rows) - 1
    return [Item(it.command, it.param1, it.param2, it.x, it.y, it.z) for it in loader.wpoints]


def plan(path: Path) -> tuple[list[Item], list[Item]]:
    """The mission and the fence."""
    check_as_qgroundcontrol_does(path)
    log_subscribe(lambda *_: True)  # With no vehicle, it would report every message as undelivered.
    with Mavsdk(Configuration.create_with_component_type(ComponentType.GROUND_STATION)) as station:
        station.add_any_connection("raw://")
        vehicle = mavlink.MAVLink(None, srcSystem=1, srcComponent=1)
        heartbeat = vehicle.heartbeat_encode(mavlink.MAV_TYPE_QUADROTOR, mavlink.MAV_AUTOPILOT_PX4, 0, 0, 0)
        station.pass_received_raw_bytes(heartbeat.pack(vehicle))
        reader = MissionRaw(station.first_autopilot(10))
        read = reader.import_qgroundcontrol_mission_from_string(path.read_text())
    mission, fence = (
        [Item(it.command, it.param1, it.param2, it.x / 1e7, it.y / 1e7, it.z) for it in items]
        for items in (read.mission_items, read.geofence_items)
    )
    return mission, fence


def check_as_qgroundcontrol_does(path: Path) -> None:
    """It is stricter than MAVSDK."""
    whole = json.loads(path.read_text())
    mission, fence = whole["mission"], whole["geoFence"]
    assert (whole["fileType"], whole["version"]) == ("Plan", 1) and whole["groundStation"]
    assert mission["version"] == fence["version"] == whole["rallyPoints"]["version"] == 2
    assert mission["firmwareType"] in (0, 3, 12) and len(mission["plannedHomePosition"]) == 3
    for number, item in enumerate(mission["items"], 1):
        assert (item["type"], item["doJumpId"], len(item["params"])) == ("SimpleItem", number, 7)
        assert item["autoContinue"] is True
        assert len(item.keys() & {"Altitude", "AltitudeMode", "AMSLAltAboveTerrain"}) in (0, 3)
    for zone in fence["polygons"] + fence["circles"]:
        assert zone["version"] == 1 and zone["inclusion"] is False
    assert all(zone["polygon"][0] != zone["polygon"][-1] for zone in fence["polygons"])
