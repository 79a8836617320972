import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from ilpitp.engine.cascades.spread import KernelModel, State, spread, undo
from tests import reference
from tests.strategies import alphas, any_networks


@given(any_networks(), alphas, st.data())
def test_seeds_add_up_and_undo_restores_each_state(network, alpha, data):
    seeds = data.draw(st.lists(st.integers(0, network.n_nodes - 1), min_size=1, max_size=4))
    followers = reference.follower_sets(network)
    model = KernelModel.of(network.model.at(alpha))
    state, top, history = State.at_rest(model), 0, []
    for count, seed in enumerate(seeds, start=1):
        history.append((top, state.need.copy()))
        top = spread(model, state, seed, top)
        assert sorted(state.trail[:top]) == sorted(
            reference.cascade(followers, seeds[:count], alpha)
        )
    for mark, need in reversed(history):
        undo(model, state, mark, top)
        top = mark
        assert np.array_equal(state.need, need)
