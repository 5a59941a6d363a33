"""Sessions, their output, their limits and interrupts."""

import _thread
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import pytest

import novikov as nov


def test_variables() -> None:
    session = nov.Session()
    session["n"] = 5
    assert session.eval("let m = n^2") is None and session["m"] == 25 and list(session) == ["n", "m"]
    with pytest.raises(nov.Error):
        session.eval("let m = 1; 1/0")
    del session["n"]
    assert session["m"] == 25 and "n" not in session
    with pytest.raises(KeyError):
        session["n"]
    with pytest.raises(nov.Error):
        session["two words"] = 1


def test_output_comes_in_order() -> None:
    seen: list[object] = []
    session = nov.Session(on_show=lambda value: seen.append(repr(value)), on_print=seen.append, on_note=seen.append)
    session.run('[true]\nprint "a"\nwarn "b"\n1/2')
    assert session.eval("ans; 2ans") == 1 and seen == ["[true]", "a", "b\n", "1/2"]


def test_output_goes_to_python_by_default(capsys: pytest.CaptureFixture[str]) -> None:
    nov.print("rank", 2)
    assert capsys.readouterr().out == "rank 2\n"


def test_a_callback_may_fail_but_not_use_its_session() -> None:
    session: nov.Session = nov.Session(on_print=int, on_show=lambda _: session.eval("1"))
    with pytest.raises(ValueError, match="invalid literal"):
        session.eval('try(print "a"); 1')
    with pytest.raises(nov.Error, match="middle of a run"):
        session.run("1")
    assert session.eval("2") == 2


def test_errors() -> None:
    with pytest.raises(nov.Error, match="homology") as caught:
        nov.Session().run("homolgy point", name="cell")
    fault = pickle.loads(pickle.dumps(caught.value))
    assert fault.kind == "unknown name" and "cell:1:1" in fault.report() and str(fault) == str(caught.value)


def test_editing() -> None:
    session = nov.Session()
    assert session.complete('"é𝔽"; alexan + 1', 12) == (6, ["alexander"], False)
    assert session.is_unfinished("for x in xs do") and not session.is_unfinished("1 + )")
    assert session.describe("det").signature == "det(A)"
    assert [fault.kind for fault in session.check("1 +* 2\nnone")] == ["syntax", "unknown name"]


def test_limits(endless: str) -> None:
    session = nov.Session(timeout=0.2, max_bits=100)
    with pytest.raises(nov.Error, match="time limit"):
        session.eval(endless)
    with pytest.raises(nov.Error, match="time limit"):
        session.call("covers", nov.knot("12a_897"), 30)
    with pytest.raises(nov.Error, match="100 bits"):
        session.eval("3^1000")
    assert nov.Session().eval("3^1000") == 3**1000 and session.eval("1 + 1") == 2
    with pytest.raises(ValueError):
        nov.Session(timeout=-1)


def test_other_threads_run_meanwhile_and_may_interrupt(endless: str) -> None:
    started = threading.Event()
    session = nov.Session(on_print=lambda _: started.set())
    with ThreadPoolExecutor() as pool:
        work = pool.submit(session.eval, f"print 1; {endless}")
        started.wait()
        waiting = pool.submit(session.eval, "2")
        assert nov.det([[3]]) == 3
        session.interrupt()
        fault = work.exception()
        assert isinstance(fault, nov.Error) and fault.kind == "interrupted" and waiting.result() == 2


@pytest.mark.parametrize(
    "work",
    [
        lambda endless: nov.Session().eval(endless),
        lambda endless: nov.Session(timeout=1000).eval(f"try(do {endless} end)"),
        lambda endless: nov.knot("12a_897").covers(30),
        # The calling thread finishes its item, and is left waiting for a worker.
        lambda endless: nov.Session(threads=2).eval(
            f"parallel_map(k => if k == 0 then len(1..10^5) else do {endless} end, [0, 1])"
        ),
    ],
)
def test_a_keyboard_interrupt_stops_all_the_work(work: Callable[[str], object], endless: str) -> None:
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        work(endless)
    before = time.process_time()
    time.sleep(0.3)
    assert time.process_time() - before < 0.15 and nov.abs(-1) == 1


def test_python_exits_while_a_daemon_thread_works(endless: str) -> None:
    start = f"threading.Thread(target=novikov.Session().eval, args=[{endless!r}], daemon=True).start()"
    code = f"import novikov, threading, time; {start}; time.sleep(0.2)"
    assert subprocess.run([sys.executable, "-c", code], timeout=60, check=False).returncode == 0
