"""What a user says about an aircraft: its parameters, and which systems it has."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from ram_tui.errors import InputError, suggestion
from ram_tui.files.text import quoted
from ram_tui.methods.navy.equations import WHOLE_AIRCRAFT, Equation, equations
from ram_tui.methods.navy.parameters import PARAMETERS, Parameter, Wing

ENGINES: Mapping[Wing, Mapping[str, str]] = {
    "fixed": {"jet": "20", "turboshaft": "22", "turboprop": "22", "turbojet": "23", "turbofan": "27"},
    "rotary": {"turboshaft": "22"},
}
"""The equation for each kind of engine. The first is the default; `jet` is fitted to turbojets and turbofans alike."""


@dataclass(frozen=True)
class Aircraft:
    """An aircraft's parameters and systems, which may be given as typed. Anything wrong raises InputError."""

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
        _choice("wing", self.wing, PARAMETERS)
        self._keep("engine", self.engine or next(iter(ENGINES[self.wing])))
        _choice("engine", self.engine, ENGINES[self.wing])
        self._keep("values", {name: self._parameter(name).checked(value) for name, value in self.values.items()})
        self._keep("without", frozenset(system_code(code, self.wing) for code in self.without))
        if WHOLE_AIRCRAFT in self.without:
            raise InputError(f"without: {WHOLE_AIRCRAFT} is the whole aircraft, not a system.")
        if not self.systems:
            raise InputError("without leaves no system.")
        self._keep("hours", self._checked_hours())

    @property
    def systems(self) -> list[Equation]:
        """The systems that are fitted, with the one engine equation that applies."""
        engines = ENGINES[self.wing]
        left_out = {WHOLE_AIRCRAFT, *self.without, *(set(engines.values()) - {engines[self.engine]})}
        return [equation for code, equation in equations(self.wing).items() if code not in left_out]

    def _keep(self, name: str, value: object) -> None:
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
                raise InputError(f"hours: {code} is not a system of this aircraft. See its engine and without.")
            hours[code] = Parameter(f"hours.{code}", "", "h", positive=True).checked(value)
        return hours


def system_code(given: object, wing: Wing) -> str:
    """The two digits of a work unit code that is written as 12 or as 12000."""
    text = str(given).strip()
    code = text.removesuffix("000") if len(text) == len("12000") else text.zfill(2)
    if not text or code not in equations(wing):
        raise InputError(f"{quoted(text)} is no {wing}-wing system. The codes are {', '.join(equations(wing))}.")
    return code


def _choice(name: str, given: str, choices: Collection[str]) -> None:
    if given not in choices:
        raise InputError(f"{name} must be {' or '.join(choices)}, not {quoted(given)}.")
