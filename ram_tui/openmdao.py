"""RAM as an OpenMDAO component. It needs the extra `openmdao`, and `RamComponent` is its one public name."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ram_tui.caveats import Caveat, in_python
from ram_tui.errors import InputError
from ram_tui.model import frozen
from ram_tui.model.derivatives import depends_on, in_steps, is_continuous, partial_derivatives, step_for
from ram_tui.model.driver import run, survey
from ram_tui.model.equations.parametric import HEADLINES
from ram_tui.model.inputs.case import Case
from ram_tui.model.labels import measure_of, words_of
from ram_tui.model.results import Results
from ram_tui.review.warnings import input_warnings
from ram_tui.studies.engine.names import allowed_range, input_names, nominal, require_one, result_names
from ram_tui.words import listed

try:
    import openmdao.api as om
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        'ram_tui.openmdao needs OpenMDAO. In your clone of RAM, run: pip install ".[openmdao]"', name="openmdao"
    ) from None

__all__ = ["RamComponent"]

UNITS = {
    "lb": "lbm", "ft": "ft", "ft2": "ft**2", "ft3": "ft**3", "h": "h", "h/mission": "h", "h/month": "h", "days": "d",
    "1/h": "1/h", "people/h": "1/h", "1/year": "1/yr", "kVA": "kV*A", "1000 BTU/h": "1000*Btu/h", "%": "percent",
    "fraction": "unitless", **dict.fromkeys(("", "year", "people", "vehicles", "missions", "1/mission")),
}  # fmt: skip
"""OpenMDAO's spelling of each unit. A result that is a ratio is unitless, so that it can be read in percent.

