# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc simulate after a kill, an interrupt, or a change."""
import resource
import signal
import subprocess
import time

import pytest

from simulating import refusal, rows_of, simulate
from support.command import srfsc

CODE = "-N 64 -K 26 --crc crc6"


@pytest.fixture
def state(tmp_path):
    return tmp_path / "state"


def saved_frames(state):
    lines = state.read_text().splitlines() if state.exists() else []
    return sum(int(line.split()[2]) for line in lines if line.startswith("point"))


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_run_goes_on_to_the_same_counts(state, number):
    line = f"{CODE} --ebn0 3 --errors 0"
    with subprocess.Popen(["srfsc", "simulate", *line.split(), "--max-frames", "1e9", "--resume",
                           state, "--csv", "-"], stdout=subprocess.PIPE, text=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        while saved_frames(state) == 0 and run.poll() is None:
            time.sleep(0.02)
        run.send_signal(number)
        rows = rows_of(run.stdout.read())
    assert run.returncode == -number
    frames = saved_frames(state)
    assert [int(row["frames"]) for row in rows] == ([frames] if number == signal.SIGINT else [])
    line += f" --threads 2 --max-frames {frames + 12345}"
    assert simulate(line, "--resume", state) == simulate(line)


def test_points_and_limits_may_change(state):
    state.touch()
    first = simulate(f"{CODE} --ebn0 1,3 --errors 31", "--resume", state)
    line = f"{CODE} --ebn0 2,3 --errors 64 --isa scalar --label other"
    assert simulate(line, "--resume", state) == simulate(line)
    # Too few frames to count these again: they come from the file, which has kept them.
    assert simulate(f"{CODE} --ebn0 1 --max-frames 1", "--resume", state) == first[:1]
    assert [path.name for path in state.parent.iterdir()] == ["state"]


@pytest.mark.parametrize("change", [
    "-K 27", "--systematic", "--order bit-reversed", "--quant float", "--scale 2", "--list 2",
    "--seed 1", "--channel rayleigh", "--modulation qpsk"])
def test_another_simulation_is_refused(state, change):
    simulate(f"{CODE} --ebn0 1", "--resume", state)
    before = state.read_bytes()
    message = refusal(f"{CODE} {change} --ebn0 1", "--resume", state)
    assert "another simulation" in message and "=".join(change.lstrip("-").split()) in message
    assert state.read_bytes() == before


def test_the_options_of_a_device_may_change(state, tmp_path):
    line = f"{CODE} --ebn0 1 --backend fpga:serial:{tmp_path}/absent?fallback=cpu&timeout="
    first = simulate(line + "0.1", "--resume", state)
    assert simulate(line + "0.2 --max-frames 1", "--resume", state) == first


def test_a_changed_frozen_file_is_noticed(state, tmp_path):
    frozen = tmp_path / "frozen"
    arguments = "-N 8 -K 4 --frozen-format frozen:0 --ebn0 1 --frozen-file", frozen
    frozen.write_text("0 1 2 4")
    simulate(*arguments, "--resume", state)
    frozen.write_text("0 1 2 3")
    assert "other errors" in refusal(*arguments, "--resume", state)


WRITTEN_BY_0_1 = """\
srfsc-resume 1
settings N=64 K=42 frozen-file=sp.frozen frozen-format=frozen:0 crc=crc6 list=4
behaviour 11908116110086258935
point -829307 370 200 3135 58503 16
check 71fc5de04339a0e1
"""


def test_a_file_of_the_old_list_decoder_goes_on_with_a_notice(state, tmp_path):
    frozen = tmp_path / "sp.frozen"
    line = ("-N 64 -K 42 --crc crc6 --list 4 --frozen-format frozen:0 --frozen-file sp.frozen "
            "--ebn0 1 --csv - --resume state")
    state.write_text(WRITTEN_BY_0_1)
    frozen.write_text("0 1 2 3 4 5 6 8 9 10 12 16 17 18 24 32")
    assert "other errors" in refusal(line, cwd=tmp_path)
    assert state.read_text() == WRITTEN_BY_0_1

    frozen.write_text("0 1 2 3 4 5 6 8 9 10 12 16 17 18 20 32")
    first, second = (srfsc("simulate", *line.split(), cwd=tmp_path) for _ in range(2))
    assert "list decoder of release 0.1" in first.stderr and "0.1" not in second.stderr
    for run in first, second:
        assert [(row["frames"], row["bit_errors"]) for row in rows_of(run.stdout.decode())] == [
            ("370", "3135")]


@pytest.mark.parametrize("damage, words", [
    (lambda text: text[:-9], "checksum"),
    (lambda text: text.replace(" 200 ", " 199 "), "checksum"),
    (lambda text: text.replace("resume 1", "resume 2"), "version 1"),
    (lambda text: "my notes", "not a resume file"),
])
def test_a_damaged_file_is_refused_and_kept(state, damage, words):
    simulate(f"{CODE} --ebn0 1", "--resume", state)
    text = damage(state.read_text())
    state.write_text(text)
    assert words in refusal(f"{CODE} --ebn0 1", "--resume", state, status=1)
    assert state.read_text() == text


def test_places_that_cannot_hold_it(state, tmp_path):
    line = f"{CODE} --ebn0 1"
    assert "regular file" in refusal(line, "--resume", tmp_path)
    assert "cannot write" in refusal(line, "--resume", tmp_path / "absent" / "state", status=1)
    simulate(line, "--resume", state)
    before = state.read_bytes()
    assert "same file" in refusal(line, "--resume", state, "--csv", state)
    assert "cannot write" in refusal(
        line, "--resume", state, status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
    assert state.read_bytes() == before and list(tmp_path.iterdir()) == [state]
