"""The README and the pages under docs/, followed as a reader would."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import replitour

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def commands(page):
    """The blocks that use the command. The others install, build or run benchmarks."""
    return [
        block
        for block in blocks(page, "sh")
        if re.search(r"^(replitour|vpype|ln) ", block, re.MULTILINE)
    ]


def has_examples(page):
    return commands(page) or blocks(page, "python")


@pytest.mark.skipif(os.name != "posix", reason="the examples are for a POSIX shell")
@pytest.mark.parametrize("page", list(filter(has_examples, PAGES)), ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, request):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    folders = [sysconfig.get_path("scripts"), tmp_path / ".local/bin", os.environ["PATH"]]
    environment = os.environ | {"HOME": str(tmp_path), "PATH": ":".join(map(str, folders))}
    script = "\n".join(blocks(page, "python"))
    if "tcp://head:8786" in script:
        address = request.getfixturevalue("client").scheduler.address
        script = script.replace("tcp://head:8786", address)
    for command in [["bash", "-ec", "\n".join(commands(page))], [sys.executable, "-c", script]]:
        subprocess.run(command, cwd=tmp_path, env=environment, check=True, timeout=300)


def test_the_examples_are_found():
    lines = "\n".join(commands(ROOT / "docs/recipes.md")).splitlines()
    assert sum(line.startswith("replitour ") for line in lines) >= 4
    assert blocks(ROOT / "docs/python.md", "python")


def test_the_tables_shown_are_read(tmp_path):
    tables = [table for page in PAGES for table in blocks(page, "csv")]
    assert tables
    on_request = {
        "gene,t0,t1,t2,t3": {"format": "vectors"},
        "name,x1,y1,x2,y2": {"strokes": True},
        "name,lat,lon,opens,closes,service (min),after": {"windows": True, "speed": "30km/h"},
    }
    for table in tables:
        (tmp_path / "table").write_text(table, encoding="utf-8")
        header, *rows = table.splitlines()
        assert replitour.read(tmp_path / "table", **on_request.get(header, {})).cities == len(rows)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    for path, anchor in links:
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings
            ]
