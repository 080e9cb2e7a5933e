"""The pages of the Navy baseline: every system of an aircraft, or the worksheet of one."""

from collections.abc import Iterator, Sequence

from ram_tui.errors import InputError
from ram_tui.methods.navy.aircraft import system_code
from ram_tui.methods.navy.equations import WHOLE_AIRCRAFT, factors, term_value
from ram_tui.methods.navy.parameters import DERIVATIONS, PARAMETERS, Parameter
from ram_tui.methods.navy.prediction import DERIVED, Prediction, SystemPrediction, observed_range
from ram_tui.reports.document import Cell, Chart, Column, Document, Series, Table
from ram_tui.words import TYPED, significant

MEASURE = (
    "Mean flight hours between failures (MFHBF) of a mature Navy aircraft of 1976 to 1978, by Vought report "
    "2-30101/0R-52376. It is not RAM's MTBM, which counts every maintenance action."
)

_HOURS = Column("MFHBF", "h", digits=4)


def prediction_document(prediction: Prediction, beside_ram: Table | None = None) -> Document:
    """Every system, the roll-up, what is still missing and the values used."""
    parts: list[Table | Chart | str] = [MEASURE, _systems(prediction)]
    parts += [beside_ram] if beside_ram else []
    parts += _still_missing(prediction)
    parts += _values_used(prediction)
    charts = list(_chart(prediction))
    warnings = _warnings(prediction, [prediction.check, *prediction.systems.values()])
    return Document(_title(prediction), [*parts, *charts], warnings, [_answer(prediction), *charts])


def _answer(prediction: Prediction) -> str:
    if prediction.hours is not None:
        return f"The whole aircraft flies {significant(prediction.hours, 4)} h between failures."
    lacking, count = len(prediction.lacking), len(prediction.systems)
    return f"The whole aircraft has no result, because {lacking} of its {count} systems have none."


def worksheet_document(prediction: Prediction, system: str) -> Document:
    """One equation term by term, as in the report's table 3-1."""
    code = system_code(system, prediction.aircraft.wing)
    estimate = prediction.check if code == WHOLE_AIRCRAFT else prediction.systems.get(code)
    if estimate is None:
        raise InputError(f"{code} is not a system of this aircraft. See engine and without in its parameter file.")
    if estimate.equation.illegible and estimate.status != "given":
        raise InputError(f"The equation of system {code} is left out. {estimate.equation.illegible}")
    if estimate.status == "given":
        raise InputError(f"System {code} has hours of your own, {estimate.hours:g}, in place of its equation.")
    parts: list[Table | str] = [MEASURE, _worksheet(prediction, estimate)]
    return Document(_title(prediction), parts, _warnings(prediction, [estimate]))


def remarks(estimate: SystemPrediction) -> str:
    """In a few words, why a system has no result or what weakens it."""
    match estimate.status:
        case "given":
            return "your own figure"
        case "illegible":
            return "equation illegible"
        case "missing":
            words = [f"lacks {len(estimate.missing)} of {len(estimate.equation.needs)} parameters"]
        case "refused":
            words = [f"refused: {estimate.range_remark}"]
        case "predicted":
            words = [estimate.range_remark]
    words += ["extrapolated" if estimate.extrapolated else "", "doubtful" if estimate.equation.doubt else ""]
    return "; ".join(filter(None, words))


def _title(prediction: Prediction) -> str:
    aircraft = prediction.aircraft
    return f"Navy baseline, {aircraft.wing} wing" + (f": {aircraft.name}" if aircraft.name else "")


def _system_row(estimate: SystemPrediction, name: str = "") -> list[Cell]:
    low, high = estimate.scatter or (None, None)
    return [estimate.equation.code, name or estimate.equation.name, estimate.hours, low, high, remarks(estimate)]


