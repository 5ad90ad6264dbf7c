import pytest
from hypothesis import settings

from electrocalc.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The slow tests first, so that one worker builds the site while another runs the quick ones.

    A worker with nothing to do takes tests from the end. Those of offline use lead, and so stay
    with one worker, which builds their second release once.
    """
    items.sort(
        key=lambda item: ("site" not in item.fixturenames, item.path.name != "test_offline.py")
    )


@pytest.fixture
def command(capsys):
    """Runs the command line, and gives its exit status, standard output and standard error."""

    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run
