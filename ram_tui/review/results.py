"""`run` and `Results` as the Python API has them: the model's, with their warnings."""

from functools import cached_property

from ram_tui.model import driver, results
from ram_tui.model.case import Case
from ram_tui.model.results import evaluation_of
from ram_tui.review.warnings import warnings_of


class Results(results.Results):
    __doc__ = results.Results.__doc__

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What must be said about these results, the most important first. They are found when first asked for."""
        return tuple(map(str, warnings_of(self)))


def run(case: Case) -> Results:
    """Compute every result of a case, or of a batch. Raises InputError if any case has no answer."""
    return Results(evaluation_of(driver.run(case)))
