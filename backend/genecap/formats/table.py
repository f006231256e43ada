"""The one table reader: text to lines, and lines to rows of cells, whatever the separator."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from genecap.formats.limits import MAX_LINES, check_cells
from genecap.formats.spreadsheet import unguarded
from genecap.model.errors import InputError

SAMPLE = 200
"""How many lines or rows are looked at to tell a file's layout."""

_SPACES = " "
_TABS = "\t\t"  # tabs that align columns, where several count as one
_MOST_LINES_IN_A_CELL = 30
_COMMENT = re.compile(r'[\s,;]*"?(?:#|//|%[%\s])')
# Empty rows, and the rules and fences of a table pasted from Markdown.
_FILLER = re.compile(r"[\s,;|\"]*|[\s|:+]*[-=_]{3}[\s|:+=_-]*|```\w*\s*")
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[\s,;]*', re.I)
_TRAILING_COMMENT = re.compile(r"\s(?:#|//)")
_WORD = re.compile(r'"[^"]*"(?!\S)|“[^”]*”(?!\S)|\S+')
_QUOTES = {"''", "“”", "‘’", "„“", "«»"}  # noqa: RUF001
_DRESSED = re.compile(r"['“‘„«#/\u200b]|=\"")  # noqa: RUF001


_TOTAL = re.compile(r"(grand )?totals?:?|sum", re.I)


class Line(NamedTuple):
    """A line of text, counted from 1."""

    number: int
    text: str

    @property
    def place(self) -> str:
        return f"line {self.number}"


class Row(NamedTuple):
    """A table's row, and its place in words, such as "line 3"."""

    place: str
    cells: list[str]

    def cell(self, column: int) -> str:
        """A cell's text, which is blank past the row's end."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


class Text(NamedTuple):
    """A text file's lines, without the blank ones."""

    lines: list[Line]
    comments: list[Line]


def split_lines(text: str) -> Text:
    """Sort a file's lines into content and comments."""
    if text.count("\n") > MAX_LINES:
        raise InputError(f"the file has more than the limit of {MAX_LINES:,} lines")
    found = Text([], [])
    for number, line in enumerate(text.split("\n"), 1):
        if line[:1].isalnum():  # most lines, which need no closer look
            found.lines.append(Line(number, line))
        elif not _FILLER.fullmatch(line):
            (found.comments if is_comment(line) else found.lines).append(Line(number, line))
    return found


def is_comment(line: str) -> bool:
    """Whether a line or a first cell is a comment. A spreadsheet's #N/A or #NAME? is not."""
    return bool(_COMMENT.match(line)) and not line.startswith(("#N/A", "#NAME?", "#REF!"))


def statement(line: Line) -> str:
    """A line of a format that is not a table, less its comment and a spreadsheet's padding."""
    text = _TRAILING_COMMENT.split(line.text, maxsplit=1)[0].strip().rstrip(",;\t ")
    return text[1:-1].strip() if text.count('"') == 2 and text[0] == text[-1] == '"' else text


def split_rows(lines: list[Line], separator: str | None = None) -> list[Row]:
    """The lines as rows of trimmed cells, less any empty columns on the left."""
    if lines and (declared := _DECLARED_SEPARATOR.fullmatch(lines[0].text)):
        lines, separator = lines[1:], declared[1]
    separator = separator or _separator_of([line.text for line in lines[:SAMPLE]])
    check_cells(sum(line.text.count(separator[0]) for line in lines))
    if separator == _SPACES:
        rows = [Row(line.place, _words(line.text)) for line in lines]
    elif separator == _TABS:
        squeezed = [Line(number, re.sub(r"\t+", "\t", text)) for number, text in lines]
        rows = list(_separated_rows(squeezed, "\t"))
    else:
        rows = list(_separated_rows(lines, separator))
    return without_margin(rows)


def without_margin(rows: list[Row]) -> list[Row]:
    """The rows that hold anything, less the columns on the left that hold nothing."""
    rows = [row for row in rows if any(row.cells)]
    margin = 0
    while rows and not any(row.cell(margin) for row in rows):
        margin += 1
    return [Row(place, cells[margin:]) for place, cells in rows] if margin else rows


def is_total(label: str) -> bool:
    """Whether a row or a column with this label is a spreadsheet's sum of the rest."""
    return bool(_TOTAL.fullmatch(label))


def usual_width(rows: Sequence[Row]) -> int:
    """The commonest number of cells in the first rows; the larger where two tie."""
    return _commonest([len(row.cells) for row in rows[:SAMPLE]])


def _commonest(widths: list[int]) -> int:
    counts = Counter(widths)
    return max(counts, key=lambda width: (counts[width], width), default=0)


