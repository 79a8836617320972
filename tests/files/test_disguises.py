"""Whatever its headings and its other columns, a table is read rightly or the reader says so."""

from collections import Counter

import pytest

from tests.files.disguises import LAYOUTS, disguised, verdict

FILES = 40


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_disguised_network_is_never_silently_wrong_and_mostly_right(layout):
    verdicts = Counter(verdict(disguised(layout, seed)) for seed in range(FILES))
    assert not verdicts["silently wrong"]
    assert verdicts["right"] >= 0.85 * FILES, verdicts
