"""Telling dropped files apart, and telling corrected links from other ones."""

import pytest

from ilpitp import InputError
from ilpitp.dashboard.state.uploads import as_correction, links_and_people
from ilpitp.files.project import Upload
from ilpitp.study.dataset import Source
from ilpitp.support.progress import silent

LINKS = Upload("links", b"from,to\nAna,Bo\nAna,Cy\nCy,Bo\nDi,Bo\nDi,Ana\n")
CHAIN = Upload("chain", b"from,to\nAna,Bo\nBo,Cy\nCy,Di\n")
PEOPLE = {
    "prices": b"name,price\nAna,1\nBo,2\nCy,3\nDi,4\n",
    "groups": b"name,team\nAna,red\nBo,red\nCy,blue\nDi,blue\n",
    "no header": b"Ana,red\nBo,red\nCy,blue\nDi,blue\n",
}


@pytest.mark.parametrize("links", [LINKS, CHAIN], ids=lambda file: file.name)
@pytest.mark.parametrize("kind", PEOPLE)
@pytest.mark.parametrize("order", [1, -1])
def test_links_and_people_come_in_either_order(links, kind, order):
    people = Upload("people", PEOPLE[kind])
    assert links_and_people([links, people][::order], silent).source.uploads() == (links, people)


@pytest.mark.parametrize("other", [CHAIN, Upload("strangers", b"from,to\nX,Y\nZ,Y\n")])
def test_two_files_of_links_are_refused(other):
    with pytest.raises(InputError, match="one at a time"):
        links_and_people([LINKS, other], silent)


def test_corrected_links_keep_their_meaning_but_not_the_old_encoding():
    options = {"direction": "influences", "encoding": "cp1252"}
    old = Source("", LINKS, Upload("people", PEOPLE["prices"]), options).open()
    corrected = Upload("new", LINKS.content + "Zoë,Bo\n".encode())
    new = as_correction(old, Source("", corrected).open(), silent)
    assert (new.network.direction, new.network.names[-1]) == ("influences", "Zoë")
    assert new.network.attributes["price"].tolist()[:4] == [1, 2, 3, 4]


def test_another_network_of_numbered_people_is_no_correction():
    old = Source("", Upload("a", b"1 2\n2 3\n3 4\n4 5\n"), None, {"direction": "influences"}).open()
    new = Source("", Upload("b", b"1 3\n1 4\n2 5\n3 5\n")).open()
    assert as_correction(old, new, silent) is None
