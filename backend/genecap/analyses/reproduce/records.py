"""The paper's best networks, against searches from random starts."""

from typing import Any

from genecap.analyses.reproduce.section import Section
from genecap.analyses.search.result import Search

_NO_TIME_LIMIT = 86_400  # the steps end each search, so that it repeats


def check_best_mean(section: Section) -> None:
    """The best topology of nine genes."""
    section.place = "Main text"
    _check_record(section, "5.26", genes=9, objective="mean")


def check_best_capacities(section: Section) -> None:
    """The highest capacities, and what the paper says of the networks that have them."""
    section.place = "Appendix C"
    winners = [
        _check_record(section, paper, genes=genes, objective="capacity")
        for genes, paper in ((9, "27"), (10, "54"))
    ]
    pairs = [2 ** (len(winner.network.genes) // 2) for winner in winners]
    section.holds(
        "These beat separate pairs of genes",
        f"over {pairs[0]}, {pairs[1]}",
        ", ".join(str(winner.value) for winner in winners),
        all(winner.value > paired for winner, paired in zip(winners, pairs, strict=True)),
    )
    section.place = "Appendix A"
    genes = [weights for winner in winners for weights in _weights_by_gene(winner)]
    combinatorial = sum(min(weights) < 1 for weights in genes)  # just those ignore a link
    section.claim(
        "Genes of the best in C sectors",
        "all",
        f"{combinatorial} of {len(genes)}",
        "agrees" if combinatorial == len(genes) else "not comparable",
        "The paper speaks of its own best networks, and we of ours.",
    )


def check_connectedness(section: Section) -> None:
    """Whether a network gains by falling apart."""
    section.place = "Appendix C"
    whole, free = (
        _search(section, genes=8, objective="capacity", require=require)
        for require in ("connected", "nothing")
    )
    section.holds(
        "8 genes: the highest capacity is connected",
        "yes",
        "yes" if whole.value >= free.value else "no",
        whole.value >= free.value,
        f"The best connected network found holds {whole.value} states; the best of any kind holds "
        f"{free.value}, in {free.parts} parts. The paper compares only with separate pairs.",
    )


def _check_record(section: Section, paper: str, **options: Any) -> Search:
    best = _search(section, **options)
    sampled = _search(section, method="near-symmetric", **options)
    remark = f"By annealing. Near-symmetric sampling, the paper's method, gave {sampled.value:.4g}."
    if best.parts > 1:
        remark += f" Without the links that its weights ignore, ours is {best.parts} parts."
    claim = f"{options['genes']} genes: best {options['objective']} found"
    section.record(claim, paper, best.value, remark)
    section.keep("records", [best])
    return best


def _search(section: Section, **options: Any) -> Search:
    steps = section.effort(2_000_000, 20_000)
    result: Search = section.ask("search", steps=steps, seconds=_NO_TIME_LIMIT, **options)
    return result


def _weights_by_gene(winner: Search) -> list[list[float]]:
    edges = winner.network.edges
    return [
        [gene.basal_weight or 0, *(edge.weight or 0 for edge in edges if edge.target == gene.name)]
        for gene in winner.network.genes
    ]
