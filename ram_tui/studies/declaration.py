"""How a study is declared. Its command, form, menu row, palette entry and argument checks all come from that.

The signature of the study's function gives each option's type and default, and its docstring gives the help.
`@declare` adds the rest: the title, the search words, and each option's label and limits.
"""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import wraps
from importlib import import_module
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, ParamSpec, TypeVar, Union, get_args, get_origin

from ram_tui.catalog import STUDIES
from ram_tui.errors import InputError
from ram_tui.model.inputs.fields import Choice, Range
from ram_tui.model.inputs.units import PLAIN, Measure, without_units
from ram_tui.model.inputs.wbs import GROUP_MEMBERS, SUBSYSTEMS
from ram_tui.studies.engine.distributions import typed_distributions
from ram_tui.studies.engine.names import result_name, result_names, subsystems_of
from ram_tui.studies.engine.study import Study

REQUIRED = inspect.Parameter.empty
"""The default of an option that has none."""


@dataclass(frozen=True)
class Option:
    """An argument of a study's function that the command and the form offer."""

    label: str = ""
    """Its row in the form. Without a label it has no row."""
    limits: Range | None = None
    measure: Measure = PLAIN
    """The unit of a number, if it may be given in another."""
    read: Callable[[Any], Any] | None = None
    """Turns the typed text, or the list of them if it is repeatable, into the argument. It may raise InputError."""
    example: str = ""
    """What the form starts with, if the function has no default."""
    flag: str = ""
    """Its name on the command line. By default that of the argument."""
    help: str = ""
    """By default the docstring's. Give it if the option is typed differently from how Python passes it."""
    hint: str = ""
    """More help, which only the form shows."""
    kind: Any = None
    """What is typed: int, float, bool, str, Path, a Literal, or list[str] if repeatable. By default as annotated."""
    default: Any = REQUIRED
    """Taken from the signature."""

    @property
    def repeatable(self) -> bool:
        return bool(self.kind == list[str])

    @property
    def choices(self) -> tuple[str, ...]:
        return get_args(self.kind) if get_origin(self.kind) is Literal else ()

    def checked(self, name: str, value: Any) -> Any:
        """The value in the option's own unit. Raises InputError, under this name, if it is not allowed."""
        if value is None:
            return None
        if self.measure is not PLAIN:
            value = without_units(name, value, self.measure)
        if self.limits and not self.limits.holds(value):
            raise InputError(f"{name} must be {self.limits}, not {value}.")
        if self.choices:
            value = str(value).strip().lower()
            if value not in self.choices:
                raise InputError(f"{name} must be {Choice(self.choices)}, not {value[:40]!a}.")
        return value


@dataclass(frozen=True)
class Declaration:
    function: Callable[..., Study]
    """It takes a case, the options, `executor` and `progress`."""
    title: str
    """Its row in the app's menu, as "NAME: WHAT IT GIVES"."""
    summary: str
    """The first paragraph of the function's docstring."""
    words: str
    """Other words that the palette finds it by."""
    options: Mapping[str, Option]
    """By the names of the function's arguments, in the order of the form's rows."""
    varies_inputs: bool
    """If so, a setting that has no effect on the case itself may have one in the study, and is not warned of."""

    @property
    def short_title(self) -> str:
        return self.title.partition(":")[0].capitalize()


_DECLARED: dict[str, Declaration] = {}
Arguments = ParamSpec("Arguments")
Outcome = TypeVar("Outcome", bound=Study)


def declaration(name: str) -> Declaration:
    """The declaration of a study in the catalog. Its module is imported now."""
    import_module(STUDIES[name])
    return _DECLARED[name]


def declare(
    title: str, *, words: str, varies_inputs: bool = False, **options: Option
) -> Callable[[Callable[Arguments, Outcome]], Callable[Arguments, Outcome]]:
    """Declare a function as a study. Whoever calls it, its options are then converted and held to their limits."""

    def decorate(function: Callable[Arguments, Outcome]) -> Callable[Arguments, Outcome]:
        signature, helps = inspect.signature(function), documented_arguments(function)
        complete = {
            name: replace(
                option,
                flag=option.flag or name,
                help=option.help or helps.get(name, ""),
                kind=option.kind or _kind_of(signature.parameters[name].annotation),
                default=signature.parameters[name].default,
            )
            for name, option in options.items()
        }

        @wraps(function)
        def study(*values: Arguments.args, **named: Arguments.kwargs) -> Outcome:
            call = signature.bind(*values, **named)
            for name, value in call.arguments.items():
                if name in complete:
                    call.arguments[name] = complete[name].checked(name, value)
            return function(*call.args, **call.kwargs)

        summary = " ".join((inspect.getdoc(function) or "").partition("\n\n")[0].split())
        _DECLARED[function.__name__] = Declaration(study, title, summary, words, complete, varies_inputs)
        return study

    return decorate


def documented_arguments(function: Callable[..., object]) -> dict[str, str]:
    """What the "Args:" section of a docstring says of each argument."""
    section = (inspect.getdoc(function) or "").partition("\nArgs:\n")[2].partition("\n\n")[0]
    entries = re.findall(r"^    (\w+): (.*(?:\n        .*)*)", section, re.MULTILINE)
    return {name: " ".join(text.split()) for name, text in entries}


def _kind_of(annotation: Any) -> Any:
    """What is typed for an argument with this annotation. Of a union, that is its first member."""
    members = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
    if Iterable[str] in members or Mapping[str, Any] in members:
        return list[str]
    first = next(member for member in members if member is not NoneType)
    return get_args(first)[0] if get_origin(first) is Annotated else first


def checked_by(parse: Callable[[str], object]) -> Callable[[Any], Any]:
    """A reader for an option that the study parses itself. It refuses bad text at once, and passes good text on."""

    def read(typed: str | list[str]) -> str | list[str]:
        for text in [typed] if isinstance(typed, str) else typed:
            parse(text)
        return typed

    return read


# The options that several studies share.

RESULT_HELP = "Examples are mission_reliability, total_manhours, manpower, turn_time_days, fleet_size and spares.tiles."
TARGET_HELP = "Write RESULT=VALUE for that value or better, or else `'RESULT>=VALUE'` or `'RESULT<=VALUE'`."
RESULT = Option("Result", read=result_name, help=f"The result to explain. {RESULT_HELP}")
RESULTS = Option(
    "Results, in place of the headlines",
    read=lambda texts: result_names(" ".join(texts).split()),
    flag="result",
    help=f"A result to show in place of the five headline results. {RESULT_HELP}",
)
HOLD = Option(
    "Subsystems held as they are",
    read=subsystems_of,
    help="Subsystems or groups to leave as they are, as A,B,C.",
    hint=f"The groups are {', '.join(GROUP_MEMBERS)}. The subsystems are {', '.join(SUBSYSTEMS.keys)}.",
)
DISTRIBUTIONS = Option(
    read=typed_distributions,
    flag="vary",
    help="An input and its distribution, as NAME=uniform:LOW,HIGH, triangular:LOW,MODE,HIGH, normal:MEAN,SD,"
    " lognormal:MEAN,SD or choice:A,B,C.",
)
