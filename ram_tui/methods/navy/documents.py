"""The pages of the Navy baseline: every system of an aircraft, or the worksheet of one."""

from collections.abc import Iterator, Sequence

from ram_tui.errors import InputError
from ram_tui.methods.navy.aircraft import system_code
from ram_tui.methods.navy.equations import WHOLE_AIRCRAFT, factors, term_value
from ram_tui.methods.navy.parameters import DERIVATIONS, PARAMETERS, Parameter
from ram_tui.methods.navy.prediction import DERIVED, Prediction, SystemPrediction, observed_range
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.words import TYPED, significant

_SCOPE = (
    "These are the mean flight hours between failures (MFHBF) of a mature Navy aircraft of 1976 to 1978, from Vought"
    " report 2-30101/0R-52376. They differ from RAM's MTBM, which counts every maintenance action."
)


def prediction_document(prediction: Prediction, beside_ram: Table | None = None) -> Document:
    """Every system, the roll-up, what is still missing and the values used."""
    parts: list[Table | Chart | str] = [_SCOPE, _systems(prediction)]
    if beside_ram:
        parts.append(beside_ram)
    parts += _still_missing(prediction)
    parts += _values_used(prediction)
    charts = list(_chart(prediction))
    warnings = _warnings(prediction, [prediction.check, *prediction.systems.values()])
    return Document(_title(prediction), [*parts, *charts], warnings, [_answer(prediction), *charts])


def _answer(prediction: Prediction) -> str:
    if prediction.hours is not None:
        return f"The whole aircraft flies {significant(prediction.hours, 4)} h between failures."
    lacking, count = len(prediction.lacking), len(prediction.systems)
    return f"The whole aircraft has no result yet, because {lacking} of its {count} systems have no result."


def worksheet_document(prediction: Prediction, given_code: str) -> Document:
    """One equation term by term, as in the report's table 3-1."""
    code = system_code(given_code, prediction.aircraft.wing)
    system = prediction.check if code == WHOLE_AIRCRAFT else prediction.systems.get(code)
    if system is None:
        raise InputError(f"{code} is not a system of this aircraft. Check `engine` and `without` in its file.")
    if system.status == "illegible":
        raise InputError(f"The equation of system {code} is left out. {system.equation.illegible}")
    if system.status == "given":
        raise InputError(f"System {code} has no worksheet, because you gave hours of your own, {system.hours:g}.")
    parts: list[Table | str] = [_SCOPE, _worksheet(prediction, system)]
    return Document(_title(prediction), parts, _warnings(prediction, [system]))


def remarks(system: SystemPrediction) -> str:
    """In a few words, why a system has no result or what weakens it."""
    match system.status:
        case "given":
            return "your own figure"
        case "illegible":
            return "equation illegible"
        case "missing":
            words = [f"lacks {len(system.missing)} of {len(system.equation.needs)} parameters"]
        case "refused":
            words = [f"refused: {system.range_remark}"]
        case "predicted":
            words = [system.range_remark]
    if system.extrapolated:
        words.append("extrapolated")
    if system.equation.doubt:
        words.append("doubtful")
    return "; ".join(filter(None, words))


def _title(prediction: Prediction) -> str:
    aircraft = prediction.aircraft
    return f"Navy baseline, {aircraft.wing} wing" + (f": {aircraft.name}" if aircraft.name else "")


def _system_row(system: SystemPrediction, name: str = "") -> list[Cell]:
    low, high = system.scatter or (None, None)
    return [system.equation.code, name or system.equation.name, system.hours, low, high, remarks(system)]


def _systems(prediction: Prediction) -> Table:
    count, lacking = len(prediction.systems), len(prediction.lacking)
    remark = f"{lacking} of {count} systems have no result" if lacking else ""
    totals: list[list[Cell]] = [[None, "Whole aircraft", prediction.hours, None, None, remark]]
    if 0 < lacking < count:
        totals.append([None, "Systems with a result", prediction.upper_bound, None, None, "an upper bound"])
    totals.append(_system_row(prediction.check, "Check: one-equation estimate"))
    notes = ["Low and High are one standard error below and above. Engine rows cover all the engines together."]
    if prediction.aircraft.without:
        notes.append(f"Not fitted: {', '.join(sorted(prediction.aircraft.without))}.")
    for system in [prediction.check, *prediction.systems.values()]:
        if system.status in ("predicted", "illegible") and (caveat := _caveat(system)):
            notes.append(f"{system.equation.code}: {caveat}")
    scatter = [Column("Low", "h"), Column("High", "h")]
    columns = [Column("Code"), Column("System"), Column("MFHBF", "h", digits=4), *scatter]
    rows = [_system_row(system) for system in prediction.systems.values()]
    return Table("Systems", [*columns, Column("Remarks")], rows, totals, notes)


def _caveat(system: SystemPrediction) -> str:
    equation = system.equation
    if equation.illegible:
        return (
            f"The equation is left out. {equation.illegible} In the parameter file, give your own figure under [hours],"
            " or list the system in `without`."
        )
    other = ""
    if system.other_reading is not None:
        other = f"The other reading gives {significant(system.other_reading, 4)} h."
    return " ".join(filter(None, [equation.doubt, other, equation.note]))


