"""A study's target in plain words, and a result beside its target."""

from ram_tui.model.labels import amount_of
from ram_tui.studies.engine.targets import Target
from ram_tui.words import PLAIN, Figure, Label, capitalised, significant, value_words

_EVERY_DIGIT = 17


def target_words(target: Target) -> str:
    """A target in words, such as "turn time at most 60 days"."""
    side = ("at most", "at least", "under", "over")[target.at_least + 2 * target.strict]
    return amount_of(target.name, f"{side} {value_words(target.name, target.value, 12)}")


def target_label(template: str, target: Target) -> Label:
    """A title or a cell with the target in its {}: as it is typed in files, and in words on a screen."""
    return Label(template.format(target), capitalised(template.format(target_words(target))))


def beside(target: Target, value: float, digits: int = PLAIN) -> Figure:
    """A result with so many digits, or as many more as keep it on its own side of the target."""
    while digits < _EVERY_DIGIT and target.met(float(f"{value:.{digits}g}")) != target.met(value):
        digits += 1
    return Figure(value, significant(value, digits))
