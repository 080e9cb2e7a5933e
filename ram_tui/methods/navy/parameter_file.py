"""An aircraft as a TOML file."""

import json
from collections.abc import Iterator, Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any, Literal, cast

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import find, printable, quoted
from ram_tui.files.toml import parse_toml, read_toml
from ram_tui.methods.navy.aircraft import ENGINES, Aircraft
from ram_tui.methods.navy.parameters import DERIVATIONS, PARAMETERS, Parameter, Wing
from ram_tui.methods.navy.prediction import Value

Example = Literal["a-7e", "ch-53d"]

_SETTINGS = ("name", "wing", "engine", "without", "use_case", "hours")
_PARAMETER_NAMES = {name for parameters in PARAMETERS.values() for name in parameters}


def read_aircraft(path: str | Path) -> Aircraft:
    path = find(path, ["toml"])
    table = read_toml(path)
    try:
        return _aircraft(table)
    except InputError as error:
        raise InputError(f"{printable(str(path))}: {error}") from None


def example(name: Example) -> Aircraft:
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
            remark += f"; or follows from {', '.join(derivation.inputs)}"
        value = aircraft.values.get(name)
        setting = f"# {name} =" if value is None else f"{name} = {value!r}".removesuffix(".0")
        yield f"{setting:<34}  # {remark}"
