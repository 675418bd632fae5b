"""The pytest plugin of `schedsat shard --run`. It talks to schedsat through files beside itself.

listed.json gets the node IDs that pytest has collected. If wanted.json exists, all other tests are
deselected, and ran.json gets the node IDs of those that ran.
"""

import json
import pathlib

import pytest

FOLDER = pathlib.Path(__file__).parent
WANTED = FOLDER / "wanted.json"

wanted = set(json.loads(WANTED.read_bytes())) if WANTED.exists() else None
ran = set()


def listed_name(node_id):
    """Return a node ID without the @group that the workers of pytest-xdist append."""
    bare = node_id.rpartition("@")[0]
    return bare if node_id not in wanted and bare in wanted else node_id


def store(name, node_ids):
    (FOLDER / name).write_text(json.dumps(list(node_ids)))


@pytest.hookimpl(hookwrapper=True)
def pytest_collection_modifyitems(config, items):
    yield  # the other plugins choose, order and name the tests first
    if wanted is not None:
        config.hook.pytest_deselected(items=[i for i in items if listed_name(i.nodeid) not in wanted])
        items[:] = [i for i in items if listed_name(i.nodeid) in wanted]


def pytest_collection_finish(session):
    if wanted is None:
        store("listed.json", (item.nodeid for item in session.items))


def pytest_runtest_logreport(report):
    if wanted is not None and (report.when == "call" or report.skipped):
        ran.add(listed_name(report.nodeid))


def pytest_sessionfinish(session):
    if wanted is not None and not hasattr(session.config, "workerinput"):
        store("ran.json", ran)
