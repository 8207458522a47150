"""A small scatter and line plot, written as SVG."""

from dataclasses import dataclass, field
from html import escape
from pathlib import Path

WIDTH, HEIGHT = 760, 440
LEFT, RIGHT, TOP, BOTTOM = 80, 600, 44, 384
# Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
COLOURS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9"]
MARKS = {
    "circle": "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
    "square": "m-3.5-3.5h7v7h-7z",
    "diamond": "m0-5l5 5-5 5-5-5z",
    "triangle": "m0-5l5 9h-10z",
    "wedge": "m0 5l5-9h-10z",
    "arrow": "m5 0l-9-5v10z",
}

Point = tuple[float, float]


@dataclass
class Axis:
    label: str
    least: float
    most: float
    ticks: dict[float, str]

    def place(self, value: float, start: float, end: float) -> float:
        return round(start + (end - start) * (value - self.least) / (self.most - self.least), 1)


def text(x: float, y: float, words: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}"{more}>{escape(words)}</text>'


@dataclass
class Plot:
    title: str
    x: Axis
    y: Axis
    shapes: list[str] = field(default_factory=list)
    series: int = 0

    def _at(self, point: Point) -> str:
        return f"{self.x.place(point[0], LEFT, RIGHT)} {self.y.place(point[1], BOTTOM, TOP)}"

    def _add(self, label: str, path: str, sample: str, style: str) -> None:
        row = TOP + 12 + 22 * self.series
        self.series += 1
        self.shapes += [f'<path d="{path}M{RIGHT + 24} {row}{sample}" {style}/>',
                        text(RIGHT + 40, row + 4, label, "start")]

    def points(self, label: str, points: list[Point], colour: str, mark: str = "circle") -> None:
        self._add(label, "".join(f"M{self._at(point)}{MARKS[mark]}" for point in points),
                  MARKS[mark], f'fill="{colour}" fill-opacity="0.45" stroke="{colour}"')

    def line(self, label: str, points: list[Point], colour: str) -> None:
        self._add(label, "M" + "L".join(map(self._at, points)), "m-9 0h18",
                  f'fill="none" stroke="{colour}" stroke-width="2.5"')

    def cell(self, centre: Point, size: Point, colour: str, lines: list[str]) -> None:
        corners = [(centre[0] + across * size[0] / 2, centre[1] + up * size[1] / 2)
                   for across, up in ((-1, -1), (-1, 1), (1, 1), (1, -1))]
        self.shapes.append(f'<path d="M{"L".join(map(self._at, corners))}z" fill="{colour}" '
                           'stroke="white"/>')
        x, y = map(float, self._at(centre).split())
        self.shapes += [text(x, y + 12 + 16 * row - 8 * len(lines), line)
                        for row, line in enumerate(lines)]

    def write(self, file: Path) -> None:
        parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
                 f'width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" font-size="13">',
                 f"<title>{escape(self.title)}</title>",
                 f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
                 text(LEFT, 24, self.title, "start", ' font-size="15" font-weight="bold"'),
                 text((LEFT + RIGHT) / 2, HEIGHT - 14, self.x.label),
                 text(-(TOP + BOTTOM) / 2, 24, self.y.label, more=' transform="rotate(-90)"')]
        for value, label in self.x.ticks.items():
            x = self.x.place(value, LEFT, RIGHT)
            parts += [f'<path d="M{x} {TOP}V{BOTTOM}" stroke="#e4e4e4"/>',
                      text(x, BOTTOM + 18, label)]
        for value, label in self.y.ticks.items():
            y = self.y.place(value, BOTTOM, TOP)
            parts += [f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#e4e4e4"/>',
                      text(LEFT - 8, y + 4, label, "end")]
        parts.append(f'<path d="M{LEFT} {TOP}V{BOTTOM}H{RIGHT}" fill="none" stroke="#444"/>')
        file.write_text("\n".join(parts + self.shapes + ["</svg>\n"]), encoding="utf-8")
