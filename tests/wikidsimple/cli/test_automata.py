import signal
import subprocess
import sys

import pytest

GRAMMAR = "q\nq -> A(q q) # 0.25\nq -> b # 0.5\n"


def test_the_arguments_are_handed_over(wikidsimple):
    assert wikidsimple("automata", "-yk", 1, "-", stdin=GRAMMAR).stdout == "b # 0.500000\n"
    refused = wikidsimple("automata", "-t", 1, "-", status=2)
    assert refused.stderr.startswith("wikidsimple automata: error: -t/--train")
    assert "line 2, column 5" in wikidsimple("automata", "-", stdin="q\nq ->", status=1).stderr


def test_help(wikidsimple):
    assert "automata" in wikidsimple("--help").stdout
    assert "--kbest" in wikidsimple("automata", "--help").stdout


def test_nothing_heavy_is_loaded():
    script = "import sys, wikidsimple.cli.main as m; m.run(['automata', '-']); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script], input=GRAMMAR, capture_output=True, text=True, check=True
    )
    loaded = done.stdout.splitlines()[-1].split()
    assert "automata.command" in loaded
    heavy = ("numpy", "onnxruntime", "kenlm", "wikidsimple.model", "wikidsimple.parsing")
    assert not [name for name in loaded if name.startswith(heavy)]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX pipes and signals")
@pytest.mark.parametrize("status", [141, 130], ids=["closed pipe", "Ctrl-C"])
def test_being_stopped_is_quiet(status, tmp_path):
    (tmp_path / "g").write_text(GRAMMAR, "utf-8")
    with subprocess.Popen(
        [sys.executable, "-m", "wikidsimple", "automata", "-k", "50000", tmp_path / "g"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A test run in the background would pass on that it ignores Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        if status == 130:
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", status)
