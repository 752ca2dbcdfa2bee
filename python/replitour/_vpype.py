"""The command that the extra `replitour[vpype]` adds to vpype."""

from typing import Any

import click
import vpype
import vpype_cli

from ._solve import order_strokes
from ._strokes import redrawn


def reorder(lines: vpype.LineCollection, **keywords: Any) -> vpype.LineCollection:
    """Order the lines of each layer to shorten the pen-up travel.

    An open line may be drawn backwards, and a closed one may start at any of its vertices. No
    segment is added, moved or dropped. A layer whose travel cannot be shortened stays as it is.
    """
    if len(lines) < 2:
        return lines
    try:
        plot = order_strokes(lines, open=True, **keywords)
    except ValueError as error:
        keyword, _, rest = str(error).partition(" ")
        subject = "--" + keyword.replace("_", "-") if keyword in keywords else keyword
        raise click.ClickException(f"replitour: {subject} {rest}") from None
    assert plot.entries is not None
    ways = zip(plot.order.tolist(), plot.entries.tolist(), strict=True)
    ordered = lines.clone(redrawn(lines[line], entry) for line, entry in ways)
    return ordered if ordered.pen_up_length()[0] < lines.pen_up_length()[0] else lines


_OPTIONS = [
    click.Option(["--keep-direction"], is_flag=True, help="Draw no line backwards."),
    click.Option(
        ["--effort"],
        type=vpype_cli.ChoiceType(["quick", "normal", "thorough"]),
        metavar="[quick|normal|thorough]",
        help="How long to search (default: normal).",
    ),
    click.Option(
        ["--time-limit"],
        type=vpype_cli.FloatType(),
        metavar="SECONDS",
        help="The time for each layer. Without --effort, it is used in full.",
    ),
    click.Option(["--seed"], type=vpype_cli.IntegerType(), help="The random seed (default: 1)."),
    click.Option(
        ["--threads"], type=vpype_cli.IntegerType(), help="The threads to use (default: all cores)."
    ),
]

command: Any = click.command("replitour", params=_OPTIONS)(vpype_cli.layer_processor(reorder))
command.help_group = "Plugins"
