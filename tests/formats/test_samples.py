"""Real files, where they are at hand."""

import csv

from genecap.formats import import_file
from tests.support.files import sample
from tests.support.formats import effects


def test_every_file_has_the_counts_of_the_index():
    with sample("index.tsv").open(encoding="utf-8") as index:
        for entry in csv.DictReader(index, delimiter="\t"):
            options = {"matrix_rows": "sources"} if "influence" in entry["file"] else {}
            report = import_file(sample(entry["file"]), **options).report
            expected = int(entry["genes"]), int(entry["edges"])
            assert (report.genes, report.edges) == expected, entry["file"]


def test_the_three_grnsight_files_agree():
    paths = (
        "sif/grnsight_weighted.sif graphml/grnsight_weighted.graphml matrix/grnsight_workbook.xlsx"
    )
    first, *others = (import_file(sample(path)).network for path in paths.split())
    weights = {(edge.source, edge.target): edge.weight for edge in first.edges}
    for other in others:
        assert (effects(other), set(other.names)) == (effects(first), set(first.names))
        # The SIF file is rounded to four decimals.
        assert all(
            abs(each.weight - weights[each.source, each.target]) < 1e-4 for each in other.edges
        )


def test_the_two_cell_cycle_files_agree():
    first, second = (sample(f"topo/sracipe_cellcycle_types{codes}.tpo") for codes in (12, 1456))
    assert import_file(first).network == import_file(second).network
