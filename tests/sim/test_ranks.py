# SPDX-License-Identifier: GPL-3.0-or-later
"""Two ranks of Open MPI on this machine, which talk through shared memory and loopback."""
import os
import shutil
import subprocess

import pytest

from simulating import refusal, rows_of, simulate

LINE = "-N 128 -K 58 --crc crc6 --ebn0 0:1:4 --errors 333 --max-frames 50001 --seed 3"
LOCAL = ("--oversubscribe --bind-to none --timeout 200 --mca pml ob1 --mca btl self,vader "
         "--mca mtl ^ofi,psm,psm2 --mca osc sm")


def launcher():
    """Open MPI 5 cannot be told to use loopback alone, so it gets a network without any other."""
    if subprocess.check_output(["mpirun", "--version"], text=True).split()[3].startswith("4."):
        return "mpirun --mca plm isolated --mca oob_tcp_if_include lo".split()
    isolated = ["unshare", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"]
    if subprocess.run([*isolated, "true"], capture_output=True).returncode != 0:
        pytest.skip("Open MPI 5 is tested in a network namespace, which needs root and iproute2")
    return [*isolated, "mpirun"]


def mpirun(*lines):
    """One rank for each line."""
    if not shutil.which("mpirun") or not shutil.which("srfsc-mpi"):
        pytest.skip("built without Open MPI")
    command = [*launcher(), *LOCAL.split(),
               *(["--allow-run-as-root"] if os.geteuid() == 0 else [])]
    # Open MPI 5.0.7 crashes on its own syntax for ranks that differ, so a shell chooses.
    cases = " ".join(f"{rank}) exec srfsc simulate {line} --csv - ;;"
                     for rank, line in enumerate(lines))
    command += ["-n", str(len(lines)), "sh", "-c", f"case $OMPI_COMM_WORLD_RANK in {cases} esac"]
    # Open MPI does not free all that it allocates.
    return subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL,
                          env={**os.environ, "ASAN_OPTIONS": "detect_leaks=0"})


def test_two_ranks_count_as_one_and_resume_from_it(tmp_path):
    resume = f"--resume {tmp_path / 'state'}"
    simulate(f"{LINE} --errors 20 {resume}")
    result = mpirun(f"{LINE} {resume}", f"{LINE} --threads 2 --isa scalar")
    assert result.returncode == 0, result.stderr
    assert rows_of(result.stdout) == simulate(LINE)


@pytest.mark.parametrize("change, status, words", [
    ("--quant float", 1, "the ranks give different errors"), ("--backend gpu", 2, "gpu")])
def test_a_rank_that_differs_or_fails_stops_both(change, status, words):
    result = mpirun(LINE, f"{LINE} {change}")
    assert result.returncode == status and words in result.stderr and not result.stdout


def test_srfsc_itself_does_not_load_mpi():
    libraries = subprocess.check_output(["ldd", shutil.which("srfsc")], text=True)
    assert "libsrfsc" in libraries and "libmpi" not in libraries


def test_without_srfsc_mpi_ranks_refuse_to_repeat_each_other(tmp_path):
    alone = shutil.copy(shutil.which("srfsc"), tmp_path)
    assert "libopenmpi-dev" in refusal(LINE, status=1, executable=alone,
                                       env={**os.environ, "OMPI_COMM_WORLD_SIZE": "2"})
