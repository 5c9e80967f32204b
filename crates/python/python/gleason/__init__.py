"""Exact weight distributions, minimum distances and automorphism groups of binary linear codes.

>>> Code("eqr:23").weight_distribution()[8]
759
"""

from ._native import VERSION
from .code import Code
from .errors import CheckFailed, Error, NotProved, Unfinished
from .functions import chart, classify, crc, crc_profile, css, cyclic_codes, enumerators, merge, table, verify
from .results import Comparison, Distance, Distribution, Group, Record, Report, Review, Shadow, Table, Weight

__version__ = VERSION

__all__ = [
    "CheckFailed",
    "Code",
    "Comparison",
    "Distance",
    "Distribution",
    "Error",
    "Group",
    "NotProved",
    "Record",
    "Report",
    "Review",
    "Shadow",
    "Table",
    "Unfinished",
    "Weight",
    "chart",
    "classify",
    "crc",
    "crc_profile",
    "css",
    "cyclic_codes",
    "enumerators",
    "merge",
    "table",
    "verify",
]
