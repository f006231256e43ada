"""The page in a real Chromium with no GPU, timed by its own clock. Needs `npm run build`."""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median, quantiles

from benchmarks.measure import Row, require, shown, under
from benchmarks.networks import SAMPLES, published, random_network
from genecap.formats import import_file
from tests.browser.driver import GRAPH, LAPTOP, App, chromium
from tests.support.servers import embedded_server

_EDITS = 9
_SMOOTH_FRAME_SECONDS = 0.05

_WATCH = """() => {
    for (const type of ["change", "drop", "pointerdown"]) {
        addEventListener(type, () => { window.acted = performance.now(); }, true);
    }
}"""
# Resolves at the first frame in which the histogram's data are new and not marked stale.
_NEXT_HISTOGRAM = """() => {
    const plot = () => document.querySelector(".outcome[data-stale=false] .js-plotly-plot");
    const before = plot()?.data;
    window.answered = new Promise(resolve => {
        const look = () => plot()?.data && plot().data !== before && plot().querySelector(".point")
            ? resolve(performance.now()) : requestAnimationFrame(look);
        look();
    });
}"""
_VIEW = f"[{GRAPH}.pan(), {GRAPH}.zoom(), {GRAPH}.nodes().first().position()]"
_RECORD_FRAMES = """() => {
    const frames = window.frameTimes = [];
    const note = time => window.frameTimes === frames && frames.push(time)
        && requestAnimationFrame(note);
    requestAnimationFrame(note);
}"""
_TWO_FRAMES_ON = """async () => {
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
    return performance.now() - window.acted;
}"""


def rows() -> Iterator[Row]:
    with (
        tempfile.TemporaryDirectory() as folder,
        embedded_server(Path(folder), warm_up=True, log_level="info") as server,
        chromium() as browser,
    ):
        server.client.run("distribution", published("EMT_RACIPE_22").network)
        app = App(browser.new_page(viewport=LAPTOP), server.url)
        app.visit()
        app.page.evaluate(_WATCH)
        yield _live_answer(app)
        yield _sampled_histogram(app)
        yield from _smoothness(app)
        require(not app.complaints, f"the console stays clean: {app.complaints}")


def _flip(app: App, edge: int) -> None:
    sign = app.box(f"Sign of edge {edge}")
    sign.select_option("represses" if sign.input_value() == "activates" else "activates")


def _seconds_to_histogram(app: App, act: Callable[[], None]) -> float:
    app.page.evaluate(_NEXT_HISTOGRAM)
    act()
    return float(app.page.evaluate("async () => await answered - acted")) / 1000


def _live_answer(app: App) -> Row:
    app.open_example("Six genes, highest mean")
    app.bar_labels.first.wait_for()
    times = [_seconds_to_histogram(app, partial(_flip, app, 1 + edge)) for edge in range(_EDITS)]
    return under("Page: from an edit to its histogram, 6 genes (median)", median(times), 0.3)


def _sampled_histogram(app: App) -> Row:
    subject = published("EMT_RACIPE_22")

    def drop_and_run() -> None:
        app.open_network(subject.network.to_dict())
        app.run_if_asked()

    seconds = _seconds_to_histogram(app, drop_and_run)
    if subject.real:
        mean = float(app.page.locator(".figure-value").inner_text())
        require(abs(mean - 2.7485) < 0.05, "the page shows EMT_RACIPE_22's mean")
    return under(f"Page: from the last click or drop to the histogram, {subject.label}", seconds, 2)


def _frames(app: App, work: str, act: Callable[[], None]) -> Row:
    app.page.wait_for_timeout(1000)
    app.page.evaluate(_RECORD_FRAMES)
    before = app.page.evaluate(_VIEW)
    act()
    times = app.page.evaluate("() => [frameTimes, frameTimes = null][0]")
    require(app.page.evaluate(_VIEW) != before, f"{work} changes the drawing")
    gaps = [(later - earlier) / 1000 for earlier, later in pairwise(times)]
    slow = quantiles(gaps, n=10)[-1]
    measured = f"{shown(median(gaps))} a frame; 90% within {shown(slow)}"
    return Row(work, measured, "90% within 50 ms", slow <= _SMOOTH_FRAME_SECONDS)


def _smoothness(app: App) -> Iterator[Row]:
    real = SAMPLES / "sif" / "sfa_cho_2016_dual.sif"
    network = import_file(real).network if real.exists() else random_network(200, [3, 4] * 100)
    size = f"{len(network.genes)} genes and {len(network.edges)} edges"
    app.open_network(network.to_dict())
    opening = app.page.evaluate(_TWO_FRAMES_ON) / 1000
    yield Row(f"Page: open, lay out and draw {size}", shown(opening))

    path = [(300.0 + 8 * step, 620.0 - 4 * step) for step in range(20)]
    gene = network.genes[0].name

    def zoom() -> None:
        for step in range(40):
            app.page.mouse.wheel(0, -40 if step < 25 else 40)

    yield _frames(
        app, f"Page: drag a gene, {size}", lambda: app.drag(app.spot_of(gene), *path[::-1])
    )
    yield _frames(app, f"Page: pan, {size}", lambda: app.drag((300, 250), *path))
    yield _frames(app, f"Page: zoom, {size}", zoom)
    times = []
    for edge in range(_EDITS):
        _flip(app, 1 + edge)
        times.append(app.page.evaluate(_TWO_FRAMES_ON) / 1000)
    yield Row(f"Page: from an edit to its drawing, {size} (median)", shown(median(times)))
