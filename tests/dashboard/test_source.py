from ilpitp.dashboard.state.workspace import Source


def test_a_filter_or_a_direction_does_not_read_the_file_again(tmp_path):
    path = tmp_path / "links.csv"
    path.write_text("from,to,weight\na,b,1\nb,c,3\n")
    source = Source("links", path)
    first = source.open()
    path.write_text("from,to,weight\nx,y,5\n")
    strong = source.changed(min_weight=2, direction="follows").open(earlier=first)
    assert (strong.network.names.tolist(), strong.network.n_arcs) == (["a", "b", "c"], 1)
    assert source.changed(source="to").open(earlier=strong).network.n_nodes == 2
