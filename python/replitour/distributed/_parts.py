"""Cuts a huge problem into parts, and puts a part's tour back."""

from dataclasses import dataclass

import numpy as np

from .. import _native
from .._arrays import Indices, Reals
from .._problem import Problem


class Map:
    """A problem of points, in the form that cutting needs."""

    def __init__(self, problem: Problem) -> None:
        self.points, self.metric = problem._numbers(), problem.metric
        self.is_open, _, _, fixed, forbidden = problem._native.constraints()
        self.fixed = np.array(fixed, dtype=np.intp).reshape(-1, 2)
        self.forbidden = np.array(forbidden, dtype=np.intp).reshape(-1, 2)
        is_globe = self.metric in ("great-circle", "geo", "geom")
        self._space = _on_the_sphere(self.points) if is_globe else self.points

    def cells(self, count: int, random: np.random.Generator) -> list[Indices]:
        """Compact groups of about equal size that hold each city once, different at each call."""
        return self._divide(np.arange(len(self.points)), count, random)

    def _divide(self, cities: Indices, count: int, random: np.random.Generator) -> list[Indices]:
        if count == 1:
            return [cities]
        # The longest of a few random chords tends to run along the cell, and the cut crosses it.
        ends = self._space[random.choice(cities, (2, 4))]
        chords = ends[0] - ends[1]
        chord = chords[np.abs(chords).sum(axis=1).argmax()]
        along = (self._space[cities] * (chord / (np.abs(chord).max() or 1))).sum(axis=1)
        # Uneven shares keep the cuts of different passes from all meeting in the middle.
        first = int(random.integers(max(1, count // 3), count // 2 + 1))
        split = len(cities) * first // count
        near, far = np.split(cities[along.argpartition(split)], [split])
        return self._divide(near, first, random) + self._divide(far, count - first, random)


@dataclass(frozen=True)
class Cut:
    """Where a part lies in a tour.

    The part's city i is at `places[i]` of `tour`, so its own tour is 0, 1, 2 and so on. For each i
    in `exits`, a fixed edge from i to the next stands for the stretch of `tour` between them.
    """

    tour: Indices
    places: Indices
    exits: Indices
    is_open: bool

    def expand(self, order: Indices) -> Indices:
        """The whole tour, with the part's cities in a new `order` that has its fixed edges."""
        size, cities = len(order), len(self.tour)
        rank = np.empty_like(order)
        rank[order] = np.arange(size)
        stretches = {}
        for leaves in self.exits:
            enters = (leaves + 1) % size
            past = self.places[enters] + (0 if enters else cities)
            stretch = np.arange(self.places[leaves] + 1, past) % cities
            if (rank[leaves] + 1) % size == rank[enters]:
                stretches[rank[leaves] + 1] = stretch
            else:
                stretches[rank[enters] + 1] = stretch[::-1]
        breaks = sorted(stretches)
        *runs, last = np.split(self.places[order], breaks)
        pieces = [piece for run, at in zip(runs, breaks) for piece in (run, stretches[at])]
        places = np.concatenate([*pieces, last])
        # A path's ends are the two sides of a fixed edge, and the loop is opened there again.
        places = np.roll(places, -places.argmin())
        if self.is_open and places[-1] != cities - 1:
            places = np.roll(places[::-1], 1)
        whole: Indices = self.tour[places]
        return whole


def cut(whole: Map, tour: Indices, cell: Indices) -> tuple[Problem, Cut]:
    """The loop through a cell of three cities or more, with the rest of `tour` held fixed."""
    cities, size = len(tour), len(cell)
    number = np.full(cities, -1)
    number[cell] = 0
    places = np.flatnonzero(number[tour] == 0)
    number[tour[places]] = np.arange(size)
    is_exit = np.diff(places, append=places[0] + cities) != 1
    is_exit[-1] |= whole.is_open
    exits = np.flatnonzero(is_exit)

    def within(edges: Indices) -> set[tuple[int, int]]:
        inner = np.sort(number[edges], axis=1)
        return {(a, b) for a, b in inner[inner[:, 0] >= 0].tolist()}

    stretches = within(tour[places[np.column_stack([exits, (exits + 1) % size])]])
    # The user has had any warnings about these points.
    points = whole.points[tour[places]]
    part = Problem(
        Problem._of(_native.from_vectors(points, None, {"metric": whole.metric}, is_new=False)),
        fix=stretches | within(whole.fixed),
        forbid=within(whole.forbidden) - stretches,
    )
    return part, Cut(tour, places, exits, whole.is_open)


def _on_the_sphere(points: Reals) -> Reals:
    latitude, longitude = np.radians(points).T
    ring = np.cos(latitude)
    return np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)])
