"""Results as a notebook shows them: plain HTML and SVG, with no script."""
import math
from collections.abc import Sequence
from html import escape
from typing import Any

# By command: the list of rows to draw, the key along x, and the keys along y.
CURVES: dict[str, tuple[str, str, list[str]]] = {
    "run": ("stations", "z_mm", ["diameter_error_um", "deflection_um"]),
    "verify": ("stations", "z_mm", ["reference_um", "claimed_um"]),
    "compensate": ("path", "z_mm", ["error_before_um", "error_after_um"]),
    "chatter": ("lobes", "speed_rpm", ["depth_mm"]),
    "dynamics": ("stations", "z_mm", ["relative_stiffness"]),
    "study": ("variants", "variant", ["diameter_error_um"]),
}
COLOURS = ["#0072b2", "#d55e00"]
WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 640, 280, 64, 20, 28, 44
MOST_ROWS = 20


def ticks(values: Sequence[float]) -> list[float]:
    """About five round numbers that enclose the values."""
    low, high = min(values), max(values)
    span = high - low if high - low > 1e-9 * abs(high) else abs(high) or 1.0
    power = 10.0 ** math.floor(math.log10(span / 5))
    step = next(digit * power for digit in (1, 2, 5, 10) if digit * power >= span / 5.001)
    first = math.floor(low / step + 1e-9)
    return [i * step for i in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


def chart(rows: list[dict[str, Any]], x_key: str, y_keys: list[str]) -> str:
    curves = [sorted((row[x_key], row[key]) for row in rows if row[key] is not None)
              for key in y_keys]
    if not curves or len(curves[0]) < 2:
        return ""
    xs = ticks([x for x, _ in curves[0]])
    ys = ticks([0, *(y for curve in curves for _, y in curve)])

    def across(x: float) -> float:
        return LEFT + (WIDTH - LEFT - RIGHT) * (x - xs[0]) / (xs[-1] - xs[0])

    def down(y: float) -> float:
        return TOP + (HEIGHT - TOP - BOTTOM) * (ys[-1] - y) / (ys[-1] - ys[0])

    def text(x: float, y: float, words: str, anchor: str, colour: str = "currentColor") -> str:
        return (f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">'
                f"{escape(words)}</text>")

    grid = [f"M{LEFT} {down(y):.1f}H{WIDTH - RIGHT}" for y in ys]
    grid += [f"M{across(x):.1f} {TOP}V{HEIGHT - BOTTOM}" for x in xs]
    parts = [f'<path d="{"".join(grid)}" stroke="currentColor" opacity="0.15"/>',
             text((LEFT + WIDTH - RIGHT) / 2, HEIGHT - 6, x_key, "middle")]
    parts += [text(LEFT - 8, down(y) + 4, f"{y:.6g}", "end") for y in ys]
    parts += [text(across(x), HEIGHT - BOTTOM + 17, f"{x:.6g}", "middle") for x in xs]
    for i, (key, curve, colour) in enumerate(zip(y_keys, curves, COLOURS)):
        points = " ".join(f"{across(x):.1f},{down(y):.1f}" for x, y in curve)
        parts += [f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>',
                  text(LEFT + 170 * i, TOP - 10, key, "start", colour)]
    return (f'<svg width="{WIDTH}" height="{HEIGHT}" font-size="13" font-family="sans-serif" '
            f'role="img" aria-label="{" and ".join(y_keys)} against {escape(x_key)}">'
            f'{"".join(parts)}</svg>')


def flattened(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """With the values of a study's variant as keys of its row."""
    return [{**row.get("values", {}), **row} for row in rows]


def result_html(data: dict[str, Any], summary: str) -> str:
    doubts = "".join(f"<p><b>Warning:</b> {escape(each)}.</p>" for each in data["warnings"])
    name, x_key, y_keys = CURVES.get(data["command"], ("", "", []))
    rows = flattened(data.get(name, []))
    if len(varied := data.get("varied", [])) == 1 and not any(
            isinstance(row[varied[0]], str) for row in rows):
        x_key = varied[0]
    picture = chart(rows, x_key, y_keys)
    return f"<div>{doubts}{picture}<pre>{escape(summary)}</pre></div>"


def table_html(rows: list[dict[str, Any]]) -> str:
    """The keys that hold one value; of many rows, the first and the last."""
    rows = flattened(rows)
    keys = list(dict.fromkeys(key for row in rows for key, value in row.items()
                              if not isinstance(value, list | dict)))

    def cell(value: Any) -> str:
        return escape(f"{value:.5g}" if isinstance(value, float) else "" if value is None
                      else str(value))

    def lines(some: list[dict[str, Any]]) -> str:
        return "".join("<tr>" + "".join(f"<td>{cell(row.get(key))}</td>" for key in keys) + "</tr>"
                       for row in some)

    half = MOST_ROWS // 2
    body = lines(rows) if len(rows) <= MOST_ROWS else (
        lines(rows[:half]) + f"<tr>{'<td>…</td>' * len(keys)}</tr>" + lines(rows[-half:]))
    heading = "".join(f"<th>{escape(key)}</th>" for key in keys)
    return f"<table><tr>{heading}</tr>{body}</table><p>{len(rows)} rows</p>"
