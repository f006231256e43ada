"""Read and write networks: one module for each file format, over a few shared parts."""

from genecap.formats.exporting import Exported, WriteFormat, export_text, write
from genecap.formats.importing import import_bytes, import_file, read
from genecap.formats.objects import from_dataframe, from_networkx, to_networkx
from genecap.formats.options import AmbiguousFileError, ImportOptions, ReadFormat
from genecap.formats.report import FormatWarning, Imported, ImportReport

__all__ = [
    "AmbiguousFileError",
    "Exported",
    "FormatWarning",
    "ImportOptions",
    "ImportReport",
    "Imported",
    "ReadFormat",
    "WriteFormat",
    "export_text",
    "from_dataframe",
    "from_networkx",
    "import_bytes",
    "import_file",
    "read",
    "to_networkx",
    "write",
]
