"""A real scheduler and real workers, all on loopback."""

import json
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from itertools import product

import pytest

from wikidsimple import Simplifier, WikidSimpleError, train
from wikidsimple.cluster import client, jobs
from wikidsimple.parallel import Workers

PEOPLE = ["farmer", "teacher", "doctor", "sailor", "painter", "student", "judge", "nurse"]
THINGS = ["letter", "report", "book", "map", "contract", "poem"]
PAIRS = [
    (
        f"In {year}, the {person} perused the {thing}, which was approximately ten pages long.",
        f"The {person} read the {thing}. It was about ten pages long.",
    )
    for year, person, thing in product(range(1990, 2000), PEOPLE, THINGS)
]

# Runs in each worker: it cannot open the client's files, notes each shard, and may die on one.
PRELOAD = """
import os, signal, sys
from distributed import WorkerPlugin

def refuse(event, arguments):
    if event == "open" and str(arguments[0]).startswith({private!r}):
        raise PermissionError("the client's disk is not shared")

class Fate(WorkerPlugin):
    shards = 0

    def transition(self, key, start, finish, **_):
        if finish == "executing" and key.startswith("shard-"):
            self.shards += 1
            with open({record!r}, "w") as file:
                file.write(str(self.shards))
            if self.shards == {dies_on}:
                os.kill(os.getpid(), signal.SIGKILL)

async def dask_setup(worker):
    sys.addaudithook(refuse)
    await worker.plugin_add(plugin=Fate(), name="fate")
"""


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


class Machines:
    def __init__(self, folder, stack):
        self.folder, self.stack, self.workers = folder, stack, []
        self.private = folder / "client"
        self.private.mkdir()
        contact = folder / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", 0, "--scheduler-file", contact)
        wait_for(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        self.address = json.loads(contact.read_text())["address"]

    def _start(self, *arguments):
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *map(str, arguments), *local]
        process = subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL)
        self.stack.callback(process.wait)
        self.stack.callback(process.kill)
        return process

    def add_workers(self, *dying_on):
        for dies_on in dying_on:
            name = self.folder / f"worker{len(self.workers)}"
            script = PRELOAD.format(private=str(self.private), record=str(name), dies_on=dies_on)
            name.with_suffix(".py").write_text(script)
            options = ["--nthreads", 1, "--no-nanny", "--local-directory", self.folder]
            preload = ["--preload", name.with_suffix(".py")]
            self.workers.append(self._start("worker", self.address, *options, *preload))
        with client.Client(self.address, set_as_default=False) as connection:
            connection.wait_for_workers(len(self.workers), timeout=120)

    def assert_that_one_died_midway(self):
        assert [worker.poll() for worker in self.workers] == [-9, None]
        assert int((self.folder / "worker1").read_text()) > 1


@pytest.fixture
def machines(tmp_path):
    with ExitStack() as stack:
        yield Machines(tmp_path, stack)


@pytest.fixture(scope="module")
def local_model(tmp_path_factory):
    return train(PAIRS, tmp_path_factory.mktemp("local") / "model")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_training_outlives_a_worker_and_gives_the_same_model(
    wikidsimple, machines, local_model, monkeypatch
):
    monkeypatch.setenv("WIKIDSIMPLE_CACHE", str(machines.private / "cache"))
    pairs, model = machines.private / "pairs.tsv", machines.private / "model"
    pairs.write_text("".join("\t".join(pair) + "\n" for pair in PAIRS))
    machines.add_workers(2, None)
    wikidsimple("train", pairs, "-o", model, "--cluster", machines.address)
    machines.assert_that_one_died_midway()
    assert contents(model) == contents(local_model)


def test_simplifying_outlives_a_worker_and_needs_none_of_the_clients_files(
    wikidsimple, machines, local_model
):
    model, glossary = machines.private / "model", machines.private / "terms.txt"
    model.mkdir()
    for name, data in contents(local_model).items():
        (model / name).write_bytes(data)
    glossary.write_text("sailor -> mariner\n")
    text = "".join(f"The {PEOPLE[n % 8]} perused map {n}.\n" for n in range(1000))
    command = ("simplify", "-m", model, "--glossary", glossary, "--format", "lines", "--json")
    machines.add_workers(2, None)
    remote = wikidsimple(*command, "--cluster", machines.address, stdin=text).stdout
    machines.assert_that_one_died_midway()
    assert remote == wikidsimple(*command, stdin=text).stdout
    assert json.loads(remote.splitlines()[3])["output"] == "The mariner read map 3."


def test_failures_on_workers_are_reported_as_at_home(machines, monkeypatch):
    machines.add_workers(None)
    simplifier = Simplifier.load()
    assert simplifier("They purchased it.", cluster=machines.address).output == "They bought it."
    with pytest.raises(WikidSimpleError, match="never closed"):
        simplifier("(S (NN cat)", format="ptb", cluster=machines.address)
    monkeypatch.setattr(client, "installation", lambda: jobs.installation()[::-1])
    with pytest.raises(WikidSimpleError, match="another version of WikidSimple"):
        simplifier("They purchased it.", cluster=machines.address)


def test_a_cluster_that_loses_its_last_worker_is_given_up(machines, monkeypatch):
    machines.add_workers(2)
    monkeypatch.setattr(client, "WORKERLESS_SECONDS", 1)
    given_up = pytest.raises(WikidSimpleError, match="has had no worker for 1 s")
    with Workers().on(machines.address) as workers, given_up:
        list(workers.map(abs, range(10), "Counting", batch=1))


def test_a_lost_scheduler_is_an_error(machines, monkeypatch):
    monkeypatch.setattr(client, "CONNECT_SECONDS", 3)
    machines.add_workers(None)
    with Workers().on(machines.address) as workers:
        results = workers.map(time.sleep, [0.1] * 500, "Sleeping", batch=1)
        next(results)
        machines.scheduler.kill()
        with pytest.raises(WikidSimpleError, match="its scheduler stopped answering"):
            list(results)


def test_an_unreachable_scheduler_is_an_error(wikidsimple, tmp_path):
    output = tmp_path / "plain.txt"
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        done = wikidsimple(
            "simplify", "--text", "Hi.", "-o", output, "--cluster", address, status=1
        )
    assert done.stderr.count("\n") == 1
    assert f"cannot reach a Dask scheduler at '{address}'" in done.stderr
    assert not output.exists()


@pytest.mark.parametrize("address", ["", "nonsense://127.0.0.1", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_an_error(address, tmp_path):
    with pytest.raises(WikidSimpleError, match="expected an address such as"):
        train(PAIRS, tmp_path / "model", cluster=address)


def test_without_dask_the_error_names_the_extra(monkeypatch):
    monkeypatch.delitem(sys.modules, "wikidsimple.cluster.client")
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(WikidSimpleError, match=r"extra \[cluster\]"):
        Simplifier.load()("We left.", cluster="tcp://127.0.0.1:port")
