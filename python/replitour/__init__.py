"""A fast travelling-salesman solver built on interacting replicas.

>>> import replitour
>>> replitour.solve([(0, 0), (3, 4), (3, 0), (0, 4)]).length
14.0
"""

from . import _native, distributed
from ._batch import solve_many
from ._files import read
from ._inspection import Bubble, Inspection, Reliability, inspect
from ._native import NoTourError
from ._problem import Problem
from ._result import Progress, Result
from ._solve import merge, order_strokes, solve

__version__: str = _native.VERSION

__all__ = [
    "Bubble",
    "Inspection",
    "NoTourError",
    "Problem",
    "Progress",
    "Reliability",
    "Result",
    "distributed",
    "inspect",
    "merge",
    "order_strokes",
    "read",
    "solve",
    "solve_many",
]
