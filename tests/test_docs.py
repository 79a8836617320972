"""The manual's examples run, its links and pictures exist, and it names all that is public."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import ilpitp
from ilpitp.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"^```(python|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page", [p for p in PAGES if EXAMPLE.search(text_of(p))], ids=lambda p: p.name
)
def test_examples_run(page, tmp_path, monkeypatch, capsys):
    """Run each Python block, and each `ilpitp` line of a console block.

    The lines after a command, up to the next command or to `...`, must begin its output.
    """
    shutil.copytree(ROOT / "sample_data", tmp_path / "sample_data")
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for language, block in EXAMPLE.findall(text_of(page)):
        if language == "python":
            exec(compile(block, page.name, "exec"), namespace)
            continue
        for example in re.split(r"^ilpitp ", block.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
            command, _, shown = example.partition("\n")
            capsys.readouterr()
            assert main(shlex.split(command, comments=True)) == 0, command
            printed = capsys.readouterr().out.replace("\r\n", "\n")
            assert printed.startswith(shown.partition("...\n")[0].strip()), command


@pytest.mark.parametrize(
    "page",
    [*PAGES, ROOT / "CONTRIBUTING.md", ROOT / "sample_data" / "README.md"],
    ids=lambda p: str(p.relative_to(ROOT)),
)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors_of(target), f"{path}#{anchor}"


def test_the_pictures_are_those_that_the_pages_show():
    shown = {name for page in PAGES for name in re.findall(r"images/([\w.-]+)", text_of(page))}
    assert shown == {picture.name for picture in (ROOT / "docs" / "images").iterdir()}


def test_the_readme_links_to_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name}" not in text_of(PAGES[0])] == []


def test_the_reference_names_every_public_name():
    named = re.findall(r"`(\w+)", text_of(ROOT / "docs" / "reference.md"))
    assert set(ilpitp.__all__) <= set(named)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), flags=re.MULTILINE)
    return [re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings]
