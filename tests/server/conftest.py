from contextlib import closing

import pytest

from genecap.settings import Settings
from genecap.store.database import Database
from genecap.store.migrate import upgrade
from tests.support.backends import postgres_server
from tests.support.servers import embedded_server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """Embedded mode with the default limits, shared by tests that do it no harm."""
    with embedded_server(tmp_path_factory.mktemp("embedded")) as running:
        running.wait_for_workers(2)
        yield running


@pytest.fixture
def client(server):
    return server.client


@pytest.fixture(scope="session")
def postgres():
    with postgres_server() as running:
        yield running


@pytest.fixture(params=["sqlite", "postgresql"])
def empty_database(request, tmp_path):
    is_sqlite = request.param == "sqlite"
    url = None if is_sqlite else request.getfixturevalue("postgres").new_database()
    with closing(Database(Settings(data=tmp_path, database_url=url))) as database:
        yield database


@pytest.fixture
def database(empty_database):
    upgrade(empty_database)
    return empty_database
