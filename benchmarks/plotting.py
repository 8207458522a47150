"""The style that the manual's plots share, and how they are saved."""

import io
import re
from pathlib import Path

import matplotlib.style
from matplotlib.figure import Figure

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
# Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
COLOURS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9"]

matplotlib.style.use("default")  # Ignore the user's matplotlibrc.
matplotlib.rcParams.update({
    "figure.figsize": (8.4, 4.6), "figure.constrained_layout.use": True,
    "font.sans-serif": ["DejaVu Sans"], "axes.titlelocation": "left", "axes.titlesize": 11,
    "axes.spines.top": False, "axes.spines.right": False, "axes.axisbelow": True,
    "axes.grid": True, "grid.color": "#e4e4e4", "legend.frameon": False,
    # Text stays text, which keeps the files small. The salt fixes the ids of the SVG elements.
    "svg.fonttype": "none", "svg.hashsalt": "trackbench"})


def save(figure: Figure, file: Path) -> None:
    """Adds the legend and writes SVG. The same data and matplotlib version give the same bytes."""
    figure.axes[0].legend(loc="upper left", bbox_to_anchor=(1, 1))
    svg = io.StringIO()
    figure.savefig(svg, format="svg", metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"]))
    # Drop the indentation and all decimals after the third, which do not change the picture.
    file.write_text(re.sub(r"(?m)^ +| +$|(?<=\.\d{3})\d+", "", svg.getvalue()), encoding="utf-8")
