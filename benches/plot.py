"""Draws time against degree on logarithmic axes, as SVG."""

import math
from pathlib import Path
from xml.sax.saxutils import escape

Series = dict[str, list[tuple[int, float]]]

WIDTH, HEIGHT = 640, 400
LEFT, RIGHT, TOP, BOTTOM = 70, 560, 45, 350
COLOURS = ["#0072b2", "#d55e00", "#009e73"]


def write_plot(path: Path, title: str, series: Series) -> None:
    points = [point for line in series.values() for point in line]
    degrees = sorted({degree for degree, _ in points})
    powers = [math.log10(seconds) for _, seconds in points]
    lowest, highest = math.floor(min(powers)), math.ceil(max(powers))

    def x(degree: int) -> float:
        return round(LEFT + (RIGHT - LEFT) * math.log(degree / degrees[0], degrees[-1] / degrees[0]), 1)

    def y(seconds: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (math.log10(seconds) - lowest) / (highest - lowest), 1)

    def text(at_x: float, at_y: float, words: str, anchor: str, colour: str = "#222") -> str:
        return f'<text x="{at_x}" y="{at_y}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'

    shapes = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>', text(WIDTH / 2, 24, title, "middle")]
    for seconds in (10.0**power for power in range(lowest, highest + 1)):
        shapes.append(f'<path d="M{LEFT} {y(seconds)}H{RIGHT}" stroke="#ddd"/>')
        shapes.append(text(LEFT - 8, y(seconds) + 4, f"{seconds:g} s", "end"))
    shapes += [text(x(degree), BOTTOM + 18, str(degree), "middle") for degree in degrees]
    shapes.append(text((LEFT + RIGHT) / 2, BOTTOM + 38, "degree", "middle"))
    for (name, line), colour in zip(series.items(), COLOURS, strict=True):
        places = [(x(degree), y(seconds)) for degree, seconds in line]
        corners = " ".join(f"{across},{down}" for across, down in places)
        shapes.append(f'<polyline points="{corners}" fill="none" stroke="{colour}" stroke-width="2"/>')
        shapes += [f'<circle cx="{across}" cy="{down}" r="3" fill="{colour}"/>' for across, down in places]
        shapes.append(text(places[-1][0] + 8, places[-1][1] - 2, name, "start", colour))
    frame = f'viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" font-family="sans-serif" font-size="13"'
    path.write_text("\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>', *shapes, "</svg>\n"]), "utf-8")
