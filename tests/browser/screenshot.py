"""Retake docs/screenshot.png from the built page: `python -m tests.browser.screenshot`."""

import tempfile
from pathlib import Path

from tests.browser.driver import App, chromium
from tests.support.files import ROOT
from tests.support.servers import embedded_server


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        embedded_server(Path(folder)) as server,
        chromium() as browser,
    ):
        page = browser.new_page(viewport={"width": 1440, "height": 900}, device_scale_factor=1.5)
        app = App(page, server.url)
        app.visit()
        app.open_example("Six genes, highest mean")
        app.click_bar(4)
        app.click_in_figure(page.locator(".example .hm image"), across=0.1, down=0.15)
        page.mouse.move(0, 0)
        page.locator(".result-content:visible").evaluate("panel => panel.scrollTo(0, 0)")
        page.wait_for_timeout(1000)
        page.screenshot(path=ROOT / "docs" / "screenshot.png")


if __name__ == "__main__":
    main()
