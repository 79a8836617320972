"""What a person sees, read from a pseudo-terminal. The karate club's figures are the paper's."""

import os
import re
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from rich.cells import cell_len

from ilpitp.cli import main
from ilpitp.support.samples import sample_files

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")

KARATE = shlex.quote(str(sample_files("karate")[0]))
STYLE = re.compile(r"\x1b\[[0-9;]*m")


def drain(reader):
    received = b""
    with suppress(OSError):  # Linux's way of saying that the other end has closed.
        while piece := os.read(reader, 65536):
            received += piece
    os.close(reader)
    return received


@pytest.fixture
def terminal(monkeypatch, tmp_path):
    """Runs a command with both its streams on a terminal, and gives all that it was sent."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TERM", "xterm")

    def run(command, width=80, encoding="utf-8", status=0):
        reader, writer = os.openpty()
        with ThreadPoolExecutor(1) as pool:
            received = pool.submit(drain, reader)
            with (
                os.fdopen(writer, "w", encoding=encoding) as stream,
                monkeypatch.context() as patch,
            ):
                patch.setenv("COLUMNS", str(width))
                patch.setattr(sys, "stdout", stream)
                patch.setattr(sys, "stderr", stream)
                assert main(shlex.split(command)) == status
            return received.result().decode(encoding).replace("\r\n", "\n")

    return run


def words(shown):
    return " ".join(STYLE.sub("", shown).split())


def table_of(shown):
    """The header, the rule and the rows."""
    return next(part for part in STYLE.sub("", shown).split("\n\n") if "──" in part).splitlines()


def test_a_sentence_then_the_top_rows_aligned(terminal):
    shown = terminal(f"indices {KARATE} --alpha 1.5")
    assert "At α = 1.5, 5 people can start a cascade." in words(shown)
    header, _, *rows = table_of(shown)
    end = header.index("Reach") + len("Reach")
    reaches = [int(row[:end].split()[-1]) for row in rows]
    assert reaches[:5] == [33] * 5 and reaches == sorted(reaches, reverse=True)
    assert all(row[end - 1].isdigit() and row[end] == " " for row in rows)
    assert {row.split()[0] for row in rows[:5]} == {"1", "2", "3", "33", "34"}
    assert "12 of 34 rows by reach" in words(shown)


@pytest.mark.parametrize(
    ("command", "sentence"),
    [
        ("cascade FILE --alpha 3 --seed 34", "At α = 3, #34 reaches 20 people"),
        ("launchers FILE --alpha 1.5", "#2, costs 9 followers and reaches 33 people"),
        ("launchers FILE --alpha 1.5 --confidence 0.5", "the cheapest safe pick, "),
        ("sweep FILE --alphas 3,1.5", "5 people at α = 1.5 can start a cascade, and 2 people"),
        ("metrics FILE", "34 the most followers (17)."),
        ("campaign FILE --alpha 1.5 --coverage 1", "gets the message to 34 people"),
        ("protect FILE --alpha 3 --size 1 --seed 34", "cuts the rumour’s reach from 20 to"),
        ("simulate FILE --model ic --probability 1 --trials 2", "100% of the others on average"),
        ("fit FILE adopters.txt", "too thin to show whether the model fits"),
        ("generate -n 20 -k 4", "The network has 20 people and 40 mutual links."),
    ],
)
def test_every_command_answers(terminal, tmp_path, command, sentence):
    (tmp_path / "adopters.txt").write_text("34\n33\n9\n")
    shown = terminal(command.replace("FILE", KARATE))
    assert sentence in words(shown)
    assert len(table_of(shown)) > 2 and "node," not in shown


def test_an_empty_answer_is_a_sentence_alone(terminal):
    shown = terminal(f"launchers {KARATE} --alpha 50")
    assert "there is no launcher to offer" in words(shown) and "──" not in shown


def test_csv_on_request_is_what_a_pipe_gets(terminal, capsys, tmp_path):
    command = f"indices {KARATE} --alpha 1.5"
    assert main(shlex.split(command)) == 0
    piped = capsys.readouterr().out
    assert piped.startswith("node,degree,") and terminal(f"{command} -o -").endswith(piped)
    assert "──" not in terminal(f"{command} -o out.csv")
    assert (tmp_path / "out.csv").read_text() == piped


@pytest.mark.parametrize("width", [30, 50, 80, 200])
def test_long_names_fit_and_stay_distinct(terminal, tmp_path, width):
    start = "International Institute of Public Health, "
    fans = [f"{start}{part} Office" for part in ("North", "South")] + [
        "山田太郎" * 9 + n for n in "一二"
    ]
    rows = "".join(f'"{fan}",Ana\n' for fan in fans)
    (tmp_path / "links.csv").write_text(f"follower,followed\n{rows}", encoding="utf-8")
    lines = table_of(terminal("indices links.csv --alpha 1", width))
    assert len({cell_len(line) for line in lines}) == 1 and cell_len(lines[0]) <= width
    assert len({line.split("  ")[0] for line in lines[2:]}) == len(lines) - 2 == 5


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("indices links.csv --alpha 1", 0),
        ("indices links.csv --alpha 1 -o -", 0),
        ("campaign links.csv --alpha 1 --coverage 1", 0),
        ("info links.csv", 0),
        ("cascade links.csv --alpha 1 --seed Ana", 2),
    ],
)
def test_a_name_is_never_markup_or_a_code(terminal, tmp_path, command, status):
    name = "[/red]:smile:<b>Ana\x1b]0;title\x07\x1b[2J\x9b2J\u202e"
    text = f'follower,followed,"\x1b[2J"\nBo,"{name}",\nCy,"{name}",\n'
    (tmp_path / "links.csv").write_text(text, encoding="utf-8")
    shown = STYLE.sub("", terminal(command, 200, status=status))
    assert "[/red]:smile:<b>Ana" in shown and not re.search("[\x1b\x07\x9b\u202e]", shown)


def test_a_terminal_with_no_greek(terminal):
    assert "5 people can start" in words(terminal(f"indices {KARATE} --alpha 1.5", 80, "latin-1"))
