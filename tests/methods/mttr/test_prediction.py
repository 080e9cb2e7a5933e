"""Each repair policy, against the report's equations worked by hand."""

import pytest

from ram_tui.errors import InputError
from ram_tui.methods.mttr.documents import prediction_document
from ram_tui.methods.mttr.prediction import on_vehicle_manhours

TIMES = "preparation,isolation,spare_retrieval,disassembly,interchange,reassembly,alignment,checkout,startup"
ONCE = 1 + 2 + 7 + 9  # preparation, isolation, alignment and start-up
SPARE, OPEN, SWAP, CLOSE, CHECK = 3, 4, 5, 6, 8
FRONT, BACK = 1 - 0.25**2, 1 - 0.75**2  # the chances that a group of two has an item behind each access


@pytest.mark.parametrize(
    ("policy", "resolution", "accesses", "expected"),
    [
        ("single", "", ("", ""), SPARE + OPEN + SWAP + CLOSE + CHECK),
        ("group", 2, ("", ""), SPARE + OPEN + 2 * SWAP + CLOSE + CHECK),
        ("iterative", 2, ("", ""), OPEN + CLOSE + 2 * (SPARE + SWAP + CHECK)),
        ("iterative-reassembled", 2, ("", ""), 2 * (SPARE + OPEN + SWAP + CLOSE + CHECK)),
        ("group", 2, ("front", "back"), SPARE + (FRONT + BACK) * (OPEN + CLOSE) + 2 * SWAP + CHECK),
        ("iterative", 2, ("front", "back"), (FRONT + BACK + 1) / 2 * (OPEN + CLOSE) + 2 * (SPARE + SWAP + CHECK)),
        ("iterative-reassembled", 2, ("front", "back"), 2 * (SPARE + OPEN + SWAP + CLOSE + CHECK)),
    ],
)
def test_the_seven_early_cases(predicted, policy, resolution, accesses, expected):
    text = f"name,rate,access,policy,resolution,{TIMES}\n"
    text += f"a,30,{accesses[0]},{policy},{resolution},1,2,3,4,5,6,7,8,9\nb,10,{accesses[1]},,,1,2,3,4,5,6,7,8,9\n"
    assert predicted(text).mttr == pytest.approx(ONCE + expected)


def test_each_access_counts_with_its_own_time(predicted):
    text = "name,rate,access,disassembly,policy,resolution\na,30,front,1,group,2\nb,10,back,20,,\n"
    assert predicted(text).mttr == pytest.approx(FRONT * 1 + BACK * 20)


@pytest.mark.parametrize(
    ("extra", "expected"),
    [
        ("resolution\na,1,3,8,iterative,no,2", 3 + 16),
        ("indication\na,1,3,8,iterative,no,x\nb,1,3,8,,,x", 3 + 12),
    ],
)
def test_spares_fetched_together(predicted, extra, expected):
    assert predicted(f"name,rate,spare_retrieval,checkout,policy,spare_each_try,{extra}").mttr == pytest.approx(
        expected
    )


@pytest.mark.parametrize(
    ("policy", "expected"),
    [
        ("group", [2 + (1 + 4) + (10 + 20 + 30) + 3] * 3),
        ("iterative", [2 + 1 + 10 + 3, 2 + 1 + 30 + 6, 2 + 5 + 60 + 9]),
        ("iterative-reassembled", [2 + 1 + 10 + 3, 2 + 2 + 30 + 6, 2 + 6 + 60 + 9]),
    ],
)
def test_detailed_repairs_include_the_wrong_replacements(predicted, policy, expected):
    prediction = predicted(
        "name,indication,rate,access,isolation,disassembly,interchange,checkout,policy\n"
        f"c,Lamp,1,back,2,4,30,3,{policy}\na,lamp,6,front,2,1,10,3,\nb,LAMP,3,Front,2,1,20,3,\n"
    )
    assert [repair.duration.mean for repair in prediction.sets[0].repairs] == pytest.approx(expected)
    assert prediction.mttr == pytest.approx(0.6 * expected[0] + 0.3 * expected[1] + 0.1 * expected[2])


def test_a_row_of_the_radars_correlation_matrix(predicted):
    """Output 14 of Figure F-2 is 8.6, 51.5 and 60.7; every second try there takes 2.5 more than a first."""
    prediction = predicted(
        "name,indication,order,rate,interchange,secondary_isolation,policy\n"
        "022,14,1,1,8.6,,iterative\n031,14,2,2,40.4,2.5,\n039,14,3,3,9.2,,\n"
    )
    assert [repair.duration.mean for repair in prediction.sets[0].repairs] == pytest.approx([8.6, 51.5, 60.7])
    tables = {part.title: part for part in prediction_document(prediction).parts}
    assert [share for _, share in tables["Fault isolation"].rows] == pytest.approx([100 / 6, 50, 100])


def test_an_item_is_averaged_over_its_indications(predicted):
    prediction = predicted("name,indication,rate,minutes\na,x,3,10\nA,y,1,30\nb,y,4,5\n")
    tables = {part.title: part for part in prediction_document(prediction).parts}
    assert [list(row) for row in tables["Repair time of each item"].rows] == [["a", 4, 15, 75], ["b", 4, 5, 25]]


def test_early_and_detailed_sets_combine_by_failure_rate(predicted):
    prediction = predicted(
        "set,name,rate,qty,minutes,interchange,policy,resolution\nx,a,1,,40,,,\ny,b,1,3,,4,group,2\n"
    )
    assert prediction.mttr == pytest.approx((40 + 3 * 8) / 4)
    assert prediction.pooled_mttr is None


def test_labour_with_false_alarms_and_overhead(predicted):
    prediction = predicted(
        "set,name,rate,isolation,interchange,crew,false_alarms,false_removals\nx,a,3,6,24,2,0.41,0.25\ny,b,1,6,54,,,\n"
    )
    assert prediction.manhours_per_repair == pytest.approx(1)
    per_action = (3 * (1.25 * 1 + 0.41 * 0.2) + 1) / (3 * 1.66 + 1)
    assert on_vehicle_manhours(prediction, 1) == pytest.approx(per_action)
    assert on_vehicle_manhours(prediction, 6.5) == pytest.approx(6.5 * per_action)
    for overhead in (0.5, float("nan"), float("inf")):
        with pytest.raises(InputError, match="overhead"):
            on_vehicle_manhours(prediction, overhead)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("name,rate,interchange\na,1,standard 34", "do not add up"),
        ("name,rate,interchange\na,1,2", "No time is given for isolation or checkout"),
        ("name,rate,minutes,false_alarms\na,1,2,1", "cost no labour"),
        ("name,rate,minutes,minutes_sd\na,1,2,2", "16% of repairs a negative time"),
    ],
)
def test_warnings(predicted, text, warning):
    assert any(warning in each for each in prediction_document(predicted(text)).warnings)
