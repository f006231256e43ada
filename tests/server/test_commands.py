"""The server's commands, and that the manual covers every setting and route."""

import socket

import pytest
from click.testing import CliRunner

from genecap.api.app import routes_only
from genecap.cli.group import genecap
from genecap.settings import Settings
from tests.support.files import ROOT
from tests.support.processes import free_port


@pytest.fixture
def run(tmp_path):
    def invoke(*arguments, **settings):
        environment = {f"GENECAP_{name.upper()}": value for name, value in settings.items()}
        return CliRunner().invoke(
            genecap, arguments, env={"GENECAP_DATA": str(tmp_path), **environment}
        )

    return invoke


def test_tokens_are_made_listed_and_revoked_by_name(run):
    tokens = {run("token", "create", name).stdout for name in ("ann", "ann", "Bo Li")}
    assert len(tokens) == 3
    assert run("token", "revoke", "ann").stdout == "Tokens revoked: 2\n"
    [line] = run("token", "list").stdout.splitlines()
    assert line.endswith("UTC  Bo Li")


@pytest.mark.parametrize(
    ("arguments", "settings", "message"),
    [
        (["token", "create", "a\nb"], {}, "cannot be a user's name"),
        (["token", "revoke", "nobody"], {}, "no token has the id or user 'nobody'"),
        (["worker"], {}, "GENECAP_REDIS_URL"),
        (["serve"], {"lease_seconds": "soon"}, "GENECAP_LEASE_SECONDS"),
        (["serve"], {"redis_url": "redis://127.0.0.1"}, "needs GENECAP_DATABASE_URL"),
        (["migrate"], {"database_url": "mysql://"}, "GENECAP_DATABASE_URL"),
        (["migrate"], {"database_password_file": "missing"}, "GENECAP_DATABASE_PASSWORD_FILE"),
    ],
)
def test_a_mistake_exits_2_and_is_named(run, arguments, settings, message):
    outcome = run(*arguments, **settings)
    assert outcome.exit_code == 2
    assert message in outcome.stderr


def test_a_busy_port_is_a_plain_error(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = run("serve", "--port", str(taken.getsockname()[1]))
    assert outcome.exit_code == 2
    assert "--port" in outcome.stderr


def test_a_database_that_is_down_is_a_plain_error(run):
    outcome = run("migrate", database_url=f"postgresql://ann:hush@127.0.0.1:{free_port()}/lab")
    assert outcome.exit_code == 1
    assert "cannot reach the database" in outcome.stderr
    assert "hush" not in outcome.stderr


def test_the_manual_names_every_setting():
    manual = (ROOT / "docs" / "hosting.md").read_text()
    assert [
        name for name in Settings.model_fields if f"`GENECAP_{name.upper()}`" not in manual
    ] == []


def test_the_manual_names_every_route():
    manual = (ROOT / "docs" / "api.md").read_text()
    paths = routes_only().openapi()["paths"]
    calls = [
        f"{verb.upper()} {path.removeprefix('/api/v1')}" for path in paths for verb in paths[path]
    ]
    assert [call for call in calls if f"`{call}`" not in manual] == []
