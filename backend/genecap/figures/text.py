"""A result as text, for a terminal."""

import textwrap
import unicodedata
from collections.abc import Sequence

from genecap.analyses.core.result import Result, Table
from genecap.figures.words import (
    cell_text,
    filled_columns,
    is_number_column,
    provenance,
    share_text,
    weighting,
)

WIDTH = 100
_MOST_ROWS = 40
_BAR_LENGTH = 36
_EIGHTHS = " ▏▎▍▌▋▊▉"


def summary(result: Result, *, blocks: bool = True) -> str:
    """The headline, the numbers, the method and the notes. Without `blocks`, bars are ASCII."""
    body = _histogram(result, blocks) if result.kind == "distribution" else _numbers(result)
    footer = [provenance(result), weighting(result), *(f"Note: {note}" for note in result.notes)]
    paragraphs = [
        _wrapped(result.headline),
        textwrap.indent(body, "  "),
        "\n".join(_wrapped(line) for line in footer if line),
    ]
    return "\n\n".join(paragraph for paragraph in paragraphs if paragraph)


def table_text(table: Table, flush_right: Sequence[bool] = ()) -> str:
    """Columns lined up under their names; numbers are flush right unless told otherwise."""
    right = flush_right or [is_number_column(table, at) for at in range(len(table.columns))]
    lines = [list(table.columns), *([cell_text(cell) for cell in row] for row in table.rows)]
    widths = [max(map(_width, column)) for column in zip(*lines, strict=True)]
    return "\n".join(
        "  ".join(map(_padded, line, widths, right)).rstrip() for line in lines if line
    )


def _padded(text: str, width: int, right: bool) -> str:
    padding = " " * (width - _width(text))
    return padding + text if right else text + padding


def _width(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def _wrapped(text: str) -> str:
    return textwrap.fill(text, WIDTH, break_long_words=False, break_on_hyphens=False)


def _numbers(result: Result) -> str:
    columns, rows = result.brief()
    if not rows:
        return ""
    lines = [table_text(filled_columns(Table(columns, rows[:_MOST_ROWS])))]
    if len(rows) > _MOST_ROWS:
        lines.append(_left_out(len(rows)))
    if "state" in columns and result.genes:
        lines += ["", _wrapped(f"Digits in order: {', '.join(result.genes)}.")]
    return "\n".join(lines)


def _left_out(rows: int) -> str:
    return f"... and {rows - _MOST_ROWS:,} more rows; --csv or table() gives them all."


def _histogram(result: Result, blocks: bool) -> str:
    from genecap.analyses.distribution.result import Distribution

    assert isinstance(result, Distribution)
    tallest = max(bar.probability for bar in result.bars)
    shown = sorted(result.bars, key=lambda bar: -bar.probability)[:_MOST_ROWS]
    sampled = not all(bar.exact for bar in result.bars)
    rows = [
        [
            bar.capacity,
            share_text(bar.probability),
            (" to ".join(map(share_text, bar.interval)) if bar.interval else "exact") * sampled,
            _bar(bar.probability / tallest, blocks),
        ]
        for bar in sorted(shown, key=lambda bar: bar.capacity)
    ]
    columns = ["stable states", "share", "95% interval" * sampled, ""]
    lines = [table_text(Table(columns, rows), [True, True, False, False])]
    if len(result.bars) > _MOST_ROWS:
        lines.append(_left_out(len(result.bars)))
    mean = f"Mean: {result.mean:,.5g}"
    if result.mean_interval:
        mean += " ({:,.5g} to {:,.5g})".format(*result.mean_interval)
    return "\n".join([*lines, "", mean])


def _bar(share: float, blocks: bool) -> str:
    if not blocks:
        return "#" * round(share * _BAR_LENGTH)
    whole, part = divmod(max(round(share * _BAR_LENGTH * 8), 1), 8)
    return "█" * whole + _EIGHTHS[part]