def _systems(prediction: Prediction) -> Table:
    count, lacking = len(prediction.systems), len(prediction.lacking)
    remark = f"{lacking} of {count} systems have no result" if lacking else ""
    totals: list[list[Cell]] = [[None, "Whole aircraft", prediction.hours, None, None, remark]]
    if 0 < lacking < count:
        totals.append([None, "Systems with a result", prediction.upper_bound, None, None, "the aircraft's is lower"])
    totals.append(_system_row(prediction.check, "Check: one-equation estimate"))
    notes = ["Low and High are one standard error of the fit. Engine rows are for all engines together."]
    if prediction.aircraft.without:
        notes.append(f"Not fitted: {', '.join(sorted(prediction.aircraft.without))}.")
    for estimate in [prediction.check, *prediction.systems.values()]:
        if (estimate.status == "predicted" or estimate.status == "illegible") and (caveat := _caveat(estimate)):
            notes.append(f"{estimate.equation.code}: {caveat}")
    columns = [Column("Code"), Column("System"), _HOURS, Column("Low", "h"), Column("High", "h")]
    rows = [_system_row(estimate) for estimate in prediction.systems.values()]
    return Table("Systems", [*columns, Column("Remarks")], rows, totals, notes)


def _caveat(estimate: SystemPrediction) -> str:
    equation = estimate.equation
    if equation.illegible:
        return f"Left out. {equation.illegible} Give your own figure under [hours], or list it in without."
    other = (
        "" if estimate.other_reading is None else f"The other reading gives {significant(estimate.other_reading, 4)} h."
    )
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
        f"{name} can follow from {', '.join(way.inputs)}." for name, way in DERIVATIONS[wing].items() if name in names
    ]
    notes.append(f"`ram method navy --template {wing}` prints a file to fill in and pass to --parameters.")
    yield Table("Parameters to give", [Column("Name"), Column("Meaning"), Column("Unit")], asked, notes=notes)


def _values_used(prediction: Prediction) -> Iterator[Table]:
    rows: list[list[Cell]] = [
        [name, value.number, parameter.unit if parameter.kind != "flag" else "", _fitted(parameter), value.source]
        for name, parameter in PARAMETERS[prediction.aircraft.wing].items()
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
            f"{name} is derived from {', '.join(DERIVATIONS[prediction.aircraft.wing][name].inputs)}."
            for name, value in prediction.values.items()
            if value.source == DERIVED
        ]
        notes.append("Where the scan gives no range for a parameter, extrapolation in it goes unnoticed.")
        yield Table("Parameters", columns, rows, notes=notes)


def _fitted(parameter: Parameter) -> str:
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


def _warnings(prediction: Prediction, estimates: Sequence[SystemPrediction]) -> list[str]:
    warnings = []
    for name, parameter in PARAMETERS[prediction.aircraft.wing].items():
        if codes := [each.equation.code for each in estimates if name in each.extrapolated]:
            value = significant(prediction.values[name].number, TYPED)
            warnings.append(
                f"{name} is {value}, outside the {_fitted(parameter)} of the report's "
                f"aircraft. This bears on {', '.join(codes)}."
            )
    return warnings + [
        f"{each.equation.code} {each.equation.name}: the result is refused: {each.range_remark}."
        for each in estimates
        if each.status == "refused"
    ]


def _worksheet(prediction: Prediction, estimate: SystemPrediction) -> Table:
    equation = estimate.equation
    numbers = {name: value.number for name, value in prediction.values.items()}
    rows: list[list[Cell]] = [["constant", None, None, equation.constant]]
    for term, coefficient in equation.terms.items():
        value = term_value(term, numbers) if all(name in numbers for name in factors(term)) else None
        rows.append([" × ".join(factors(term)), value, coefficient, None if value is None else value * coefficient])
    meaning = "ln(MFHBF)" if equation.logarithmic else "MFHBF"
    total = None if estimate.missing else equation.total(numbers)
    totals: list[list[Cell]] = [
        [f"Sum: {meaning}{' of one engine' if equation.per_engine else ''}", None, None, total],
        [f"MFHBF{' of all engines' if equation.per_engine else ''}, h", None, None, estimate.hours],
    ]
    notes = [
        f"Remarks: {remarks(estimate)}." if remarks(estimate) else "",
        f"Still missing: {', '.join(estimate.missing)}." if estimate.missing else "",
        _caveat(estimate),
        f"Fitted to {observed_range(equation)}, with a standard error of {equation.standard_error:g} in the sum.",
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
