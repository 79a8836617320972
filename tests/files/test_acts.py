"""A network's history of acts."""

import pickle

import numpy as np
import pytest

from ilpitp import InputError
from tests.files.examples import read

LOG = """follower,followed,time,post
Bo,Ana,1,p1
Cy,Ana,2,p1
Dee,Dee,3,p2
Bo,Ana,4,p3
Cy,Bo,,
"""


def history(network):
    """Each act by name, with its post as the number of the first act on that post."""
    acts, names = network.acts, network.names
    codes = [-1] * len(acts) if acts.post is None else acts.post.tolist()
    times = [None if np.isnan(time) else time for time in acts.time]
    posts = [codes.index(code) if code >= 0 else None for code in codes]
    return list(zip(names[acts.follower], names[acts.followed], times, posts, strict=True))


ACTS = [("Bo", "Ana", 1, 0), ("Cy", "Ana", 2, 0), ("Bo", "Ana", 4, 2), ("Cy", "Bo", None, None)]
REVERSED = [(b, a, time, post) for a, b, time, post in ACTS]


@pytest.mark.parametrize(
    ("direction", "expected"),
    [("follows", ACTS), ("influences", REVERSED), ("mutual", ACTS + REVERSED)],
)
def test_each_row_is_an_act_under_any_direction(direction, expected):
    assert history(read(LOG, direction=direction, keep_loops=True).network) == expected


def test_acts_follow_the_filters_and_the_dropped_nodes():
    log = LOG.replace("post\n", "post\nEd,Flo,0,p0\n")
    network = read(log, direction=None, since=2, drop_isolated=True).network
    assert history(network) == [("Cy", "Ana", 2, 0), ("Bo", "Ana", 4, 1)]


def test_a_link_declared_two_way_is_both_acts():
    network = read("source,target,type,time\nA,B,Directed,1\nB,C,Undirected,2\n").network
    assert [act[:3] for act in history(network)] == [("B", "A", 1), ("C", "B", 2), ("B", "C", 2)]


def test_acts_outlive_a_new_model_an_attribute_and_pickling():
    network = read(LOG, direction=None).network
    changed = network.with_model(blocked="Bo").with_attribute("price", 1)
    assert history(pickle.loads(pickle.dumps(changed))) == ACTS


def test_there_are_no_acts_without_times_and_no_posts_without_a_column():
    assert read("a,b\nb,c\n").network.acts is None
    renamed = LOG.replace("post", "about")
    assert read(renamed).network.acts.post is None
    assert history(read(renamed, direction=None, post="about").network) == ACTS


def test_unclear_dates_are_refused_only_when_asked_for():
    log = "from,to,date\nBo,Ana,01/02/2024\nCy,Ana,03/02/2024\n"
    for acts in read(log).network.acts, pickle.loads(pickle.dumps(read(log).network)).acts:
        assert len(acts) == 2
        with pytest.raises(InputError, match="day or its month first"):
            _ = acts.time
    assert np.diff(read(log, dates="day-first").network.acts.time) == 2 * 86_400


def test_in_posts_an_act_is_on_the_post_that_it_retweets_or_answers():
    posts = (
        "id,time,author,reply_to_status_id,retweeted_status_id,text\n"
        "11,1,ana,,,Hello\n12,2,bo,11,,Ask @cy\n13,3,cy,,11,RT @Ana: Hello\n14,4,ana,12,,No\n"
    )
    assert history(read(posts, direction=None).network) == [
        ("bo", "ana", 2, 0),
        ("bo", "cy", 2, None),
        ("cy", "ana", 3, 0),
        ("ana", "bo", 4, 3),
    ]


def test_retweets_with_no_id_are_on_one_post_if_their_text_is_the_same():
    posts = "time,author,text\n1,bo,RT @ana: Hi\n2,cy,RT @ana: Bye\n3,dee,RT @ana: Hi\n"
    assert [act[3] for act in history(read(posts, direction=None).network)] == [0, 1, 0]
