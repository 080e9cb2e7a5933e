"""The work breakdown structure, and the other axes along which a quantity can have many values."""

from collections.abc import Mapping


class Axis:
    """Named members in a fixed order. A member's key follows the dot in a name like `weight.wing_group`."""

    def __init__(self, noun: str, labels: Mapping[str, str]) -> None:
        self.noun = noun
        self.keys = tuple(labels)
        self.labels = tuple(labels.values())
        self.index = {key: position for position, key in enumerate(labels)}

    def __len__(self) -> int:
        return len(self.keys)


# In the order of the 1996 menus and files: a subsystem's number there is its position here, from 1.
SUBSYSTEMS = Axis(
    "subsystem",
    {
        "wing_group": "1.00 WING GROUP",
        "tail_group": "2.00 TAIL GROUP",
        "body_group": "3.00 BODY GROUP",
        "tanks_lox": "3.10 TANKS-LOX",
        "tanks_lh2": "3.20 TANKS-LH2",
        "tiles": "4.10 IEP-TILES",
        "thermal_control": "4.20 IEP-TCS",
        "purge_vent_drain": "4.30 IEP-PVD",
        "landing_gear": "5.00 LANDING GEAR",
        "propulsion_main": "6.00 PROPULSION-MAIN",
        "propulsion_rcs": "7.00 PROPULSION-RCS",
        "propulsion_oms": "8.00 PROPULSION-OMS",
        "power_apu": "9.10 POWER-APU",
        "power_battery": "9.20 POWER-BATTERY",
        "power_fuel_cell": "9.30 POWER-FUEL CELL",
        "electrical": "10.00 ELECTRICAL",
        "hydraulics": "11.00 HYDRAULICS/PNEUMATICS",
        "surface_actuators": "12.00 AERO SURF ACTUATORS",
        "avionics_gnc": "13.10 AVIONICS-GN&C",
        "avionics_health": "13.20 AV-HEALTH MONITOR",
        "avionics_comm": "13.30 AVIONICS-COMM & TRACK",
        "avionics_displays": "13.40 AV-DISPLAYS & CONTR",
        "avionics_instruments": "13.50 AVIONICS-INSTRUMENTS",
        "avionics_data": "13.60 AVIONICS-DATA PROC",
        "environmental_control": "14.10 ENVIRONMENTAL CONTROL",
        "life_support": "14.20 ECS-LIFE SUPPORT",
        "personnel_provisions": "15.00 PERSONNEL PROVISIONS",
        "parachutes": "16.10 REC & AUX-PARACHUTES",
        "escape_system": "16.20 REC & AUX-ESCAPE SYS",
        "separation": "16.30 REC&AUX-SEPARATION",
        "cross_feed": "16.40 REC&AUX-CROSS FEED",
        "docking_system": "16.50 REC & AUX DOCKING SYS",
        "manipulator": "16.60 REC&AUX MANIPULATOR",
        "propulsion_mps": "6.10 PROPULSION - MPS",
    },
)
AGGREGATED_AVIONICS_LABEL = "13.XX AGGREGATED AVIONICS"

STRUCTURE = ("wing_group", "tail_group", "body_group")
THERMAL = ("tiles", "thermal_control", "purge_vent_drain")
ENGINES = ("propulsion_main", "propulsion_rcs", "propulsion_oms")
POWER = ("power_apu", "power_battery", "power_fuel_cell")
AVIONICS = tuple(key for key in SUBSYSTEMS.keys if key.startswith("avionics_"))
RECOVERY = ("parachutes", "escape_system", "separation", "cross_feed", "docking_system", "manipulator")

SHUTTLE_ONLY = (*THERMAL, "power_fuel_cell", "cross_feed", "docking_system", "manipulator")
"""No aircraft has these, so they have no aircraft equations."""

K_OF_N = (*ENGINES, *POWER, *AVIONICS)
"""These may need more than one of their redundant units."""

GROUPS = Axis(
    "group",
    {
        "structural": "Structural",
        "tanks": "Fuel/Oxid Tanks",
        "thermal": "Thermal/Tiles",
        "propulsion": "Propulsion",
        "power": "Power/Electrical",
        "mechanical": "Mechanical Sys",
        "avionics": "Avionics",
        "life_support": "ECS/Life Support",
        "auxiliary": "Auxiliary Systems",
    },
)
GROUP_MEMBERS = {
    "structural": STRUCTURE,
    "tanks": ("tanks_lox", "tanks_lh2"),
    "thermal": THERMAL,
    "propulsion": (*ENGINES, "propulsion_mps"),
    "power": (*POWER, "electrical"),
    "mechanical": ("hydraulics", "surface_actuators", "landing_gear"),
    "avionics": AVIONICS,
    "life_support": ("environmental_control", "life_support", "personnel_provisions", "parachutes", "escape_system"),
    "auxiliary": ("separation", "cross_feed", "docking_system", "manipulator"),
}

TANK = Axis(
    "tank part",
    {
        "electrical": "ELECTRICAL",
        "fluids": "PROP-FLUIDS",
        "range_safety": "RANGE SAFETY",
        "structures": "STRUCTURES",
        "thermal": "THERMAL-TPS",
    },
)
BOOSTER = Axis(
    "booster part",
    {
        "electrical": "ELECTRICAL",
        "propulsion": "PROPULSION",
        "range_safety": "RANGE SAFETY",
        "structures": "STRUCTURES",
    },
)
