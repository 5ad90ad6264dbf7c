"""Parts of figures: plain dictionaries that plotly.js and plotly.graph_objects both accept."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

Figure = dict[str, Any]
Trace = dict[str, Any]
Values = Iterable[float | None]

# Each has a contrast of at least 3:1 on both the light and the dark background.
COLOURS = (
    "#2f7fd1", "#d9661f", "#2a9563", "#b95fc4", "#d94f6b",
    "#1a94a6", "#a3821a", "#8375e0", "#a8745a", "#6f9420",
)  # fmt: skip
GREY = "#848b94"
_DASHES = ("solid", "dash", "dot", "dashdot")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down")


def colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def escape(text: str) -> str:
    """Escape HTML. Importing html.escape would add 45 kB to the browser's download."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def subscripts(text: str) -> str:
    """Escape text, and set what follows an underscore as a subscript.

    >>> subscripts("a_w < 1")
    'a<sub>w</sub> &lt; 1'
    """
    return re.sub(r"(?<![\w])(\w{1,2})_(\w{1,3})\b", r"\1<sub>\2</sub>", escape(text))


def formula_html(formula: str) -> str:
    """A formula with its counts as HTML subscripts.

    >>> formula_html("cis-[Co(NH3)5F]Cl2")
    '<i>cis</i>-[Co(NH<sub>3</sub>)<sub>5</sub>F]Cl<sub>2</sub>'
    """
    lowered = re.sub(r"(?<=[A-Za-z)\]])(\d+)", r"<sub>\1</sub>", escape(formula))
    return re.sub(r"^(cis|trans)-", r"<i>\1</i>-", lowered)


def formula_text(formula: str) -> str:
    """A formula with subscript characters, for places that cannot take HTML."""
    return formula.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def line(name: str, x: Values, y: Values, index: int = 0, **options: Any) -> Trace:
    """A curve in the `index`th style. Names are HTML: escape what a user wrote."""
    style = {"color": colour(index), "dash": _DASHES[index // len(COLOURS) % len(_DASHES)]}
    return _trace("lines", name, x, y) | {"line": style | {"width": 2}} | options


def points(
    name: str, x: Values, y: Values, index: int = 0, hollow: bool = False, **options: Any
) -> Trace:
    symbol = _SYMBOLS[index % len(_SYMBOLS)] + ("-open" if hollow else "")
    marker = {"color": colour(index), "symbol": symbol, "size": 7}
    return _trace("markers", name, x, y) | {"marker": marker} | options


def band(
    name: str, x: Sequence[float], low: Sequence[float], high: Sequence[float], **options: Any
) -> Trace:
    """The shaded area between two curves."""
    outline = _trace("lines", name, [*x, *x[::-1]], [*low, *high[::-1]])
    shading = {"fill": "toself", "fillcolor": "rgba(47,127,209,0.22)", "line": {"width": 0}}
    return outline | shading | {"hoverinfo": "skip"} | options


def vertical_line(x: float, label: str) -> dict[str, Any]:
    """A labelled mark across the whole height, for a figure's `shapes`."""
    return {
        "type": "line",
        "x0": x,
        "x1": x,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": {"color": GREY, "dash": "dot", "width": 1.5},
        "label": {"text": label, "textposition": "middle", "yanchor": "bottom"},
    }


def figure(
    traces: Iterable[Trace],
    x_title: str,
    y_title: str,
    *,
    log_x: bool = False,
    log_y: bool = False,
    residual_title: str = "",
    **layout: Any,
) -> Figure:
    """A whole figure. With `residual_title`, traces that have yaxis="y2" go in a panel below."""
    axes = {"xaxis": _axis(x_title, log_x), "yaxis": _axis(y_title, log_y)}
    if residual_title:
        axes["xaxis"]["anchor"] = "y2"
        axes["yaxis"]["domain"] = [0.32, 1]
        axes["yaxis2"] = _axis(residual_title, log=False) | {"domain": [0, 0.26], "zeroline": True}
    return {"data": list(traces), "layout": axes | layout}


def _axis(title: str, log: bool) -> dict[str, Any]:
    return {"title": {"text": subscripts(title)}, "type": "log" if log else "linear"}


def _trace(mode: str, name: str, x: Values, y: Values) -> Trace:
    return {"type": "scatter", "mode": mode, "name": name, "x": _short(x), "y": _short(y)}


def _short(values: Values) -> list[float | None]:
    return [None if value is None else float(f"{value:.7g}") for value in values]
