import pytest

from ram_tui.reports.document import Column
from ram_tui.reports.table_layout import IN_A_WINDOW, PRINTED, bands
from ram_tui.reports.text_layout import length, wrap

LABEL = "Manhours a flight on the vehicle"
FIGURES = [1234567, 2345678, 3456789, 4567891, 5678912, 6789123]


@pytest.mark.parametrize("style", [PRINTED, IN_A_WINDOW])
@pytest.mark.parametrize("width", [40, 60, 76, 120])
def test_labels_wrap_and_numbers_stay_whole(style, width):
    columns, numbers = [Column("Result"), *[Column("Value")] * len(FIGURES)], []
    for band in bands(columns, [[LABEL, *FIGURES]], width, style):
        assert band.width <= width
        pieces = [piece for line in band.lines(0, bars=False) for piece in line]
        assert " ".join(piece.text for piece in pieces if piece.column == 0).split() == LABEL.split()
        numbers += [word for piece in pieces if piece.column > 0 for word in piece.text.split()]
    assert numbers == [f"{figure:,}" for figure in FIGURES]


def test_a_word_that_is_wider_than_the_window_is_split_and_not_lost():
    [band] = bands([Column("Name"), Column("Value")], [["翼" * 60, 1]], 40, IN_A_WINDOW)
    lines = ["".join(piece.text for piece in line) for line in band.lines(0, bars=False)]
    assert max(map(length, lines)) <= 40
    assert "".join(lines).count("翼") == 60


def test_a_long_word_can_be_kept_whole():
    assert wrap("see abcdefgh", 5) == ["see", "abcde", "fgh"]
    assert wrap("see abcdefgh", 5, split_words=False) == ["see", "abcdefgh"]
    assert wrap("ON-VEHICLE MH", 10, at_hyphens=True) == ["ON-VEHICLE", "MH"]
    assert wrap("ON-VEHICLE MH", 7, at_hyphens=True) == ["ON-", "VEHICLE", "MH"]
