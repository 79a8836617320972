"""A table of people joins the links however the two spell them, and typed numbers are read."""

import pytest

from ilpitp import InputError
from ilpitp.analysis.costs import node_costs, price_columns
from ilpitp.files import NoNetwork
from tests.files.examples import holds, read, upload, workbook

LINKS = "from,to\nCNET,bo\nbo,cy\ncy,di\n"


def prices(reading):
    network = reading.network
    return dict(zip(network.names, network.attributes["price"].fillna(0), strict=True))


@pytest.mark.parametrize(
    "spell",
    ["{}", "@{}", "https://www.instagram.com/{}/", "x.com/{}?lang=en", "u/{}", "a.tv/@{}/videos"],
)
def test_people_join_in_any_spelling(spell):
    rows = [f"{spell.format(name)},{price}" for price, name in enumerate(["cnet", "Bo", "zed"], 5)]
    reading = read(LINKS, nodes=upload("\n".join(["who,price", *rows])))
    assert prices(reading) == {"CNET": 5, "bo": 6, "cy": 0, "di": 0}
    assert (reading.match.strangers, reading.match.left_out) == (
        (spell.format("zed"),),
        ("cy", "di"),
    )
    assert 'no row for 2 nodes: "cy" and "di"' in " ".join(reading.notes)


def test_an_exact_name_beats_a_look_alike():
    reading = read("from,to\nana,Ana\nAna,bo\n", nodes=upload("who,price\nAna,1\nANA,2\nBO,3\n"))
    assert prices(reading) == {"ana": 0, "Ana": 1, "bo": 3}


@pytest.mark.parametrize("first", [0, 1])
def test_links_may_give_the_numbers_of_the_rows(first):
    links = "".join(f"{first + n},{first + n + 1}\n" for n in range(3))
    people = "name,posts\nAna,2\nBo,3\nCy,9\nDi,8\n"
    reading = read(links, nodes=upload(people))
    holds(reading, "Ana>Bo Bo>Cy Cy>Di")
    assert reading.warnings == ()
    assert '"Ed"' in read(links, nodes=upload(f"{people}Ed,7\n")).warnings[0]


def test_counts_are_no_key():
    with pytest.raises(InputError, match="No row"):
        read("1,2\n2,30\n30,40\n", nodes=upload("name,toots\nAna,2\nBo,1\nCy,9\nDi,8\n"))


def test_files_that_hardly_join_draw_a_warning():
    reading = read(LINKS, nodes=upload("who,price\nbo,1\nxa,2\nya,3\n"))
    assert "Few people are in both files" in reading.warnings[0]


def test_typed_counts_among_posts():
    text = 'author,followers,reply_to\nana,12.5K,bo\nbo,"1,200",cy\ncy,7,ana\n'
    assert read(text).network.attributes["followers_count"].tolist() == [12_500, 1200, 7]


@pytest.mark.parametrize(
    ("cells", "weights"),
    [
        (["1.200", "950"], [1200, 950]),
        (["1.125", "950"], [1.125, 950]),
        (["1.200", "2.500"], [1.2, 2.5]),
        (['"1,200"', "$1.5k"], [1200, 1500]),
    ],
)
def test_typed_weights(cells, weights):
    text = "from,to,weight\na,b,{}\nb,c,{}\n".format(*cells)
    assert read(text).network.weights.tolist() == weights


def test_no_means_no_tie_in_any_language_that_a_flag_is_known_in():
    holds(read("a,b,Freund\nAna,Bo,ja\nBo,Cy,nein\n", value="Freund"), "Ana>Bo", alone="Cy")


def test_wide_digits_are_numbers():
    network = read("from,to,weight\na,b,\uff11\uff12\nb,c,3\n").network
    assert network.weights.tolist() == [12, 3]


def test_a_weight_that_is_no_number_is_reported():
    notes = read("from,to,weight\na,b,about 12\nb,c,3\n").notes
    assert any('"about 12", count as 1' in note for note in notes)


@pytest.mark.parametrize("prices", [("$1,200", "$2,200", "$950"), ("1.5k", "12.5K", "950")])
def test_a_table_of_typed_prices_is_no_network(prices):
    rows = "".join(f'@p{n},"{prices[n % 3]}"\n' for n in range(12))
    with pytest.raises(NoNetwork):
        read("Handle,Rate\n" + rows)


@pytest.mark.parametrize(
    ("in_links", "in_people"),
    [
        ("{}@tusk.example", "https://tusk.example/@{}"),
        ("https://tusk.example/@{}", "{}@tusk.example"),
    ],
)
def test_a_profiles_address_joins_its_account_on_that_server(in_links, in_people):
    ana, bo = map(in_links.format, ["ana", "bo"])
    people = upload(f"who,price\n{in_people.format('ana')},5\n{in_people.format('bo')},6\n")
    assert prices(read(f"from,to\n{ana},{bo}\n{bo},{ana}\n", nodes=people)) == {ana: 5, bo: 6}


def test_someone_listed_in_two_spellings_is_no_stranger_and_has_the_first_price():
    reading = read("from,to\nAna,bo\nbo,Ana\n", nodes=upload("who,price\n@ana,1\nAna,2\nbo,3\n"))
    assert (prices(reading), reading.match.strangers) == ({"Ana": 1, "bo": 3}, ())


def test_a_list_of_rates_is_no_network_and_its_rates_are_prices():
    people = "Name,Rate\nCNET,200\nbo,150\ncy,200\ndi,80\n"
    with pytest.raises(NoNetwork):
        read(people)
    network = read(LINKS, nodes=upload(people)).network
    assert price_columns(network) == ["Rate"]
    assert node_costs(network, "RATE").values.tolist() == [200, 150, 200, 80]


def test_any_sheet_can_be_the_sheet_of_people():
    book = workbook(
        Class=[["who", "price"], ["CNET", 5], ["bo", 6]],
        Ties=[row.split(",") for row in LINKS.split()],
    )
    assert prices(read(book, people_sheet="Class")) == {"CNET": 5, "bo": 6, "cy": 0, "di": 0}
    assert "price" not in read(book, people_sheet="none").network.attributes
