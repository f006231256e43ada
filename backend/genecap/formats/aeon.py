"""AEON's format: regulations such as `A -> B`, optional rules `$B: A & !C`, and annotations."""

import re
from collections import defaultdict

from genecap.formats.arrows import links_of
from genecap.formats.draft import Draft
from genecap.formats.logic.monotonicity import RuleReader
from genecap.formats.logic.rules import Rule, genes_of, is_known, parse
from genecap.formats.losses import identifier, note_losses, portable_names
from genecap.formats.numbers import position_of
from genecap.formats.report import quoted
from genecap.formats.signs import Sign, combined
from genecap.formats.table import Line, Text, statement
from genecap.model.errors import InputError
from genecap.model.network import Network

_RULE = re.compile(r"\$\s*([^\s:]+)\s*:(.*)")
_POSITION = re.compile(r"\s*#position:([^:]+):([^,]+),([^,]+)")
_ARROWS = {"activates": "->", "represses": "-|", "either": "-?"}


def read(text: Text, draft: Draft) -> None:
    """Read the regulations. A rule tells the signs that its regulations leave open."""
    rules: dict[str, tuple[Rule, str]] = {}
    regulations: list[Line] = []
    for line in text.lines:
        if not statement(line).startswith("$"):
            regulations.append(line)
        elif not (match := _RULE.fullmatch(statement(line))):
            raise InputError(f"{line.place}: expected a rule such as $B: A & !C")
        elif match[1] in rules:
            raise InputError(f"{line.place}: the gene {quoted(match[1])} has a second rule")
        else:
            rules[match[1]] = parse(match[2], line.place), line.place
    declared: dict[str, dict[str, Sign]] = defaultdict(dict)
    for link in links_of(regulations, draft):
        if link.target not in rules:
            draft.edge(*link)
        else:
            earlier = declared[link.target].get(link.source)
            draft.report.repeats_merged += earlier is not None
            declared[link.target][link.source] = combined((earlier or "unknown", link.sign))
    _apply_rules(rules, declared, draft)
    _read_annotations(text.comments, draft)


def _apply_rules(
    rules: dict[str, tuple[Rule, str]], declared: dict[str, dict[str, Sign]], draft: Draft
) -> None:
    for target, (_, place) in rules.items():
        draft.gene(target, place)
    reader = RuleReader(draft)
    for target, (rule, place) in rules.items():
        # A name that is no gene is a parameter, which leaves the rule open.
        closed = is_known(rule) and all(name in draft.names for name in genes_of(rule))
        reader.add_edges(target, rule if closed else [], place, declared[target])
        reader.fix_if_constant(target, rule, place)
    reader.finish()
    draft.report.rules_set_aside = len(rules)


def _read_annotations(comments: list[Line], draft: Draft) -> None:
    for line in comments:
        if line.text.startswith("#name:"):
            draft.title = line.text.removeprefix("#name:")
        elif (match := _POSITION.match(line.text)) and match[1] in draft.names:
            draft.gene(match[1], line.place, position=position_of(match[2], match[3]))


def write(network: Network, notes: list[str]) -> str:
    """The regulations, with the rules left open except those of fixed genes."""
    names = portable_names(network, identifier, notes)
    order = dict.fromkeys(name for edge in network.edges for name in (edge.source, edge.target))
    note_losses(
        network, notes, {"name", "positions", "fixed genes"}, order=[*order, *network.names]
    )
    lines = [f"#name:{network.name}"] if network.name else []
    fixed = {gene.name for gene in network.genes if gene.fixed}
    for edge in network.edges:
        # The question mark allows a regulation to have no effect, as on a fixed gene.
        arrow = _ARROWS[edge.effect] + "?" * (edge.target in fixed)
        lines.append(f"{names[edge.source]} {arrow} {names[edge.target]}")
    for gene in network.genes:
        name = names[gene.name]
        if gene.position:
            lines.append(f"#position:{name}:{gene.position[0]},{gene.position[1]}")
        if gene.fixed:
            lines.append(f"${name}: {'true' if gene.fixed == 'on' else 'false'}")
        elif gene.name not in order:
            # Only a rule can declare a gene with no edge; a parameter leaves its value open.
            lines.append(f"${name}: _{name}")
    return "\n".join(lines) + "\n"
