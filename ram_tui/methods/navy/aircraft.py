"""What is known of an aircraft: its parameters and systems, from the user, from a TOML file or from a RAM case."""

import json
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path
from typing import Any, Literal, cast

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import find, printable, quoted
from ram_tui.files.toml import parse_toml, read_toml
from ram_tui.methods.navy.equations import WHOLE_AIRCRAFT, Equation, equations
from ram_tui.methods.navy.parameters import DERIVATIONS, PARAMETERS, Parameter, Value, Wing
from ram_tui.model.inputs.wbs import AVIONICS
from ram_tui.model.results import Results

ENGINES: Mapping[Wing, Mapping[str, str]] = {
    "fixed": {"jet": "20", "turboshaft": "22", "turboprop": "22", "turbojet": "23", "turbofan": "27"},
    "rotary": {"turboshaft": "22"},
}
"""The equation for each kind of engine. The first is the default; `jet` is fitted to turbojets and turbofans alike."""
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
Example = Literal["a-7e", "ch-53d"]
_SETTINGS = ("name", "wing", "engine", "without", "use_case", "hours")
_PARAMETER_NAMES = {name for parameters in PARAMETERS.values() for name in parameters}


@dataclass(frozen=True)
class Aircraft:
    """An aircraft's parameters and systems. Values may be numbers or typed text, and a wrong one raises InputError."""

    wing: Wing = "fixed"
    values: Mapping[str, float] = field(default_factory=dict)
    engine: str = ""
    """A key of ENGINES, or nothing for the default."""
    without: Collection[str] = ()
    """The codes of the systems that are not fitted."""
    hours: Mapping[str, float] = field(default_factory=dict)
    """The user's own hours between failures, by code, in place of an equation. They are for all engines together."""
    use_case: bool = True
    """Whether this is the vehicle of the RAM case, which then fills in the parameters that are not given."""
    name: str = ""

    def __post_init__(self) -> None:
        _check_choice("wing", self.wing, PARAMETERS)
        self._set("engine", self.engine or next(iter(ENGINES[self.wing])))
        _check_choice("engine", self.engine, ENGINES[self.wing])
        self._set("values", {name: self._parameter(name).checked(value) for name, value in self.values.items()})
        self._set("without", frozenset(system_code(code, self.wing) for code in self.without))
        if WHOLE_AIRCRAFT in self.without:
            raise InputError(f"without: {WHOLE_AIRCRAFT} is the whole aircraft, not a system.")
        if not self.systems:
            raise InputError("without leaves no system. At least one must be fitted.")
        self._set("hours", self._checked_hours())

    @property
    def systems(self) -> list[Equation]:
        """The systems that are fitted, with the one engine equation that applies."""
        engines = ENGINES[self.wing]
        left_out = {WHOLE_AIRCRAFT, *self.without, *(set(engines.values()) - {engines[self.engine]})}
        return [equation for code, equation in equations(self.wing).items() if code not in left_out]

    def _set(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    def _parameter(self, name: str) -> Parameter:
        known = PARAMETERS[self.wing]
        if name in known:
            return known[name]
        for wing, others in PARAMETERS.items():
            if name in others:
                raise InputError(f'{name} is a {wing}-wing parameter. Remove it, or set wing = "{wing}".')
        raise InputError(f"unknown parameter {quoted(name)}.{suggestion(name, known)}")

    def _checked_hours(self) -> dict[str, float]:
        fitted = {equation.code for equation in self.systems}
        hours: dict[str, float] = {}
        for given, value in self.hours.items():
            code = system_code(given, self.wing)
            if code in hours:
                raise InputError(f"hours: system {code} is given twice.")
            if code not in fitted:
                raise InputError(f"hours: {code} is not a system of this aircraft. Check `engine` and `without`.")
            hours[code] = Parameter(f"hours.{code}", "", "h", positive=True).checked(value)
        return hours


def system_code(given: object, wing: Wing) -> str:
    """The two digits of a work unit code that is written as 12 or as 12000."""
    text = str(given).strip()
    code = text.removesuffix("000") if len(text) == len("12000") else text.zfill(2)
    if not text or code not in equations(wing):
        raise InputError(f"{quoted(text)} is no {wing}-wing system. The codes are {', '.join(equations(wing))}.")
    return code


def _check_choice(name: str, given: str, choices: Collection[str]) -> None:
    if given not in choices:
        raise InputError(f"{name} must be {' or '.join(choices)}, not {quoted(given)}.")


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
        weight = results["weight.propulsion_main"] / results["main_engines"]
        values["engine_weight"] = Value(weight, "case: main propulsion weight / engines")
    usable = {}
    for name, value in values.items():
        with suppress(InputError):
            usable[name] = Value(PARAMETERS["fixed"][name].checked(value.number), value.source)
    return usable


def read_aircraft(path: str | Path) -> Aircraft:
    """Read a TOML file of parameters."""
    path = find(path, ["toml"])
    table = read_toml(path)
    try:
        return _aircraft(table)
    except InputError as error:
        raise InputError(f"{printable(str(path))}: {error}") from None


def load_example(name: Example) -> Aircraft:
    text = files(__package__).joinpath(f"examples/{name}.toml").read_text(encoding="utf-8")
    return _aircraft(parse_toml(text, name))


def _aircraft(table: dict[str, Any]) -> Aircraft:
    if not table:
        raise InputError("the file sets nothing. `ram method navy --template fixed` prints one to fill in.")
    for key in table:
        if key not in _SETTINGS and key not in _PARAMETER_NAMES:
            raise InputError(f"unknown name {quoted(key)}.{suggestion(key, [*_SETTINGS, *_PARAMETER_NAMES])}")
    hours, without = table.get("hours", {}), table.get("without", [])
    if not isinstance(hours, dict):
        raise InputError("hours must be a table: [hours], then lines such as 61 = 92.5.")
    if misplaced := [key for key in hours if key in _PARAMETER_NAMES or key in _SETTINGS]:
        raise InputError(f"{misplaced[0]} must stand above the line [hours].")
    return Aircraft(
        wing=cast(Wing, _text(table, "wing").lower() or "fixed"),
        values={name: value for name, value in table.items() if name not in _SETTINGS},
        engine=_text(table, "engine").lower(),
        without=without if isinstance(without, list) else [without],
        hours=hours,
        use_case=bool(Parameter("use_case", "", kind="flag").checked(table.get("use_case", True))),
        name=_text(table, "name"),
    )


def _text(table: dict[str, Any], key: str) -> str:
    text = table.get(key, "")
    if not isinstance(text, str):
        hint = " The number of engines is set by engines." if key == "engine" else ""
        raise InputError(f"{key} must be text in quotes.{hint}")
    return text.strip()


def aircraft_text(aircraft: Aircraft, from_case: Mapping[str, Value] | None = None) -> str:
    """A file that reads back as `aircraft`, with a line to fill in for each parameter that it lacks."""
    lines = [
        "# Parameters for `ram method navy`. To set one, remove the # before it and give a value.",
        f"name = {json.dumps(printable(aircraft.name), ensure_ascii=False)}",
        f'wing = "{aircraft.wing}"',
        f'engine = "{aircraft.engine}"  # {", ".join(ENGINES[aircraft.wing])}',
        f"without = [{', '.join(sorted(aircraft.without))}]  # the codes of the systems that are not fitted",
        f"use_case = {str(aircraft.use_case).lower()}  # whether the RAM case fills in what is not set here",
        "",
        *_parameter_lines(aircraft, from_case if from_case and aircraft.use_case else {}),
        "",
        "# Your own hours between failures for a system, in place of its equation, such as 46 = 50.",
        "[hours]",
        *(f"{code} = {hours!r}" for code, hours in aircraft.hours.items()),
    ]
    return "\n".join(lines) + "\n"


def _parameter_lines(aircraft: Aircraft, from_case: Mapping[str, Value]) -> Iterator[str]:
    for name, parameter in PARAMETERS[aircraft.wing].items():
        remark = parameter.label + (f" ({parameter.unit})" if parameter.unit else "")
        if name in from_case:
            remark += f"; the case has {from_case[name].number:g}"
        elif derivation := DERIVATIONS[aircraft.wing].get(name):
            remark += f"; or derived from {', '.join(derivation.inputs)}"
        value = aircraft.values.get(name)
        setting = f"# {name} =" if value is None else f"{name} = {value!r}".removesuffix(".0")
        yield f"{setting:<34}  # {remark}"
