"""A figure dictionary as SVG, so that a plot shows before Plotly loads and without JavaScript.

Positions are percentages: the plot fills any width while its text keeps its size.
"""

import math
import re
from collections.abc import Iterator
from html import escape
from typing import Any

from electrocalc.typography import minus
from electrocalc.views.figures import Figure, Trace

from .markup import Html

_DASHES = {"dash": "7 5", "dot": "2 4", "dashdot": "7 4 2 4"}


class _Scale:
    """Maps data to a stretch of the plot, from `start` to `end` per cent."""

    def __init__(self, axis: dict[str, Any], values: list[Any], start: float, end: float) -> None:
        self.title: str = axis.get("title", {}).get("text", "")
        self.log, self.start, self.end = axis.get("type") == "log", start, end
        known = [self._linear(v) for v in values if self.shows(v)] or [0.0]
        margin = 0.04 * ((max(known) - min(known)) or abs(known[0]) or 1)
        limits: tuple[float, float] = axis.get("range") or (
            min(known) - margin,
            max(known) + margin,
        )
        self.low, self.high = limits

    def shows(self, value: float | None) -> bool:
        return value is not None and (value > 0 or not self.log)

    def __call__(self, value: float) -> float:
        share = (self._linear(value) - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 2)

    def ticks(self) -> list[float]:
        rough = (self.high - self.low) / max(abs(self.end - self.start) / 14, 5)
        power = 10 ** math.floor(math.log10(rough))
        step = next(power * k for k in (1, 2, 5, 10) if power * k >= rough)
        step = math.ceil(step) if self.log else step
        steps = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        return [10 ** (i * step) if self.log else i * step for i in steps]

    def _linear(self, value: float) -> float:
        return math.log10(value) if self.log else value


def static_plot(figure: Figure, description: str) -> Html:
    """A box that the script function `draw` can later fill with the live figure."""
    layout, traces = figure["layout"], figure["data"]
    x = _Scale(layout["xaxis"], [v for trace in traces for v in trace["x"]], 0, 100)
    parts = [f'<text x="50%" y="100%" dy="38">{_svg_text(x.title)}</text>']
    parts += [f'<text x="{x(t)}%" y="100%" dy="18">{_tick(t)}</text>' for t in x.ticks()]
    for name in ("y", "y2"):
        if axis := layout.get(name.replace("y", "yaxis")):
            labels = layout.get("annotations", []) if name == "y" else []
            parts += _panel(axis, [t for t in traces if t.get("yaxis", "y") == name], labels, x)
    for shape in layout.get("shapes", []):
        if shape["type"] == "line" and shape.get("yref") == "paper":
            at = f"{x(shape['x0'])}%"
            parts.append(f'<line class="mark" x1="{at}" x2="{at}" y1="0" y2="100%"/>')
            parts.append(_upright(at, 35, -5, shape.get("label", {}).get("text", "")))
    tall = " ec-figure--tall" if "yaxis2" in layout else ""
    return Html(
        f'<div class="ec-figure{tall}" role="group" aria-label="{escape(description)}">'
        f'<div class="ec-static"><svg aria-hidden="true">{"".join(parts)}</svg></div>'
        f"{_legend(traces)}</div>"
    )


def _panel(
    axis: dict[str, Any], traces: list[Trace], labels: list[dict[str, Any]], x: _Scale
) -> Iterator[str]:
    bottom, top = (100 - 100 * edge for edge in axis.get("domain", (0, 1)))
    y = _Scale(axis, [v for trace in traces for v in trace["y"]], bottom, top)
    yield f'<rect y="{top:g}%" width="100%" height="{bottom - top:g}%"/>'
    yield _upright("0", (top + bottom) / 2, -48, y.title)
    for tick in y.ticks():
        yield f'<line x2="100%" y1="{y(tick)}%" y2="{y(tick)}%"/>'
        yield f'<text class="tick" x="-5" y="{y(tick)}%" dy="4">{_tick(tick)}</text>'
    for label in labels:
        if not label.get("showarrow", True):
            spot = f'x="{x(label["x"])}%" y="{y(label["y"])}%"'
            yield f"<text {spot}>{_svg_text(label['text'])}</text>"
    for trace in traces:
        spots = [
            (x(a), y(b)) if x.shows(a) and y.shows(b) else None
            for a, b in zip(trace["x"], trace["y"], strict=True)
        ]
        if "lines" in trace["mode"]:
            yield _curve(trace, spots)
        if "markers" in trace["mode"]:
            dots = (
                f'<circle cx="{s[0]}%" cy="{s[1]}%" r="3"/>'
                for s in spots
                if s and top <= s[1] <= bottom
            )
            yield f"<g {_marker_style(trace)}>{''.join(dots)}</g>"


def _curve(trace: Trace, spots: list[tuple[float, float] | None]) -> str:
    path = "".join(
        f"{'L' if before else 'M'}{spot[0]} {spot[1]}"
        for before, spot in zip([None, *spots], spots, strict=False)
        if spot
    )
    stretched = '<svg viewBox="0 0 100 100" preserveAspectRatio="none">'
    return f'{stretched}<path d="{path}" {_line_style(trace)}/></svg>'


def _line_style(trace: Trace) -> str:
    line = trace["line"]
    return (
        f'fill="{trace.get("fillcolor", "none")}" stroke="{line.get("color", "none")}" '
        f'stroke-width="{line.get("width", 2)}" '
        f'stroke-dasharray="{_DASHES.get(line.get("dash"), "none")}"'
    )


def _marker_style(trace: Trace) -> str:
    colour, hollow = trace["marker"]["color"], str(trace["marker"].get("symbol")).endswith("-open")
    return f'stroke="{colour}" fill="{"none" if hollow else colour}"'


def _legend(traces: list[Trace]) -> str:
    items = []
    for trace in traces:
        if trace.get("showlegend", True) and trace["name"]:
            outline = "M0 1H20V9H0Z" if "fill" in trace else "M0 5H20"
            sample = (
                f'<path d="{outline}" {_line_style(trace)}/>'
                if "lines" in trace["mode"]
                else f'<circle cx="10" cy="5" r="3" {_marker_style(trace)}/>'
            )
            items.append(f'<li><svg aria-hidden="true">{sample}</svg> {trace["name"]}</li>')
    return f'<ul class="ec-legend">{"".join(items)}</ul>'


def _tick(value: float) -> str:
    return minus(f"{value:.6g}")


def _upright(x: str, y: float, offset: int, text: str) -> str:
    label = f'<text transform="rotate(-90)" y="{offset}">{_svg_text(text)}</text>'
    return f'<svg class="loose" x="{x}" y="{y:g}%">{label}</svg>'


def _svg_text(html: str) -> str:
    text = re.sub(
        "<sub>(.*?)</sub>", r'<tspan baseline-shift="sub" font-size="75%">\1</tspan>', html
    )
    return re.sub("</?(i|b|sup|br)>", "", text)
