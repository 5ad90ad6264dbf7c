"""A `Fit` as a dictionary and in a notebook."""

import json
from typing import Any

from ...fitting.fit import Fit
from ...fitting.save import saved_fit
from ..result import preformatted
from . import report


def as_json(fit: Fit) -> dict[str, Any]:
    return dict(json.loads(saved_fit.dumps(fit._analysis)))


def as_html(fit: Fit) -> str:
    return preformatted(report.as_text(fit._analysis, with_points=False, with_comparison=False))
