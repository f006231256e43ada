"""What the tests of file formats share: one made-up circuit, saved as many tools would save it."""

import io

import openpyxl

from genecap.formats import ImportOptions, import_bytes
from tests.support.files import ROOT

FILES = ROOT / "tests" / "formats" / "files"
CIRCUIT = {
    ("miR-200", "ZEB1"): "represses",
    ("ZEB1", "miR-200"): "represses",
    ("NF-κB", "ZEB1"): "activates",
    ("ZEB1", "ZEB1"): "activates",
    ("14-3-3", "NA"): "activates",
    ("NA", "NF-κB"): "represses",
}
_ARROWS = {"activates": ">", "represses": "|", "either": "?"}


def imported(content, filename="", **options):
    data = content.encode() if isinstance(content, str) else content
    return import_bytes(data, filename, ImportOptions(**options))


def effects(network):
    return {(edge.source, edge.target): edge.effect for edge in network.edges}


def sketch(network):
    """The edges in brief, such as "A>B B|A=0.5 A?C"."""
    return " ".join(
        f"{edge.source}{_ARROWS[edge.effect]}{edge.target}"
        + ("" if edge.weight is None else f"={edge.weight:g}")
        for edge in network.edges
    )


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
