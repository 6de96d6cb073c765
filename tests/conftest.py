import httpx
import pytest
from typer.testing import CliRunner

from service.cli.main import app
from tools.server import running


@pytest.fixture(scope="session")
def server():
    with running() as started:
        yield started


@pytest.fixture(scope="session")
def client(server) -> httpx.Client:
    return server.client


@pytest.fixture(scope="session")
def ask(client):
    """Posts a request that must be answered."""

    def post(operation, request):
        response = client.post(f"/v1/{operation}", json=request)
        assert response.status_code == 200, response.text
        return response.json()

    return post


@pytest.fixture(scope="session")
def command():
    """Runs `rc-sections` in this process."""

    def invoke(*arguments, **options):
        return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False, **options)

    return invoke
