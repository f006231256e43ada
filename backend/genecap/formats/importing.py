"""From a file to a network and its report."""

import gc
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from genecap.formats.detection import read_content
from genecap.formats.limits import MAX_FILE_BYTES, check_size
from genecap.formats.options import ImportOptions
from genecap.formats.report import FormatWarning, Imported, counted, examples
from genecap.model.errors import InputError
from genecap.model.network import Network
from genecap.model.subnetwork import feedback_core, subnetwork
from genecap.model.validation import validated


def read(path: str | os.PathLike[str], **options: Any) -> Network:
    """The network in a file of any known format. `options` are those of `ImportOptions`.

    Whatever was left out or guessed raises a `FormatWarning`; `import_file` gives the full report.
    """
    return warned(import_file(path, **options))


def import_file(path: str | os.PathLike[str], **options: Any) -> Imported:
    """The network in a file, and the report of how it was read."""
    chosen = validated(ImportOptions, options, noun="option")
    try:
        with Path(path).expanduser().open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from None
    return import_bytes(data, os.fspath(path), chosen)


def import_bytes(data: bytes, filename: str = "", options: ImportOptions | None = None) -> Imported:
    """The network in a file's bytes. The content decides the format; `filename` is a hint."""
    options = options or ImportOptions()
    check_size(len(data))
    with _collector_paused():
        return cut_down(read_content(data, filename, options), options)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A large file makes millions of objects that all stay, and each sweep would visit them."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


def warned(imported: Imported) -> Network:
    """The network alone, with the report's warnings raised at the library's caller."""
    for warning in imported.report.warnings:
        warnings.warn(warning, FormatWarning, stacklevel=3)
    return imported.network


def cut_down(imported: Imported, options: ImportOptions) -> Imported:
    """The sub-network that the options ask for, with what was cut added to the report."""
    whole, report = imported
    part = subnetwork(whole, _chosen_genes(whole, options)) if options.keep else whole
    if options.feedback_core:
        part = feedback_core(part)
    if part is whole:
        return imported
    kept = set(part.names)
    cut = [name for name in whole.names if name not in kept]
    inputs = sum(edge.target in kept and edge.source not in kept for edge in whole.edges)
    report.genes, report.edges = len(part.genes), len(part.edges)
    report.genes_cut, report.edges_cut = len(cut), len(whole.edges) - len(part.edges)
    if cut:
        report.notes.append(
            f"Cut {len(cut):,} of the file's {counted(len(whole.genes), 'gene')} "
            f"({examples(cut, len(cut))}) and {report.edges_cut:,} of its "
            f"{counted(len(whole.edges), 'edge')}, {inputs:,} of them into genes that remain. "
            "The other remarks are about the whole file."
        )
    return Imported(part, report)


def _chosen_genes(network: Network, options: ImportOptions) -> list[str]:
    """Split lists of names, but not a name that itself holds a comma or a space."""
    fold = str.casefold if options.ignore_case else str
    known = {fold(name): name for name in network.names}
    names = options.keep
    for separator in (r"[\r\n]", ",", r"[;\s]"):
        names = [
            part.strip()
            for entry in names
            for part in ([entry] if fold(entry) in known else re.split(separator, entry))
        ]
    return [known.get(fold(name), name) for name in names if name]
