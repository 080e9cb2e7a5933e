"""The external tank and the liquid rocket booster (equations 43 to 46)."""

from typing import Unpack

from ram_tui.model.equations.manpower import people_for
from ram_tui.model.inputs.wbs import BOOSTER, TANK, Axis
from ram_tui.model.machinery.expressions import Data, Expr, Input
from ram_tui.model.machinery.notation import (
    Details,
    Quantity,
    exp,
    given,
    product_over,
    ratio,
    round_up,
    sum_over,
    where,
)


def _stage(stage: str, parts: Axis) -> Quantity:
    """Declare a stage's results, and return its reliability."""

    def typed(name: str) -> Input:
        node: Input = getattr(given, f"{stage}_{name}")
        return node

    def named(name: str, label: str, unit: str, expr: Expr, **details: Unpack[Details]) -> Quantity:
        details["public"] = True
        return Quantity(f"{stage}_{name}", f"{stage.capitalize()}: {label}", unit, expr, **details)

    abort_rate = named("abort_rate", "abort rate", "", typed("abort_rate").otherwise(given.default_abort_rate))
    actions = named("part_actions", "actions on a part", "1/mission", typed("hours") / typed("mtbm"))
    survival = named("part_reliability", "reliability of a part", "", exp(-actions * abort_rate), equation=43)
    repairs = actions * typed("mttr") * typed("crew_size")
    unscheduled = named(
        "part_unscheduled_manhours", "unscheduled manhours of a part", "h/mission", repairs, equation=44
    )
    servicing = typed("scheduled_share") * unscheduled
    scheduled = named("part_scheduled_manhours", "scheduled manhours of a part", "h/mission", servicing, equation=45)
    people = named("part_manpower", "people for a part", "people", people_for(unscheduled + scheduled), equation=46)

    included = typed("included") | (typed("reliability") < 1)
    every_part = Data(f"every {parts.noun}", parts, [True] * len(parts))

    def total(name: str, label: str, unit: str, term: Expr) -> Quantity:
        return named(name, label, unit, where(included, sum_over(every_part, term), 0))

    all_actions = total("actions", "maintenance actions", "1/mission", actions)
    all_unscheduled = total("unscheduled_manhours", "unscheduled manhours", "h/mission", unscheduled)
    all_scheduled = total("scheduled_manhours", "scheduled manhours", "h/mission", scheduled)
    total("manpower", "people, part by part", "people", people)
    manhours = named("manhours", "manhours", "h/mission", all_unscheduled + all_scheduled)
    named("manhours_per_action", "manhours of the average action", "h", ratio(all_unscheduled, all_actions))
    named("pooled_manpower", "people, if anyone can do any job", "people", people_for(manhours), equation=46)
    positions = where(included, round_up(sum_over(every_part, typed("crew_size"))), 0)
    named("positions", "positions in one crew for each part", "", positions)
    computed = named("computed_reliability", "reliability of its parts", "", product_over(every_part, survival))
    return named("reliability", "reliability", "", typed("reliability").otherwise(where(included, computed, 1)))


tank_reliability = _stage("tank", TANK)
booster_reliability = _stage("booster", BOOSTER)
