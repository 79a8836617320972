"""Telling dropped files apart, and carrying work over to corrected links."""

import pytest

from ilpitp import InputError
from ilpitp.dashboard.state.uploads import in_place_of, links_and_people
from ilpitp.dashboard.state.work import Work, project_of, work_of
from ilpitp.dashboard.state.workspace import GENERATED, Source, Workspace
from ilpitp.files.project import Upload, project_bytes, read_project
from ilpitp.paper import small_world
from ilpitp.progress import silent
from ilpitp.settings import Settings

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
    assert links_and_people([links, people][::order], silent).files() == (links, people)


@pytest.mark.parametrize("other", [CHAIN, Upload("strangers", b"from,to\nX,Y\nZ,Y\n")])
def test_two_files_of_links_are_refused(other):
    with pytest.raises(InputError, match="one at a time"):
        links_and_people([LINKS, other], silent)


def test_corrected_links_keep_their_meaning_but_not_the_old_encoding():
    options = {"direction": "influences", "encoding": "cp1252"}
    old = Source("", LINKS, options | {"nodes": Upload("people", PEOPLE["prices"])}).open()
    corrected = Upload("new", LINKS.content + "Zoë,Bo\n".encode())
    new, is_correction = in_place_of(old, Source("", corrected), silent)
    assert is_correction
    assert (new.network.direction, new.network.names[-1]) == ("influences", "Zoë")
    assert new.network.attributes["price"].tolist()[:4] == [1, 2, 3, 4]


def test_another_network_of_numbered_people_is_no_correction():
    old = Source("", Upload("a", b"1 2\n2 3\n3 4\n4 5\n"), {"direction": "influences"}).open()
    new, is_correction = in_place_of(old, Source("", Upload("b", b"1 3\n1 4\n2 5\n3 5\n")), silent)
    assert not is_correction
    assert new.source.options == {}


@pytest.mark.parametrize("two_way", [1, 0.5])
def test_a_generated_network_is_saved_whole(two_way):
    network = small_world(40, 4, 0.3, two_way)
    work = Work(Workspace("world", network, GENERATED), Settings(seed="7"))
    restored = work_of(read_project(project_bytes(project_of(work))))

    def arcs(of):
        return set(zip(of.names[of.followers.tails()], of.names[of.followers.heads], strict=True))

    assert arcs(restored.workspace.network) == arcs(network)
    assert restored.workspace.network.names.tolist() == network.names.tolist()
    assert restored.settings.seed == "7"