def _still_missing(prediction: Prediction) -> Iterator[Table]:
    waiting = [each for each in [*prediction.systems.values(), prediction.check] if each.missing]
    if not waiting:
        return
    rows = [[each.equation.code, each.equation.name, ", ".join(each.missing)] for each in waiting]
    yield Table("Still missing, by system", [Column("Code"), Column("System"), Column("Parameters")], rows)

    wing = prediction.aircraft.wing
    names = {name for each in waiting for name in each.missing}
    asked = [[name, each.label, each.unit] for name, each in PARAMETERS[wing].items() if name in names]
    notes = [
        f"{name} can be derived from {', '.join(way.inputs)}."
        for name, way in DERIVATIONS[wing].items()
        if name in names
    ]
    notes.append(f"`ram method navy --template {wing}` prints a file to fill in and pass to --parameters.")
    yield Table("Parameters to give", [Column("Name"), Column("Meaning"), Column("Unit")], asked, notes=notes)


def _values_used(prediction: Prediction) -> Iterator[Table]:
    wing = prediction.aircraft.wing
    rows: list[list[Cell]] = [
        [name, value.number, parameter.unit if parameter.kind != "flag" else "", _fitted_range(parameter), value.source]
        for name, parameter in PARAMETERS[wing].items()
        if (value := prediction.values.get(name))
    ]
    if rows:
        columns = [
            Column("Name"),
            Column("Value", digits=TYPED),
            Column("Unit"),
            Column("Report's aircraft"),
            Column("Source"),
        ]
        notes = [
            f"{name} is derived from {', '.join(DERIVATIONS[wing][name].inputs)}."
            for name, value in prediction.values.items()
            if value.source == DERIVED
        ]
        notes.append("Where no range is shown, the scan gives no usable one, so RAM cannot warn of extrapolation.")
        yield Table("Parameters", columns, rows, notes=notes)


def _fitted_range(parameter: Parameter) -> str:
    return " to ".join(significant(end, TYPED) for end in parameter.fitted) if parameter.fitted else ""


def _chart(prediction: Prediction) -> Iterator[Chart]:
    rates = {
        f"{code} {each.equation.name}": 1000 / each.hours for code, each in prediction.systems.items() if each.hours
    }
    if rates:
        names = sorted(rates, key=rates.__getitem__, reverse=True)
        series = Series("Failure rate", names, [rates[name] for name in names], "bars")
        title = "Failures by system" + (", where there is a result" if prediction.lacking else "")
        yield Chart(title, "System", "Failures per 1000 flight hours", [series])


def _warnings(prediction: Prediction, systems: Sequence[SystemPrediction]) -> list[str]:
    warnings = []
    for name, parameter in PARAMETERS[prediction.aircraft.wing].items():
        if codes := [each.equation.code for each in systems if name in each.extrapolated]:
            value = significant(prediction.values[name].number, TYPED)
            warnings.append(
                f"{name} is {value}, outside the range of the report's aircraft, {_fitted_range(parameter)}. The"
                f" equations that use it are extrapolated: {', '.join(codes)}."
            )
    return warnings + [
        f"{each.equation.code} {each.equation.name}: the result is refused ({each.range_remark})."
        for each in systems
        if each.status == "refused"
    ]


def _worksheet(prediction: Prediction, system: SystemPrediction) -> Table:
    equation = system.equation
    numbers = {name: value.number for name, value in prediction.values.items()}
    rows: list[list[Cell]] = [["constant", None, None, equation.constant]]
    for term, coefficient in equation.terms.items():
        value = term_value(term, numbers) if all(name in numbers for name in factors(term)) else None
        rows.append([" × ".join(factors(term)), value, coefficient, None if value is None else value * coefficient])
    meaning = "ln(MFHBF)" if equation.logarithmic else "MFHBF"
    total = None if system.missing else equation.total(numbers)
    totals: list[list[Cell]] = [
        [f"Sum: {meaning}{' of one engine' if equation.per_engine else ''}", None, None, total],
        [f"MFHBF{' of all engines' if equation.per_engine else ''}, h", None, None, system.hours],
    ]
    notes = [
        f"Remarks: {remarks(system)}." if remarks(system) else "",
        f"Still missing: {', '.join(system.missing)}." if system.missing else "",
        _caveat(system),
        f"The equation was fitted to {observed_range(equation)}.",
        f"The standard error of the sum is {equation.standard_error:g}.",
        f"The report prints this equation again in {equation.also_printed_in}." if equation.also_printed_in else "",
    ]
    # The terms nearly cancel, so a reader who checks the sum needs their digits.
    columns = [
        Column("Term"),
        Column("Value", digits=TYPED),
        Column("Coefficient", digits=9),
        Column("Product", digits=TYPED),
    ]
    return Table(f"{equation.code} {equation.name}", columns, rows, totals, list(filter(None, notes)))
