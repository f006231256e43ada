"""The built-in examples are what their names say."""

from pathlib import Path

import pytest

import genecap

EXAMPLES = Path(genecap.__file__).parent / "examples"
MEANS = {
    "toggle-switch": 1.25,
    "toggle-triad": 1.5,
    "repressilator": 0.875,
    "six-genes-lowest": 0.671875,
    "six-genes-median": 1.75,
    "six-genes-highest": 3.046875,
}


@pytest.mark.parametrize(("name", "mean"), MEANS.items())
def test_an_example_has_its_mean(name, mean):
    assert genecap.mean(genecap.read(EXAMPLES / f"{name}.json")).mean == pytest.approx(mean)


def test_every_example_has_a_name_and_a_place_for_each_gene():
    for path in EXAMPLES.glob("*.json"):
        network = genecap.read(path)
        assert network.name
        assert len({gene.position for gene in network.genes} - {None}) == len(network.genes)
