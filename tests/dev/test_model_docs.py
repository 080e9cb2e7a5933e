import re

from dev.pages import model as model_docs
from dev.pages.equations import Declaration
from ram_tui.model.machinery.notation import QUANTITIES
from ram_tui.model.regressions.form import Regression


def test_the_pages_are_current():
    stale = [path.name for path, page in model_docs.pages().items() if path.read_text(encoding="utf-8") != page]
    assert not stale, "Run: python -m dev.pages.model"


def test_every_regression_and_every_step_to_a_headline_is_declared_once():
    declared = re.findall(r"^(\w+) = ", "\n".join(model_docs.equations().values()), re.MULTILINE)
    assert len(declared) == len(set(declared))
    regressions = {name for name, quantity in QUANTITIES.items() if isinstance(quantity, Regression)}
    assert {*regressions, *model_docs.WATCHED} <= set(declared)


def test_a_regression_reads_as_in_the_listing():
    assert list(Declaration(QUANTITIES["personnel_removal_rate"]).lines())[1:] == [
        "personnel_removal_rate = 1.1 - 0.0787 * ln(dry_weight)",
        "    floor 0.14 only if corrected.removal_limits; cap 0.5 only if corrected.removal_limits",
    ]
