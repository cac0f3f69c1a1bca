"""Draws docs/bots.svg from the table of win rates in docs/bots.md: `python -m tests.benchmarks.bot_chart`."""

import re
from html import escape

from tests.support.needs import ROOT

ROW = re.compile(r"^\| (\w+)(?:, (\d) seats)? \| `(\w+)` \| (.+?) \| [\d,]+ \| ([\d.]+)% \| ([\d.]+)–([\d.]+) \|", re.M)
WIDTH, LEFT, SCALE, LINE, TOP = 760, 270, 4.2, 22, 44
COLOURS = {"easy": "#b9d3c4", "normal": "#6aa98a", "hard": "#12603f"}


def text(x, y, words, anchor="start", weight=400):
    return f'<text x="{x:.0f}" y="{y}" text-anchor="{anchor}" font-weight="{weight}">{escape(words)}</text>'


def chart(page):
    marks, y, previous = [], TOP, None
    for game, seats, level, rival, *figures in ROW.findall(page):
        rate, low, high = (LEFT + SCALE * float(figure) for figure in figures)
        if game != previous:
            y, previous = y + 10, game
            marks.append(text(16, y + 12, game, weight=700))
        par = LEFT + SCALE * 100 / int(seats or 2)
        marks += [
            text(LEFT - 8, y + 12, f"{level} v {rival.replace('`', '')}", "end"),
            f'<rect x="{LEFT}" y="{y}" width="{rate - LEFT:.1f}" height="16" rx="2" fill="{COLOURS[level]}"/>',
            f'<path d="M{low:.1f} {y + 4}v8m0-4H{high:.1f}m0-4v8" stroke="#d99a00" stroke-width="2" fill="none"/>',
            f'<path d="M{par:.1f} {y - 3}v{LINE}" stroke="#c2262e" stroke-width="2"/>',
            text(WIDTH - 16, y + 12, f"{figures[0]}%", "end"),
        ]
        y += LINE
    grid = [
        f'<path d="M{LEFT + SCALE * tick:.0f} {TOP}V{y}" stroke="#ddd3bb"/>'
        + text(LEFT + SCALE * tick, y + 16, f"{tick}%", "middle")
        for tick in range(0, 101, 25)
    ]
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {y + 30}" font-family="sans-serif" '
            'font-size="13" fill="#1e2622">',
            '<rect width="100%" height="100%" rx="10" fill="#fffdf7"/>',
            text(16, 28, "Games won, with the 95% interval. The red line is what an equal would win.", weight=700),
            *grid,
            *marks,
            "</svg>\n",
        ]
    )


if __name__ == "__main__":
    docs = ROOT / "docs"
    (docs / "bots.svg").write_text(chart((docs / "bots.md").read_text()))
