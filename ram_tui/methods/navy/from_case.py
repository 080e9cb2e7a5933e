"""The parameters that a RAM case already has."""

from contextlib import suppress

from ram_tui.errors import InputError
from ram_tui.methods.navy.parameters import PARAMETERS
from ram_tui.methods.navy.prediction import Value
from ram_tui.model.inputs.wbs import AVIONICS
from ram_tui.model.results import Results

_RAM_NAMES = {
    "empty_weight": "dry_weight",
    "length": "length",
    "folded_span": "wing_span",
    "crew": "crew_size",
    "engines": "main_engines",
    "fuselage_wetted_area": "fuselage_area",
    "fuselage_volume": "fuselage_volume",
    "control_surfaces": "control_surfaces",
    "generator_power": "kva",
    "internal_tanks": "fuel_tanks",
}


def case_values(results: Results) -> dict[str, Value]:
    """The Navy parameters in one vehicle's results.

    A deleted subsystem gives no weight, and a count that is not whole is left to the user.
    """
    values = {name: Value(results[ours], f"case: {ours}") for name, ours in _RAM_NAMES.items()}
    if any(results[f"active.{key}"] for key in AVIONICS):
        values["avionics_weight"] = Value(results["avionics_weight"], "case: avionics_weight")
    if results["active.environmental_control"]:
        values["ecs_weight"] = Value(results["weight.environmental_control"], "case: environmental control weight")
    if results["active.propulsion_main"]:
        each = results["weight.propulsion_main"] / results["main_engines"]
        values["engine_weight"] = Value(each, "case: main propulsion weight / engines")
    usable = {}
    for name, value in values.items():
        with suppress(InputError):
            usable[name] = Value(PARAMETERS["fixed"][name].checked(value.number), value.source)
    return usable
