"""The report's own validation (tables 22 and 23), and what its raw counts say about its records."""

from collections.abc import Mapping
from typing import NamedTuple


class Printed(NamedTuple):
    """A printed row of the report's validation, in flying hours between maintenance actions."""

    predicted: tuple[float, float, float]
    """By the 1992 model, in the modes that are now 0, 1 and 2."""
    observed: tuple[float, float]
    """October 1987 to March 1988, and April to September 1988."""

    @property
    def observed_year(self) -> float:
        """The observed MTBM of both half-years together, taken as equal in flying hours."""
        return 2 / sum(1 / half for half in self.observed)


WHOLE_AIRCRAFT = "all"

VALIDATION: Mapping[str, Mapping[str, Printed]] = {
    "F-16A": {
        "11/12": Printed((6.2, 7.8, 7.8), (7.4, 7.5)),
        "13": Printed((14.0, 14.2, 14.2), (11.4, 10.1)),
        "23": Printed((20.7, 19.2, 19.2), (20.2, 17.8)),
        "24": Printed((22.8, 37.0, 50.4), (23.4, 21.5)),
        "42/44": Printed((19.9, 17.3, 21.5), (16.6, 14.4)),
        "45": Printed((96.8, 84.9, 100.3), (58.7, 64.8)),
        "14": Printed((17.4, 14.1, 13.3), (13.7, 15.2)),
        "51-72": Printed((19.9, 16.1, 14.7), (16.4, 15.6)),
        "41/47": Printed((29.7, 29.7, 29.7), (36.0, 33.5)),
        "49/96": Printed((784, 1539, 1539), (493, 476)),
        "91-97": Printed((88.5, 88.5, 88.5), (117, 224)),
        WHOLE_AIRCRAFT: Printed((1.8, 1.9, 1.9), (1.8, 1.7)),
    },
    "C-141B": {
        "11/12": Printed((3.6, 1.3, 1.7), (2.7, 2.3)),
        "13": Printed((1.5, 3.6, 7.8), (6.8, 6.3)),
        "23": Printed((9.6, 9.6, 9.6), (3.3, 2.6)),
        "24": Printed((147, 60.7, 54.1), (41.5, 32.0)),
        "42/44": Printed((37.3, 46.1, 39.1), (8.9, 7.6)),
        "45": Printed((5.6, 5.6, 5.6), (15.6, 14)),
        "14": Printed((11.1, 3.1, 5.0), (4.9, 4.5)),
        "51-72": Printed((1.7, 1.8, 1.7), (4.0, 3.2)),
        "41/47": Printed((16.6, 16.6, 16.6), (10.7, 9.9)),
        "49/96": Printed((210, 50.1, 50.1), (30.8, 23.3)),
        "91-97": Printed((120.7, 120.8, 120.8), (96.7, 87.0)),
        WHOLE_AIRCRAFT: Printed((0.50, 0.43, 0.52), (0.57, 0.48)),
    },
}
"""By work unit code. The report does not print the inputs of these runs."""

DOUBTFUL_RECORDS = {
    ("C-141B", "42/44"): "its count of lighting actions repeats the F-4C's, and table 23 has 8.9 and 7.6 h",
    ("KC-10A", "42/44"): "it has no count of lighting actions",
    ("KC-135A", "41/47"): "its count of air conditioning actions repeats the C-130H's",
}
"""Observed MTBMs of appendix H that are probably too long. They are kept as printed."""

NAVY = ("A-4E", "A-4F", "A-6E", "A-7E", "F-14A", "F-18A", "C-2A", "E-2C", "EA-6B")
"""We compare only the MTBM of their flight controls. Appendix H also has their electrical and ECS records, but the
Navy counted its maintenance actions differently."""
