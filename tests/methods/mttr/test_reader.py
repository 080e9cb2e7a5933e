import pytest

from ram_tui.errors import InputError

TYPED = "Prüfen\r\n\r\nItem;Failure Rate;Isolation (min);Interchange\r\nA;1,5;2;0,5 + 2 x module\r\nB;0,5;6;0,9\r\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_sheet_as_people_save_it(predicted, encoding):
    assert predicted(TYPED.encode(encoding)).mttr == pytest.approx(3 + 0.9)


@pytest.mark.parametrize("heading", ["Failure rate (per million h)", "Rate (FPMH)"])
def test_a_heading_may_name_the_unit_of_the_rate(predicted, heading):
    assert predicted(f"Item,{heading},Checkout (mins)\na,3,2\n").rate == 3


def test_free_text_is_passed_over(predicted):
    assert predicted("name,Part number,rate,minutes,Remarks\na,77,1,2,see 3\n").mttr == 2


def test_toml_settings_pass_from_the_top_through_a_set_to_its_items(predicted):
    text = """
        Policy = "Group"
        resolution = 2
        [[Items]]
        name = "a"
        set = "X"
        rate = 1
        interchange = [1, "2 x 0.5"]
        [[set]]
        name = "x"
        resolution = 3
        [[set]]
        name = "y"
        way = [{element = "Interchange", rate = 1, minutes = 5}]
    """
    assert [part.mttr for part in predicted(text, ".toml").sets] == [6, 10]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,rate,minutes", "lists no items"),
        ("name,rate,chekout\na,1,2", "Did you mean checkout"),
        ("name,rate,Checkout (kg)\na,1,2", "expected a time such as min, but kg is a mass"),
        ("name,Rate (per hour),checkout\na,1,2", "failures per million hours"),
        ("name,MTBF,checkout\na,1,2", "failures per million hours"),
        ("name,item,rate\na,b,2", "the same field"),
        ("name,rate,minutes\na,,2", "line 2, rate: missing"),
        ("name,rate,minutes\n,1,2", "line 2, name: missing"),
        ("name,rate,minutes\na,-1,2", "line 2, rate: must be at least 0"),
        ("name,rate,minutes\na,nan,2", "expected a number"),
        ("name,rate,minutes\na,1e-300,2", "0 or at least"),
        ("name,rate,minutes\na,1,1e300", "at most"),
        ("name,rate,minutes\na,0,2", "every failure rate is 0"),
        ("name,rate,minutes\na,1,", "takes no time"),
        ("name,rate,minutes\na,1,2\nA,1,3", "line 3.*listed twice"),
        ("name,rate,minutes\na,1,2\nTotal,5,3", "row of totals"),
        ("name,rate,minutes,checkout\na,1,2,3", "not both"),
        ("name,rate,minutes,checkout_sd\na,1,2,3", "no checkout time"),
        ("name,rate,minutes,minutes_sd,minutes_variance\na,1,2,3,4", "not both"),
        ("set,name,rate,minutes\nx,a,1,2\n,b,1,2", "line 3, set: missing"),
        ("name,rate,minutes,crew\na,1,2,1\nb,1,2,2", "line 3, crew: differs"),
        ("name,rate,minutes,order\na,1,2,1", "needs an indication"),
        ("name,rate,minutes,resolution\na,1,2,2", "takes no resolution"),
        ("name,rate,checkout,resolution\na,1,2,2", "needs the policy"),
        ("name,rate,checkout,resolution\na,1,2,90% to 1", "line 2, resolution: the percentages"),
        ("name,rate,checkout,policy\na,1,2,group", "needs a resolution"),
        ("name,rate,checkout,policy\na,1,2,swap", "expected one of single"),
        ("name,rate,checkout,spare_each_try\na,1,2,maybe", "true or false"),
        ("name,rate,checkout,secondary_isolation\na,1,2,3", "needs indications"),
        ("name,rate,checkout,indication\na,1,2,x\nb,1,2,x", "points to several items"),
        ("name,rate,minutes,indication,order\na,1,2,x,1\nb,1,2,x,", "different order"),
        ("name,rate,minutes,checkout,indication\na,1,2,,x\nb,1,,2,x", "minutes for all"),
        ("name,rate,checkout,startup,indication\na,1,2,3,x\na,1,2,,y", "line 3, startup.*Repeat it"),
        ("name,rate,disassembly,indication,policy\na,1,2,x,group\nb,1,3,x,", "share an access"),
        ("name,rate,disassembly,access,policy,resolution\na,1,2,x,group,2\nb,1,3,,,", "name the access"),
        ("name,element,rate,minutes\na,,9,\nb,checkout,5,2", "cover a failure rate of 5, but the total is 9"),
        ("name,element,rate,minutes,checkout\na,,5,,1\nb,checkout,5,2,", "both for items and as ways"),
        ("name,element,rate,minutes\nb,lunch,5,2", "unknown element"),
        ("name,element,rate,minutes\nb,checkout,5,0", "every time is 0"),
        ("name,element,rate,minutes,order\nb,checkout,5,1,1", "has only a name"),
        pytest.param("name,rate\n" + "a,1\n" * 20_001, "limit of 20000", id="too many"),
    ],
)
def test_refused_sheets(predicted, text, message):
    with pytest.raises(InputError, match=rf"items\.csv.*{message}"):
        predicted(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("item = 3", "as a table"),
        ("dry_weight = 3", "unknown field"),
        ("item = [{name = 'a', rate = [1], minutes = 2}]", r'item 1 \("a"\), rate: expected one number'),
        ("item = [{name = 'a', rate = true, minutes = 2}]", "expected a number"),
        ("item = [{name = 'a', rate = 1, minutes = 2}]\n[[set]]\nname = 'x'", "no item belongs"),
        ("set = [{name = 'x'}, {name = 'X'}]", "name of its own"),
        ("way = [{rate = 1, minutes = 2}]", "element: missing"),
    ],
)
def test_refused_toml(predicted, text, message):
    with pytest.raises(InputError, match=rf"items\.toml.*{message}"):
        predicted(text, ".toml")
