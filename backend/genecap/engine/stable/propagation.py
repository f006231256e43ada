"""Early fixing: rule out each value that the genes set so far leave no room for."""

from genecap.engine.lean import lean_inlined, lean_kernel
from genecap.engine.stable.circuit import QUEUE, STEPS, TRAIL, Circuit, Indices

_URGENCY_STEP = 1 << 16  # above any gene's number, which breaks ties


@lean_kernel
def load_weights(circuit: Circuit) -> None:
    """Begin a search with `circuit.weights`. What they alone rule out waits in the queue."""
    queued = 0
    for gene in circuit.order:
        total = dearest = 0
        for place in range(circuit.in_starts[gene], circuit.in_starts[gene + 1]):
            arc = circuit.in_arcs[place]
            weight = circuit.weights[circuit.links[arc]]
            circuit.costs[arc] = 2 * abs(weight)
            circuit.harmed[arc] = 2 * gene + (weight < 0)
            total += abs(weight)
            dearest = max(dearest, 2 * abs(weight))
        circuit.dearest[gene] = dearest
        outputs = circuit.out_starts[gene + 1] - circuit.out_starts[gene]
        circuit.urgency[gene] = (int(outputs) + 1) * _URGENCY_STEP - gene
        total += circuit.weights[circuit.self_links[gene]]
        basal = circuit.weights[circuit.basal_links[gene]]
        for on in range(2):
            value = 2 * gene + on
            room = circuit.spare_rooms[value] + total + (2 * on - 1) * basal
            circuit.rooms[value] = room
            circuit.queue[queued] = value
            queued += room < 0
    circuit.marks[TRAIL], circuit.marks[QUEUE] = 0, queued
    circuit.marks[STEPS] += 2 * len(circuit.weights)


@lean_inlined
def is_open(circuit: Circuit, gene: int) -> bool:
    """Whether the gene can still take either value."""
    result: bool = (circuit.rooms[2 * gene] | circuit.rooms[2 * gene + 1]) >= 0
    return result


@lean_inlined
def rule_out(circuit: Circuit, value: int) -> None:
    """Set an open gene, by ruling out one of its values."""
    marks = circuit.marks
    circuit.trail[marks[TRAIL]], circuit.trail_rooms[marks[TRAIL]] = value, circuit.rooms[value]
    circuit.rooms[value] = -1
    circuit.queue[marks[QUEUE]] = value
    marks[TRAIL] += 1
    marks[QUEUE] += 1


@lean_inlined
def undo(circuit: Circuit, trail_length: int) -> None:
    """Go back to when the trail had this length."""
    for place in range(circuit.marks[TRAIL] - 1, trail_length - 1, -1):
        circuit.rooms[circuit.trail[place]] = circuit.trail_rooms[place]
    circuit.marks[TRAIL] = trail_length


@lean_inlined
def propagate(circuit: Circuit, thorough: bool) -> bool:
    """Work off the queue. False at a dead end, where some gene has no value left.

    A thorough search also sets the regulators that a gene cannot do without. That takes fewer
    branches, at a higher price for each.
    """
    rooms, marks = circuit.rooms, circuit.marks
    done = 0
    while done < marks[QUEUE]:
        value = circuit.queue[done]
        gene = value >> 1
        done += 1
        if rooms[value ^ 1] < 0:
            marks[QUEUE] = 0
            if thorough:
                _blame(circuit, gene)
            return False
        _charge_targets(circuit, value)
        if thorough:
            _set_vital_regulators(circuit, value ^ 1)
            for arc in range(circuit.out_starts[gene], circuit.out_starts[gene + 1]):
                _set_vital_regulators(circuit, circuit.harmed[arc] ^ (value & 1))
    marks[QUEUE] = 0
    return True


@lean_inlined
def _charge_targets(circuit: Circuit, ruled_out: int) -> None:
    rooms, marks = circuit.rooms, circuit.marks
    trailed, queued = marks[TRAIL], marks[QUEUE]
    gene = ruled_out >> 1
    for arc in range(circuit.out_starts[gene], circuit.out_starts[gene + 1]):
        value = circuit.harmed[arc] ^ (ruled_out & 1)
        before = rooms[value]
        after = before - circuit.costs[arc]
        rooms[value] = after
        circuit.trail[trailed], circuit.trail_rooms[trailed] = value, before
        trailed += 1
        # Written in any case and kept only if the room has just run out: no branch to mispredict.
        circuit.queue[queued] = value
        queued += (before ^ after) < 0
    marks[STEPS] += trailed - marks[TRAIL] + 4
    marks[TRAIL], marks[QUEUE] = trailed, queued


@lean_inlined
def _set_vital_regulators(circuit: Circuit, value: int) -> None:
    gene, room = value >> 1, circuit.rooms[value]
    if circuit.rooms[value ^ 1] >= 0 or not 0 <= room < circuit.dearest[gene]:
        return
    for place in range(circuit.in_starts[gene], circuit.in_starts[gene + 1]):
        arc = circuit.in_arcs[place]
        source = circuit.sources[arc]
        if (circuit.costs[arc] > room) & is_open(circuit, source):
            rule_out(circuit, 2 * source + (circuit.harmed[arc] == value))
        circuit.marks[STEPS] += 1


@lean_inlined
def _blame(circuit: Circuit, gene: int) -> None:
    circuit.urgency[gene] += _URGENCY_STEP
    for place in range(circuit.in_starts[gene], circuit.in_starts[gene + 1]):
        circuit.urgency[circuit.sources[circuit.in_arcs[place]]] += _URGENCY_STEP


@lean_inlined
def most_urgent(circuit: Circuit, genes: Indices, first: int, stop: int) -> int:
    """The place of the open gene to branch on among `genes[first:stop]`; `stop` if none is open."""
    best, highest = stop, 0
    for place in range(first, stop):
        urgency = circuit.urgency[genes[place]] * is_open(circuit, genes[place])
        if urgency > highest:
            best, highest = place, urgency
    circuit.marks[STEPS] += (stop - first) >> 1
    return best
