"""The plug-in, run by vpype itself."""

import itertools
from collections import Counter

import click
import numpy as np
import pytest
import vpype
from click.testing import CliRunner
from vpype_cli import cli, execute


@pytest.fixture
def drawing(random):
    """Two layers of open lines, rings, repeated lines and dots, and layers of one line and none."""
    document = vpype.Document(page_size=(200, 200))
    for layer in (1, 2):
        lines = [100 * random.random((2 + index % 4, 2)) @ [1, 1j] for index in range(40)]
        rings = [np.append(line, line[0]) for line in lines[:15]]
        document.add([*rings, *lines[15:], lines[20], [5j, 5j]], layer)
        document.layers[layer].set_property("vp_name", f"Pen {layer}")
        document.layers[layer].set_property("vp_color", vpype.Color(layer, 0, 0))
    document.add([[0, 1j]], 3)
    document.add([], 4)
    return document


def after(commands, document):
    copy = document.clone()
    for layer, lines in document.layers.items():
        copy[layer] = lines.clone(lines)
    return execute(commands, copy)


def ink(lines, form=frozenset):
    """For each line, how often it draws each segment."""
    segments = (Counter(map(form, itertools.pairwise(line.tolist()))) for line in lines)
    return Counter(frozenset(counts.items()) for counts in segments)


@pytest.mark.parametrize(("option", "form"), [("", frozenset), ("--keep-direction", tuple)])
def test_the_ink_and_the_layers_stay_and_the_travel_shrinks(drawing, option, form):
    result = after(f"replitour {option}", drawing)
    assert (list(result.layers), result.page_size) == ([1, 2, 3, 4], drawing.page_size)
    for layer, lines in drawing.layers.items():
        assert ink(result.layers[layer], form) == ink(lines, form)
        assert result.layers[layer].metadata == lines.metadata
    theirs = after("linesort --no-flip" if option else "linesort --two-opt", drawing)
    assert result.pen_up_length() < min(theirs.pen_up_length(), drawing.pen_up_length() / 3)


def test_only_the_layers_asked_for_change(drawing):
    result = after("replitour --layer 2 --effort quick --seed %lid% --threads 1", drawing)
    assert result.layers[1] == drawing.layers[1]
    assert result.layers[2].pen_up_length()[0] < drawing.layers[2].pen_up_length()[0]


def test_a_hurried_search_never_lengthens_the_travel(drawing):
    best = after("replitour", drawing)
    assert after("replitour --time-limit 0", drawing).pen_up_length() > best.pen_up_length()
    assert after("replitour --time-limit 0", best).layers == best.layers


def test_from_file_to_file(drawing, tmp_path):
    source, copy, target = (str(tmp_path / f"{name}.svg") for name in ("in", "copy", "out"))
    after(f"write '{source}'", drawing)
    assert CliRunner().invoke(cli, ["read", source, "replitour", "write", target]).exit_code == 0
    # Each writing rounds the coordinates.
    execute(f"read '{source}' write '{copy}'")
    before, written = (execute(f"read '{path}'") for path in (copy, target))
    assert written.pen_up_length() < before.pen_up_length() / 3
    for layer, lines in before.layers.items():
        assert ink(written.layers[layer]) == ink(lines)
        assert written.layers[layer].property("vp_name") == lines.property("vp_name")


def test_the_help_lists_it_and_a_bad_option_is_named(drawing):
    assert "replitour" in CliRunner().invoke(cli, ["--help"]).output
    assert "--keep-direction" in CliRunner().invoke(cli, ["replitour", "--help"]).output
    for option in ("--threads 0", "--time-limit -1", "--effort most"):
        with pytest.raises(click.ClickException, match=r"--(threads|time-limit)|'most'"):
            after(f"replitour {option}", drawing)
