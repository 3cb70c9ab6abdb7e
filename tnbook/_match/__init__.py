"""The one rule by which an argument finds its nodes, its contacts or its slots.

What has labels is matched by label. What has none is taken in the network's own order. Where two readings
fit and differ, the documented one is kept and a warning shows how to say either.
"""

from ._node_sets import counts_rows, doubt_dates, labels, node_set, positions
from ._node_values import node_columns, node_table, node_values, with_labels
from ._per_contact import contact_values
from ._times import is_duration, seconds

__all__ = [
    "contact_values",
    "counts_rows",
    "doubt_dates",
    "is_duration",
    "labels",
    "node_columns",
    "node_set",
    "node_table",
    "node_values",
    "positions",
    "seconds",
    "with_labels",
]
