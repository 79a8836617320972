"""Each puzzle can be solved, but not by just any link. Reaches are the naive reference's."""

from itertools import combinations, permutations

import pytest

from ilpitp import compute_indices
from ilpitp.lessons.puzzles import ALPHA, PEOPLE, PUZZLE_LINKS, PUZZLES, network_of
from tests import reference

NEW = sorted({one + other for one, other in permutations(PEOPLE, 2)} - PUZZLE_LINKS)


def reach(person, links):
    seeds = {PEOPLE.index(person)}
    return len(reference.cascade(reference.follower_sets(network_of(links)), seeds, ALPHA) - seeds)


@pytest.mark.parametrize(
    ("title", "links", "is_met"),
    [
        ("The underdog", [it for it in NEW if it[0] == "H"], lambda it: reach("H", it) >= 5),
        ("Everyone", NEW, lambda it: reach("A", it) == 7),
        ("The bottleneck", NEW, lambda it: reach("A", it) <= 2),
    ],
)
def test_a_few_answers_are_right(title, links, is_met):
    puzzle = PUZZLES[title]
    tries = [PUZZLE_LINKS.union(new) for new in combinations(links, puzzle.new_links)]
    solved = [it for it in tries if puzzle.is_met(compute_indices(network_of(it), ALPHA))]
    assert solved == [it for it in tries if is_met(it)]
    assert 0 < len(solved) < len(tries) / 4
    assert all(map(puzzle.keeps_to_rules, solved)) and not is_met(PUZZLE_LINKS)