def _separator_of(lines: list[str]) -> str:
    if tabs := _tab_separator(lines):
        return tabs
    bare = [re.sub(r'"[^"]*"', "x", _TRAILING_COMMENT.split(line)[0]) for line in lines]
    best = max((";", ",", "|", _SPACES), key=lambda separator: _fit(bare, separator))
    # Names may hold colons, so these separate only where nothing else does.
    return ":" if all(best not in line and line.count(":") > 1 for line in bare) else best


def _tab_separator(lines: list[str]) -> str | None:
    tabbed = [line.rstrip() for line in lines if re.search(r"[^\s,;] *\t+ *[^\s,;]", line)]
    filled = [sum(bool(cell.strip()) for cell in line.split("\t")) for line in tabbed]
    if not tabbed or 3 * len(tabbed) < len(lines):
        return None
    if max(filled) < 3 and {len(line.split()) for line in lines} == {3}:
        return _SPACES
    aligned = len(set(filled)) == 1 and filled[0] >= 3 and all(line[0] != "\t" for line in tabbed)
    return _TABS if aligned and len({line.count("\t") for line in tabbed}) > 1 else "\t"


def _fit(lines: list[str], separator: str) -> float:
    """How well a separator cuts the lines into three or more columns, the same for all."""
    widths = []
    for line in lines:
        if separator == _SPACES:
            cells = line.split()
            # Another separator among the first words shows that spaces are only padding.
            padding = re.search(r"[;|](?<!-\|)|(?<!\d),|,(?!\d)", " ".join(cells[:2]))
            widths.append(1 if padding else len(cells))
        else:
            widths.append(line.replace("-|", "").count(separator) + 1)
    usual = _commonest([width for width in widths if width > 1])
    fit = sum(min(width - 1, 2) + 0.4 * (width == usual) for width in widths)
    return fit * (0.85 if separator == _SPACES else 1)


def _words(line: str) -> list[str]:
    if not _DRESSED.search(line) and '"' not in line:
        return line.split()
    words = _WORD.findall(_TRAILING_COMMENT.split(line, maxsplit=1)[0])
    return [undressed(word[1:-1] if word[0] == word[-1] == '"' else word) for word in words]


def _separated_rows(lines: list[Line], separator: str) -> Iterator[Row]:
    usual = _commonest([line.text.count(separator) for line in lines[:SAMPLE]])
    position = 0
    while position < len(lines):
        line = lines[position]
        if '"' in line.text:
            following = lines[position : position + _MOST_LINES_IN_A_CELL]
            cells, used = _quoted_cells(following, separator, usual)
        else:
            cells, used = _without_remark(line.text, separator).split(separator), 1
        position += used
        cells = list(map(str.strip, cells))
        if _DRESSED.search(line.text):
            if not line.text.rstrip().endswith('"'):
                cells[-1] = re.split(r"(?:^|\s)#(?!\S*[A-Z][/?!])", cells[-1])[0].strip()
            cells = list(map(undressed, cells))
        yield Row(line.place, cells)


def _without_remark(text: str, separator: str) -> str:
    """A typed remark after " # " may hold commas; between tabs a hash is part of a cell."""
    return (
        text
        if separator == "\t" or "#" not in text
        else re.split(r"(?<=[^\s,;]) +# ", text, maxsplit=1)[0]
    )


def _quoted_cells(lines: list[Line], separator: str, usual: int) -> tuple[list[str], int]:
    """The cells of the first line, and how many lines they span.

    Databases leave stray quotes in free text, so a quote never swallows a line that is a full row.
    """
    first = text = lines[0].text
    full = first.count(separator) >= usual
    for used, line in enumerate(lines, 1):
        if used > 1:
            if full and line.text.count(separator) >= usual:
                break
            text += " " + line.text
        if text.count('"') % 2 == 0:
            try:
                return next(csv.reader([text], delimiter=separator, skipinitialspace=True)), used
            except (csv.Error, ValueError):
                break
    cells = first.split(separator)
    if any(cell.lstrip().startswith('"') and cell.count('"') % 2 for cell in cells[:3]):
        raise InputError(f"{lines[0].place}: a quotation mark is never closed")
    return [cell.strip().strip('"') for cell in cells], 1


def undressed(cell: str) -> str:
    """A cell's own text, without the quotes or guards that keep a spreadsheet from changing it."""
    if (bare := unguarded(cell)) != cell:
        return bare
    cell = cell.strip("\u200b")
    if len(cell) > 1 and cell[0] + cell[-1] in _QUOTES:
        return cell[1:-1].strip()
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell
