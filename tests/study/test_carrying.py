"""Choices hold people, whatever becomes of their names, and nothing is cancelled in silence."""

from dataclasses import replace

import pytest

from ilpitp import InputError
from ilpitp.analysis.communities import COMMUNITY
from ilpitp.study import teams
from ilpitp.study.carrying import on_revised
from ilpitp.study.dataset import Source
from tests.study.examples import KARATE, file, study_of

STAR = file("follower,followed,weight\nAna,Hub,2\nBo,Hub,2\nCy,Hub,1\n")


def names_for(template):
    return file("id,name\n" + "".join(f"{n},{template(n)}\n" for n in range(1, 35)))


def revised(study, **changes):
    return on_revised(study, replace(study.dataset.source, **changes).open(earlier=study.dataset))


def graphml(*labels):
    nodes = [
        f'<node id="n{at}"><data key="l">{name}</data></node>' for at, name in enumerate(labels)
    ]
    edges = [f'<edge source="n0" target="n{at}"/>' for at in range(1, len(labels))]
    key = '<key id="l" for="node" attr.name="label" attr.type="string"/>'
    body = f'<graph edgedefault="undirected">{"".join(nodes + edges)}</graph>'
    return file(f"<graphml>{key}{body}</graphml>", "export.graphml")


@pytest.mark.parametrize("template", ["Member {}".format, lambda n: 35 - n], ids=["words", "ids"])
def test_names_come_and_go_and_the_same_people_stay_chosen(template):
    plain = study_of(KARATE).choose(alpha=1.5, excluded=["2"], blocked=["17"], seed="3")
    named, notes = revised(plain, people=names_for(template))
    assert (named.dataset.names(named.settings.excluded), notes) == ([str(template(2))], [])
    assert named.advice(with_chances=False).pick == plain.dataset.network.index_of("3")
    assert named.network.model.blocked.tolist() == plain.network.model.blocked.tolist()
    assert revised(named, people=None).study.settings == plain.settings


def test_an_export_that_numbers_people_afresh_is_matched_by_name():
    study = study_of(graphml("Hub", "Ana", "Bo", "Cy")).choose(excluded=["Ana", "Cy"])
    again = revised(study, links=graphml("Hub", "Bo", "Ana", "Di")).study
    assert again.dataset.names(again.settings.excluded) == ["Ana"]
    assert again.absences() == ['Chosen as excluded, but not in the network: "Cy".']
    back = revised(again, links=graphml("Hub", "Cy", "Ana", "Bo")).study
    assert back.dataset.names(back.settings.excluded) == ["Ana", "Cy"]


def test_someone_filtered_out_is_mentioned_and_counts_again_on_their_return():
    study = study_of(STAR, drop_isolated=True).choose(blocked=["Cy"])
    strong = revised(study, options={"min_weight": 2, "drop_isolated": True}).study
    assert strong.absences() == ['Chosen as blocked, but not in the network: "Cy".']
    again = revised(strong, options={}).study
    assert (again.absences(), again.indices.best_reach) == ([], 2)


def test_a_community_stays_the_audience_under_its_new_name():
    study = study_of(KARATE)
    study = study.choose(coverage=1, audience=(COMMUNITY, study.groups(COMMUNITY).names[1]))
    named, notes = revised(study, people=names_for("Member {}".format))
    assert "Member" in named.settings.audience[1] and not notes
    assert (named.get(teams.terms).is_audience == study.get(teams.terms).is_audience).all()


def test_columns_that_have_gone_are_set_aside_aloud():
    table = file("name,fee,fans,town\nAna,1,50,x\nBo,2,60,y\nHub,3,70,x\n")
    study = study_of(STAR, table).choose(price="fee", strength="fans", audience=("town", "x"))
    bare, notes = revised(study, people=None)
    assert (bare.settings.price, bare.settings.strength, bare.settings.audience) == (None,) * 3
    assert ['"fans"' in notes[0], '"fee"' in notes[1], '"town"' in notes[2]] == [True] * 3


def test_a_column_that_cannot_be_used_cannot_be_chosen():
    study = study_of(STAR, file("name,cost\nAna,low\nBo,high\nHub,medium\n"))
    for choice, message in ("price", "No node has a usable price"), ("strength", "cannot be"):
        with pytest.raises(InputError, match=message):
            study.choose(**{choice: "cost"})


def test_a_team_lasts_just_as_long_as_its_terms():
    study = study_of(KARATE).choose(alpha=3, coverage=0.5).choose(team=["1"])
    assert study.choose(title="T", min_ilp=0.3, alpha="6/2", seed="2").settings.team
    for change in {"excluded": ["5"]}, {"blocked": ["5"]}, {"alpha": 2}, {"max_seeds": 4}:
        assert study.choose(**change).settings.team is None
    other, notes = revised(study, options={"direction": "follows"})
    assert other.settings.team is None and "team" in notes[0]


def test_a_filter_a_direction_or_a_table_of_people_does_not_read_the_links_again(tmp_path):
    path = tmp_path / "links.csv"
    path.write_text("from,to,weight\na,b,1\nb,c,3\n")
    source = Source("links", path)
    first = source.open()
    path.write_text("from,to,weight\nx,y,5\n")
    strong = source.changed(min_weight=2, direction="follows").open(earlier=first)
    assert (strong.network.names.tolist(), strong.network.n_arcs) == (["a", "b", "c"], 1)
    named = strong.source.with_people(file("id,name\na,Ana\nb,Bo\n")).open(earlier=strong)
    assert (named.network.names.tolist(), named.network.n_arcs) == (["Ana", "Bo", "c"], 1)
    assert source.open(earlier=named).network.notes == first.network.notes
    assert source.changed(source="to").open(earlier=strong).network.n_nodes == 2


def test_the_weights_of_a_mutual_pair_are_added_both_ways():
    links = file("from,to,weight\na,b,1\nb,a,2\nb,c,2\n")
    network = study_of(links, direction="mutual").dataset.network
    assert network.weights.tolist() == [3, 3, 2, 2]
    strong = study_of(links, direction="mutual", min_weight=3).dataset.network
    assert strong.degree.tolist() == [1, 1, 0]
