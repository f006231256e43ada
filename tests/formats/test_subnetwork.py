"""Sub-networks, and the command that cuts and converts."""

import json
import subprocess
import sys

import networkx
import pytest
from click.testing import CliRunner
from hypothesis import given

from genecap.cli.convert import command
from genecap.formats import import_file, to_networkx
from genecap.model.errors import InputError
from genecap.model.subnetwork import feedback_core
from tests.support.formats import FILES, imported, sketch
from tests.support.strategies import networks

TOPO = FILES / "circuit.topo"


@given(networks(most_genes=8, most_regulators=2))
def test_the_core_is_what_lies_on_or_between_loops(network):
    graph = to_networkx(network)
    loops = {gene for cycle in networkx.simple_cycles(graph) for gene in cycle}
    if not loops:
        with pytest.raises(InputError, match="no feedback loop"):
            feedback_core(network)
        return
    between = [
        gene
        for gene in graph
        if gene in loops
        or (loops & networkx.ancestors(graph, gene) and loops & networkx.descendants(graph, gene))
    ]
    core = feedback_core(network)
    assert core.names == between
    assert set(to_networkx(core).edges) == set(graph.subgraph(between).edges)


@pytest.mark.parametrize(
    "keep", [["ZEB1", "NF-κB"], "ZEB1, NF-κB", ["NF-κB ZEB1"], "ZEB1\nNF-κB\n"]
)
def test_the_report_says_what_was_cut(keep):
    network, report = import_file(TOPO, keep=keep)
    assert sketch(network) == "NF-κB>ZEB1 ZEB1>ZEB1"
    assert (report.genes, report.edges, report.genes_cut, report.edges_cut) == (2, 2, 3, 4)
    assert "(miR-200, 14-3-3, NA) and 4 of its 6 edges, 2 of them into" in str(report)


def test_names_to_keep_may_hold_commas_and_must_exist():
    assert imported('"a, b";c;+\nc;d;-', keep=["a, b", "c"]).network.names == ["a, b", "c"]
    with pytest.raises(InputError, match=r"'zeb1' \(did you mean 'ZEB1'\?\), 'X'"):
        import_file(TOPO, keep="zeb1,X")


def convert(*arguments, **settings):
    return CliRunner().invoke(command, list(map(str, arguments)), **settings)


@pytest.mark.parametrize(("name", "start"), [("SBML-qual", "<?xml"), (".tpo", "Source")])
def test_convert_knows_a_format_by_its_other_names(name, start):
    assert convert(FILES / "circuit.topo", "--to", name).stdout.startswith(start)


def test_convert_takes_json_as_other_commands_do():
    assert '"format": "genecap/1"' in convert(FILES / "circuit.topo", "--json").stdout
    assert "choose one" in str(convert(FILES / "circuit.topo", "--json", "--to", "csv").exception)


def test_convert_prints_the_file_and_keeps_its_remarks_apart():
    result = convert(FILES / "weighted.csv", "--to", "topo", "--feedback-core")
    assert (
        result.stdout == "Source\tTarget\tType\nmiR-200\tZEB1\t2\nZEB1\tmiR-200\t2\nZEB1\tZEB1\t1\n"
    )
    assert "Read 2 genes and 3 edges" in result.stderr
    assert "cannot hold the weights" in result.stderr


def test_convert_reads_standard_input_and_saves(tmp_path):
    result = convert("-", "--keep", "A", "-o", tmp_path / "out.json", input="A -| A, B")
    assert (result.exit_code, result.stdout) == (0, "")
    assert json.loads((tmp_path / "out.json").read_text())["genes"] == [
        {"name": "A", "basal": "either"}
    ]


def test_convert_asks_and_exits_2():
    arguments = [sys.executable, "-c", "from genecap.cli import main; main()", "convert", "-"]
    matrix = ",A,B\nA,0,1\nB,-1,0"
    result = subprocess.run(arguments, input=matrix, capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (2, "")
    assert "--matrix-rows" in result.stderr
