"""Draws the two pictures of docs/recipes.md, beside this file. Needs `pip install '.[vpype]'`."""

from pathlib import Path
from typing import Any

import numpy as np
import vpype_cli
from numpy.typing import NDArray

import replitour

HERE = Path(__file__).parent
EXAMPLES = HERE.parents[1] / "examples"

# A panel's size, the margin around it, and the room for its title.
WIDTH, HEIGHT, MARGIN, TITLE = 300, 240, 12, 24
INK, TRAVEL = "#1f2933", "#e4572e"
PALE, DEEP = np.array([244, 247, 251]), np.array([16, 66, 129])


def write(name: str, panels: dict[str, list[str]]) -> None:
    """Panels of SVG elements side by side, each under its title."""
    width, height = MARGIN + len(panels) * (WIDTH + MARGIN), TITLE + HEIGHT + 2 * MARGIN
    size = f'width="{width}" height="{height}"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="14">',
        f'<rect {size} fill="white"/>',
    ]
    for place, (title, elements) in enumerate(panels.items()):
        lines += [
            f'<g transform="translate({MARGIN + place * (WIDTH + MARGIN)} {MARGIN + TITLE})">',
            f'<text y="-10" fill="{INK}">{title}</text>',
            *elements,
            "</g>",
        ]
    (HERE / name).write_text("\n".join([*lines, "</svg>\n"]), encoding="utf-8")


def path(lines: Any, style: str) -> str:
    """vpype's lines as one element."""
    moves = ("M" + " ".join(f"{z.real:.1f},{z.imag:.1f}" for z in line) for line in lines)
    return f'<path fill="none" {style} d="{"".join(moves)}"/>'


def draw_strokes() -> None:
    panels = {}
    for title, commands in (("Before", ""), ("After", "replitour")):
        pipeline = f"read --quantization 2 '{EXAMPLES / 'garden.svg'}' {commands}"
        layer = vpype_cli.execute(pipeline).layers[1]
        panels[f"{title}: {layer.pen_up_length()[0]:,.0f} px with the pen up"] = [
            path(layer.pen_up_trajectories(), f'stroke="{TRAVEL}" stroke-width="0.9"'),
            path(layer, f'stroke="{INK}" stroke-width="1.5"'),
        ]
    write("strokes.svg", panels)


def cells(levels: NDArray[Any]) -> list[str]:
    """A heat map of whole numbers from 0 to 9, with one element for each."""
    rows, columns = levels.shape
    elements = [f'<g transform="scale({WIDTH / columns:.3f} {HEIGHT / rows:.3f})">']
    for level in np.unique(levels):
        colour = bytes(np.rint(PALE + (DEEP - PALE) * level / 9).astype(np.uint8)).hex()
        squares = "".join(f"M{x},{y}h1v1h-1z" for y, x in np.argwhere(levels == level))
        elements.append(f'<path fill="#{colour}" shape-rendering="crispEdges" d="{squares}"/>')
    return [*elements, "</g>"]


def draw_heat_map() -> None:
    genes = replitour.read(EXAMPLES / "genes.csv", format="vectors", metric="correlation")
    assert genes.points is not None
    levels = np.rint(9 * genes.points / genes.points.max())
    order = replitour.solve(genes, open=True).tour
    write("heat-map.svg", {"As listed": cells(levels), "In the tour's order": cells(levels[order])})


if __name__ == "__main__":
    draw_strokes()
    draw_heat_map()
