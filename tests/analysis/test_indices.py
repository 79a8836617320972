from hypothesis import given

from ilpitp.analysis.indices import compute_indices
from tests import reference
from tests.strategies import alphas, any_networks


@given(any_networks(), alphas)
def test_agrees_with_the_papers_pseudocode(network, alpha):
    result = compute_indices(network, alpha)
    assert (result.reach.tolist(), result.reached_by.tolist()) == reference.indices(network, alpha)
