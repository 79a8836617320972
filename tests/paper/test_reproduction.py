import io

import pandas as pd
import pytest

from ilpitp.cli import main
from ilpitp.paper.reproduction import find_real_networks
from tests.public_networks import LISTED


def run(capsys, *options):
    assert main(["reproduce", *options]) == 0
    printed = capsys.readouterr()
    return pd.read_csv(io.StringIO(printed.out)), printed.err


def test_the_small_worlds_need_no_data(capsys, tmp_path, monkeypatch):
    monkeypatch.setenv("ILPITP_CACHE", str(tmp_path / "none"))
    table, notes = run(capsys)
    assert "--data" in notes
    shares = table[table["measure"] == "strong_influencers_pct"]
    assert (shares["network"].nunique(), len(shares)) == (9, 27)
    is_disputed = (shares["alpha"] == 1.5) & ~shares["network"].str.endswith("-100")
    assert shares.loc[~is_disputed, "difference"].abs().max() < 2


def test_the_real_networks_differ_only_in_the_errata(capsys, public):
    (folder,) = {public(name).parents[1] for name in LISTED if name.startswith("paper/")}
    table, notes = run(capsys, "--data", str(folder), "--random-seed", "1", "--no-guard")
    assert notes.count("left out") == notes.count("Ning is left out") == 1
    real = table[~table["network"].str.startswith("WS")]
    assert len(real) == 5 * (4 + 4 * 4)
    differing = real[real["difference"] != 0]
    assert differing[["network", "measure", "ours"]].to_numpy().tolist() == [
        ["Hamsterster", "min_degree", 1],
        ["ego-Facebook", "mtbp", pytest.approx(0.3635)],
    ]
    assert differing["note"].str.startswith("Erratum").all()


def test_a_wrong_file_is_reported_and_left_out(tmp_path):
    (tmp_path / "CollegeMsg.txt").write_text("1 2\n2 3\n")
    found, notes = find_real_networks(tmp_path)
    assert not found
    assert sum("where CollegeMsg has 1,899" in note for note in notes) == 1


def test_a_missing_folder(capsys, tmp_path):
    assert main(["reproduce", "--data", str(tmp_path / "none")]) == 2
    assert "not a folder" in capsys.readouterr().err
