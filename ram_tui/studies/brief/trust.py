"""How far an estimate can be trusted, from what has been measured."""

from ram_tui.model import evidence
from ram_tui.model.records.aircraft import LARGE_WEIGHT
from ram_tui.model.refit.coefficients import TEAM_SIZE
from ram_tui.model.refit.left_out import COVERAGE, COVERAGE_OF_LARGE


def trust_lines() -> dict[str, str]:
    """Plain statements under their headings. `ram method validate` prints each of their figures too."""
    held, aircraft = COVERAGE["Manhours of a whole aircraft"]
    large_held, large = COVERAGE_OF_LARGE["Manhours of a whole aircraft"]
    short, orbital = evidence.SHORT_MISSIONS, evidence.ORBITAL
    return {
        "Tested on aircraft": (
            f"The range held the manhours of {held} of {aircraft} aircraft that were left out of the fit, but of only"
            f" {large_held} of the {large} over {LARGE_WEIGHT:,} lb."
        ),
        "Set beside rockets": (
            f"The shuttle-like turn misses their usual gap between flights by a factor of"
            f" {evidence.rocket_miss(short):.1f} for short missions, and {evidence.rocket_miss(orbital):.0f} for long"
            f" ones. A guess of one month misses the short ones by {evidence.miss_of_one_month(short):.1f}, so this"
            f" tests the level only, not the ranking. The default team of {TEAM_SIZE} is calibrated on the shuttle."
        ),
        "Not in the range": (
            "The step from aircraft to spacecraft, which may be larger, and any error in the inputs or the team."
            " The shuttle-like range borrows the aircraft's error."
        ),
    }
