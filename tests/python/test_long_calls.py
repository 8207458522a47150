import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest
import trackbench as tb

# Left alone, these calls outlast every time-out here.
ENDLESS = {"time_limit": 1e6, "stop_at_bound": False}


@pytest.fixture
def hard():
    return tb.Suite("challenge")[0].instance


def test_callbacks_follow_the_search(generated):
    steps, better = [], []
    result = tb.solve(generated.instance, iterations=20_000, on_progress=steps.append,
                      on_improvement=lambda *step: better.append(step))
    assert result == tb.solve(generated.instance, iterations=20_000)
    assert (steps[-1].objective, steps[-1].iterations) == (result.objective, result.iterations)
    costs = [tb.validate(generated.instance, schedule).objective for _, schedule in better]
    assert costs == [now.objective for now, _ in better] == sorted(set(costs), reverse=True)
    assert costs[-1] == result.objective


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("name", ["on_progress", "on_improvement", "should_stop"])
def test_an_exception_in_a_callback_ends_the_search(generated, name, threads):
    with pytest.raises(ZeroDivisionError):
        tb.solve(generated.instance, threads=threads, **ENDLESS, **{name: lambda *_: 1 / 0})


def test_two_threads_search_at_once(hard):
    """Each solver stops only once it has seen the other running, so they must run in parallel."""
    results, looks = [], [0, 0]

    def search(own):
        def should_stop():
            looks[own] += 1
            return min(looks) >= 3
        results.append(tb.solve(hard, **ENDLESS, should_stop=should_stop))

    threads = [threading.Thread(target=search, args=[own]) for own in (0, 1)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(results) == 2 and min(looks) >= 3


def test_prove_stops_on_request(hard):
    result = tb.prove(hard, time_limit=1e6, should_stop=lambda: True)
    assert result.status in ("unknown", "feasible") and tb.check_certificate(hard,
                                                                             result.certificate)


def start_python(*lines):
    start = ["import signal, threading, trackbench as tb",
             "signal.signal(signal.SIGINT, signal.default_int_handler)",
             "hard = tb.Suite('challenge')[0].instance"]
    return subprocess.Popen([sys.executable, "-c", "\n".join([*start, *lines])], text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def ending_of(process):
    try:
        return process.communicate(timeout=60)[1], process.returncode
    finally:
        process.kill()


@pytest.mark.parametrize("call", [f"tb.solve(hard, threads=2, **{ENDLESS})",
                                  "tb.prove(hard, time_limit=1e6)",
                                  "tb.bench('bench.toml', 'results')",
                                  "tb.read_instance('pipe')",
                                  "tb.export(hard, 'pipe', format='mps')"])
def test_ctrl_c_ends_a_call_that_lets_other_threads_run(call):
    os.mkfifo("pipe")
    tb.generate(talks=9).instance.write("it.json")
    Path("bench.toml").write_text("""
        instances = ["it.json"]
        time_limit = 1000
        [[solver]]
        name = "slow"
        command = ["sh", "-c", "sleep 1000", "{instance}", "{output}"]""")
    process = start_python("threading.Timer(0.3, print, ['now'], {'flush': True}).start()", call)
    assert process.stdout.readline() == "now\n"
    process.send_signal(signal.SIGINT)
    errors, code = ending_of(process)
    assert errors.endswith("KeyboardInterrupt\n") and code == -signal.SIGINT


def test_work_that_is_left_behind_does_not_crash_the_exit():
    process = start_python("signal.signal(signal.SIGALRM, signal.default_int_handler)",
                           "signal.setitimer(signal.ITIMER_REAL, 0.01)",
                           "try: tb.generate(talks=50_000)",
                           "except KeyboardInterrupt: raise SystemExit(7)")
    assert ending_of(process) == ("", 7)


@pytest.mark.parametrize("work", [f"tb.solve(hard, should_stop=bool, **{ENDLESS})",
                                  "[tb.generate(talks=50) and None for _ in iter(int, 1)]"])
def test_a_daemon_thread_does_not_crash_the_exit(work):
    process = start_python(f"threading.Thread(target=lambda: {work}, daemon=True).start()",
                           "threading.Event().wait(0.3)")
    assert ending_of(process) == ("", 0)
