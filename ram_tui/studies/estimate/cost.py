"""How an estimate shows the cost of maintenance and fleet, and what it says of the rates that are not set."""

from ram_tui.model.equations.cost import COSTS, LEFT_OUT
from ram_tui.model.inputs.wbs import SUBSYSTEMS
from ram_tui.model.labels import subsystem_words
from ram_tui.model.results import Results
from ram_tui.words import Figure, listed, significant

TITLE = "Cost of maintenance and fleet"
SCOPE = f"The cost of maintenance and fleet is in the currency of your rates, which it takes as exact. {LEFT_OUT}"
ROWS = {
    "cost_per_flight": "A flight",
    "cost_per_year": "A year",
    "cost_of_people": "People, a year",
    "cost_of_fleet": "Fleet, a year",
    "cost_of_removals": "Removals, a year",
}
_RATE_OF = {"cost_of_people": "person_cost", "cost_of_fleet": "vehicle_cost", "cost_of_removals": "removal_cost"}


def money(amount: float) -> Figure:
    """An amount as a review would write it: 950, 12.5k, 0.412M and 1,230M."""
    size = abs(float(f"{amount:.3g}"))
    divisor, letter = (1e6, "M") if size >= 1e5 else (1e3, "k") if size >= 1e4 else (1, "")
    return Figure(amount, significant(float(f"{amount / divisor:.3g}")) + letter)


def figure_of(result: str, value: float) -> Figure:
    """The value of any result as a report shows it. A cost is shown as money."""
    return money(value) if result in COSTS else Figure(value, significant(value))


def _subsystems_without_a_rate(results: Results) -> list[str]:
    return [key for key in SUBSYSTEMS.keys if results[f"active.{key}"] and results.case[f"removal_cost.{key}"] is None]


def rates_not_set(results: Results) -> list[str]:
    """The names of the rates that one vehicle lacks. `removal_cost` alone means that no subsystem has one."""
    missing = [name for name in ("person_cost", "vehicle_cost") if results.case[name] is None]
    subsystems = _subsystems_without_a_rate(results)
    if len(subsystems) == results["active"].sum():
        return [*missing, "removal_cost"]
    return [*missing, *(f"removal_cost.{key}" for key in subsystems)]


def rates_differ(first: Results, second: Results) -> bool:
    """Whether one vehicle has a rate that the other lacks. A subsystem counts only if both have it."""
    shared = [key for key in SUBSYSTEMS.keys if first[f"active.{key}"] and second[f"active.{key}"]]
    names = ["person_cost", "vehicle_cost", *(f"removal_cost.{key}" for key in shared)]
    return any((first.case[name] is None) != (second.case[name] is None) for name in names)


def shown_rows(results: Results) -> dict[str, str]:
    """The totals, and the parts that have a rate."""
    missing = rates_not_set(results)
    return {name: label for name, label in ROWS.items() if _RATE_OF.get(name) not in missing}


def not_set_sentence(results: Results) -> str:
    """A sentence that names the rates that are not set. It is empty if all are."""
    names = rates_not_set(results)
    whole = [name for name in names if "." not in name]
    if len(whole) < len(names):
        subsystems = [subsystem_words(key, results.case) for key in _subsystems_without_a_rate(results)]
        whole.append(f"removal_cost for {listed(subsystems, 5)}")
    return f"These rates are not set, so they count as 0: {', '.join(whole)}." if whole else ""
