"""Tell a file's format from its content, and hand it to that format's reader."""

from genecap.formats import native
from genecap.formats.decoding import decode
from genecap.formats.draft import Draft
from genecap.formats.options import ImportOptions
from genecap.formats.report import Imported, ImportReport
from genecap.model.errors import InputError


def read_content(data: bytes, filename: str, options: ImportOptions) -> Imported:
    """The whole network that `data` holds."""
    text = decode(data, options.encoding).text
    if text.lstrip().startswith("{"):
        network = native.network_from(native.parse_json(text))
        size = len(network.genes), len(network.edges)
        return Imported(network, ImportReport(format="json", genes=size[0], edges=size[1]))
    draft = Draft("topo", options)
    for number, line in enumerate(text.split("\n"), 1):
        cells = line.replace(",", " ").split()
        if len(cells) == 3 and cells[2] in tuple("123456"):
            odd = int(cells[2]) % 2
            draft.edge(cells[0], cells[1], "activates" if odd else "represses", f"line {number}")
        elif cells and number > 1:
            raise InputError(f"line {number}: expected a source, a target and a code from 1 to 6")
    return draft.finish()
