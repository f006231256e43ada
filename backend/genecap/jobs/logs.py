"""One log format for the server and its workers. A line about a job starts with `job <id>`."""

import logging

from genecap.settings import Settings


def start_logging(settings: Settings) -> None:
    """Log to standard error: our own lines at the chosen level, libraries' from warnings up."""
    logging.basicConfig(format="%(asctime)s %(levelname)s [%(process)d] %(message)s")
    for package in ("genecap", "genecap_worker"):
        logging.getLogger(package).setLevel(settings.log_level.upper())