Counts have no unit, and nor has a year of the calendar, which is no span of time.
"""


class RamComponent(om.ExplicitComponent):  # type: ignore[misc]
    """The model as an explicit component: the named `inputs` of a `case` go in, and the named `results` come out.

    Variables have the names of `ram fields`, with a colon for the dot (`mtbm_factor:tiles`), and carry their units.
    Counts, switches and choices are discrete inputs. A point without an answer raises `om.AnalysisError`.

    >>> ram = RamComponent(case=Case(refit=1), inputs=["dry_weight"], results=["total_manhours"])
    """

    def initialize(self) -> None:
        self.options.declare("case", recordable=False, desc="The vehicle. Its values are those that inputs start from.")
        self.options.declare("inputs", desc="The names of the inputs that the model around this component sets.")
        self.options.declare("results", default=HEADLINES, desc="The names of the results to give as outputs.")

    def setup(self) -> None:
        case = self.options["case"]
        require_one(case)
        # A value for all subsystems goes first, so that one subsystem's own value holds.
        names = sorted(input_names(self._option("inputs")), key=lambda name: "." in name)
        self._ram_results = result_names(self._option("results"))
        if both := [name for name in names if name in self._ram_results]:
            raise InputError(f"{both[0]} is among both the inputs and the results. Keep it in one.")
        base = run(case)
        self._ram_start = _starting_values(base, names)
        self._ram_continuous = [name for name in names if is_continuous(name)]
        self._ram_warned = False
        self._ram_scales: dict[str, float] = {}
        started = run(case.replace(self._ram_start))
        at_start = input_warnings(started)
        self._ram_warned_of = {warning.kind for warning in at_start}
        for warning in (*frozen.not_following(case, names), *at_start):
            self._warn(warning)
        if moved := [name for name in self._ram_results if not np.isclose(started[name], base[name], 1e-9, 0)]:
            self._warn(f"As inputs, these values count as typed. That alone changes {listed(moved)} from the case's.")
        for name, value in self._ram_start.items():
            if name in self._ram_continuous:
                # OpenMDAO would not let a unitless input share its name with another that has no units at all.
                units = None if _is_ratio(name) else _units(name)
                self.add_input(_variable(name), value, units=units, desc=words_of(name))
            else:
                value = value if isinstance(value, str) else int(value)
                self.add_discrete_input(_variable(name), value, desc=words_of(name))
        for name in self._ram_results:
            self.add_output(_variable(name), started[name], units=_units(name), desc=words_of(name))

    def setup_partials(self) -> None:
        for name in self._ram_continuous:
            for result in self._ram_results:
                self.declare_partials(_variable(result), _variable(name), dependent=depends_on(result, name))
            # OpenMDAO's own check steps by 1E-6, which is lost in the rounding of a weight.
            value, holds = self._ram_start[name], allowed_range(name).holds
            step = step_for(name, value)
            form = "forward" if not holds(value - step) else "central" if holds(value + step) else "backward"
            step /= 2 if form == "central" else 20
            self.set_check_partial_options(_variable(name), method="fd", form=form, step=step, step_calc="abs")

    def compute(self, inputs: Any, outputs: Any, discrete_inputs: Any = None, discrete_outputs: Any = None) -> None:
        found = survey(self._case_at(inputs, discrete_inputs), {}, self._ram_results)
        if found.reasons:
            raise om.AnalysisError(found.reasons[0])
        for kind, subjects in found.symptoms.items():
            if kind not in self._ram_warned_of:
                self._ram_warned_of.add(kind)
                self._warn(Caveat(kind, list(subjects)))
        values = np.concatenate(list(found.values.values()))
        if self.under_complex_step:
            # The model takes real numbers only, so the imaginary parts go through its derivatives.
            moves = [inputs[_variable(name)][0].imag * self._scale(name) for name in self._ram_continuous]
            values = values + 1j * (self._derivatives(inputs, discrete_inputs) @ moves) if any(moves) else values
        for name, value in zip(self._ram_results, values, strict=True):
            outputs[_variable(name)] = value

    def compute_partials(self, inputs: Any, partials: Any, discrete_inputs: Any = None) -> None:
        """Compute every partial derivative from one batch of the model."""
        if not self._ram_continuous:
            return
        table = self._derivatives(inputs, discrete_inputs)
        for (row, column), slope in np.ndenumerate(table):
            if depends_on(result := self._ram_results[row], name := self._ram_continuous[column]):
                partials[_variable(result), _variable(name)] = slope * self._scale(name)

    def to_case(self) -> Case:
        """The vehicle at the present values of the inputs, such as an optimum, for `run`, `estimate` or `save`."""
        values = {_variable(name): self.get_val(_variable(name)) for name in self._ram_start}
        return self._case_at(values, values)

    def _option(self, name: str) -> list[str]:
        given = self.options[name]
        names = [given] if isinstance(given, str) else list(given) if hasattr(given, "__iter__") else []
        if not names:
            raise InputError(f"{name} must be a list of names from `ram fields`, with at least one.")
        return [one.replace(":", ".") if isinstance(one, str) else one for one in names]

    def _point(self, inputs: Any) -> dict[str, float]:
        return {name: float(inputs[_variable(name)][0].real) * self._scale(name) for name in self._ram_continuous}

    def _scale(self, name: str) -> float:
        """The factor from the unit of a ratio's source, such as percent, to a plain ratio."""
        if name not in self._ram_scales:
            unit = self._unit_of_source(name) if _is_ratio(name) else None
            try:
                self._ram_scales[name] = om.unit_conversion(unit, "unitless")[0] if unit else 1.0
            except TypeError:
                raise InputError(f"{name} is a ratio, but it is connected to a value in {unit}.") from None
        return self._ram_scales[name]

    def _unit_of_source(self, name: str) -> str | None:
        model = self._problem_meta["model_ref"]()  # A component has no public way to the model around it.
        if model is self:
            return None
        source = model.get_source(f"{self.pathname}.{_variable(name)}")
        outputs = model.get_io_metadata("output", ["units"], get_remote=True, return_rel_names=False)
        unit: str | None = outputs.get(source, {}).get("units")
        return unit

    def _discrete_values(self, discrete_inputs: Any) -> dict[str, Any]:
        """The counts, switches and choices. OpenMDAO often holds one number as an array, which here is no batch."""
        values = {}
        for name in self._ram_start:
            if name not in self._ram_continuous:
                value = discrete_inputs[_variable(name)]
                if np.size(value) != 1:
                    raise om.AnalysisError(f"{name} takes one value, and was given {np.size(value)}.")
                values[name] = np.asarray(value).item()
        return values

    def _case_at(self, inputs: Any, discrete_inputs: Any) -> Case:
        return self._changed(self._point(inputs) | self._discrete_values(discrete_inputs))

    def _changed(self, changes: dict[str, Any]) -> Case:
        case: Case = self.options["case"]
        try:
            return case.replace(changes)
        except InputError as error:
            raise om.AnalysisError(str(error)) from None

    def _derivatives(self, inputs: Any, discrete_inputs: Any) -> Any:
        case = self._case_at(inputs, discrete_inputs)
        if not self._ram_warned:
            self._ram_warned = True
            for warning in _not_smooth(case, self._ram_continuous, self._ram_results):
                self._warn(warning)
        try:
            # The steps start from the case as it was given, since mission_length fits the profile that it finds.
            start = self._changed(self._discrete_values(discrete_inputs))
            return partial_derivatives(start, self._point(inputs), self._ram_results)
        except InputError as error:
            raise om.AnalysisError(str(error)) from None

    def _warn(self, message: str) -> None:
        om.issue_warning(in_python(message), prefix=self.msginfo)


def _variable(name: str) -> str:
    """OpenMDAO's name for an input or result. It has a colon for the dot, which OpenMDAO keeps for paths."""
    return name.replace(".", ":")


def _units(name: str) -> str | None:
    return UNITS[measure_of(name).unit]


def _is_ratio(name: str) -> bool:
    return _units(name) == "unitless"


def _starting_values(base: Results, names: Sequence[str]) -> dict[str, Any]:
    """The value that each input has in the case, typed or computed."""
    values = {name: nominal(base, name) for name in names}
    if unset := [name for name in names if values[name] is None]:
        raise InputError(f"{unset[0]} has no one value in the case to start from. Set it there, or name one subsystem.")
    return {name: value if isinstance(value, str) else float(value) for name, value in values.items()}


def _not_smooth(case: Case, inputs: Sequence[str], results: Sequence[str]) -> list[str]:
    """The warnings for a user of derivatives."""
    if not case["refit"]:
        return [
            "The 1996 equations jump at their floors, caps and rounded counts, and derivatives do not show that."
            " For an optimiser, give the case refit=1."
        ]
    stepped = [name for name in results if in_steps(case, inputs, name)]
    if not stepped:
        return []
    warning = (
        f"These results move in steps, which derivatives do not show: {listed(stepped, 6)}. Optimise or constrain"
        " a smooth one, such as total_manhours for people, or missions_per_vehicle for the fleet."
    )
    if case["staffing"] == "workload":
        warning += ' Turn time is smooth with staffing="assigned".'
    return [warning]
