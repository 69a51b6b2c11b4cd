# SPDX-License-Identifier: GPL-3.0-or-later
"""Pipes, files, and what happens when they fail."""
import fcntl
import io
import os
import resource
import select
import signal
import subprocess
import termios
import time

import numpy as np
import pytest

from support.command import frames, srfsc

CODE = ["-N", "256", "-K", "128"]


@pytest.fixture(scope="module")
def payloads():
    return np.random.default_rng(1).integers(0, 2, (700, 128), np.uint8)


@pytest.fixture(scope="module")
def llrs(payloads):
    signs = 1.0 - 2.0 * frames(srfsc("encode", *CODE, data=payloads), 256)
    return np.float32(signs * np.random.default_rng(2).uniform(1, 9, signs.shape))


@pytest.mark.parametrize("extra", [1, 4, 1023])
def test_capture_that_ends_inside_a_frame(payloads, llrs, extra):
    result = srfsc("decode", *CODE, data=llrs.tobytes()[:699 * 1024 + extra], status=1)
    assert result.stdout == payloads[:699].tobytes()
    assert f"{extra} of its 1024 bytes are left over after 699 whole frames" in result.stderr


def test_encode_keeps_the_frames_before_a_fault(payloads, llrs):
    damaged = payloads.copy()
    damaged[690, 5] = ord("1")
    for data, words in (damaged, "offset 88325 is 49"), (damaged.ravel()[:88323], "inside a frame"):
        result = srfsc("encode", *CODE, data=data, status=1)
        assert result.stdout == (llrs[:690] < 0).tobytes() and words in result.stderr


@pytest.mark.parametrize("kind", ["f32", "text", "bits"])
def test_live_pipe_holds_no_frame_back(payloads, llrs, kind):
    arguments = ["encode"] if kind == "bits" else ["decode", "--llr", kind]
    text = [" ".join(map(str, row)).encode() + b"\n" for row in llrs[:4]]
    pieces = {"f32": llrs, "text": text, "bits": payloads}[kind]
    expected = llrs < 0 if kind == "bits" else payloads
    with subprocess.Popen(["srfsc", *arguments, *CODE], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, bufsize=0) as process:
        for i in range(3):
            process.stdin.write(bytes(pieces[i])[7 * (i > 0):] + bytes(pieces[i + 1])[:7])
            assert select.select([process.stdout], [], [], 120)[0]
            assert process.stdout.read(4096) == expected[i].tobytes()


def test_empty_input_gives_empty_output(tmp_path):
    (tmp_path / "out").write_bytes(b"old")
    srfsc("decode", *CODE, "-o", tmp_path / "out")
    assert (tmp_path / "out").read_bytes() == b""


@pytest.mark.parametrize("command", ["decode", "program"])
def test_full_disk_and_closed_pipe(llrs, command):
    with open("/dev/full", "wb") as full:
        assert "No space" in srfsc(command, *CODE, data=llrs, stdout=full, status=1).stderr
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as closed:
        assert srfsc(command, *CODE, "--crc", "crc6", data=llrs, stdout=closed,
                     status=-signal.SIGPIPE).stderr == ""


def test_output_never_destroys_an_input(tmp_path, llrs):
    capture, link, frozen = tmp_path / "capture", tmp_path / "link", tmp_path / "frozen"
    llrs.tofile(capture)
    os.link(capture, link)
    frozen.write_text("0 1 2 4")
    assert "same file" in srfsc("decode", *CODE, "-i", capture, "-o", link, status=2).stderr
    srfsc("decode", *CODE, "--crc", "crc6", "-i", capture, "--crc-flags", link, status=2)
    with open(capture, "rb") as source, open(capture, "ab") as appended:
        srfsc("decode", *CODE, "-o", capture, stdin=source, status=2)
        srfsc("decode", *CODE, "-i", capture, stdout=appended, status=2)
    srfsc("encode", "-N", 8, "-K", 4, "--frozen-file", frozen, "-o", frozen, status=2)
    assert capture.read_bytes() == llrs.tobytes() and frozen.read_text() == "0 1 2 4"


def test_output_is_kept_until_there_is_something_to_write(tmp_path, payloads, llrs):
    out = tmp_path / "out"
    out.write_bytes(b"old" * 999)
    srfsc("decode", *CODE, "-o", out, "--quant", "1,2", status=2)
    srfsc("decode", *CODE, "-o", out, "--crc", "crc6", "--crc-flags", out, status=2)
    assert "absent" in srfsc("decode", *CODE, "-o", out, "-i", tmp_path / "absent", status=1).stderr
    assert "directory" in srfsc("decode", *CODE, "-o", out, "-i", tmp_path, status=1).stderr
    assert out.read_bytes() == b"old" * 999
    srfsc("decode", *CODE, "-o", out, data=llrs[0])
    assert out.read_bytes() == payloads[0].tobytes()


def limited_to(megabytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)


def test_longest_code_in_bounded_memory():
    if b"san.so" in subprocess.check_output("ldd $(command -v srfsc)", shell=True):
        pytest.skip("a sanitizer cannot start under a cap on memory")
    code = ["-N", 1 << 20, "-K", 1 << 19, "--construction", "rm"]
    payloads = np.random.default_rng(3).integers(0, 2, (3, 1 << 19), np.uint8)
    llrs = 1 - 2 * np.float32(frames(srfsc("encode", *code, data=payloads), 1 << 20))
    result = srfsc("decode", *code, data=llrs, preexec_fn=limited_to(256))
    assert result.stdout == payloads.tobytes()
    assert "memory" in srfsc("decode", *code, data=llrs, preexec_fn=limited_to(16), status=1).stderr


def saved(save, array):
    file = io.BytesIO()
    save(file, array)
    return file.getvalue()


@pytest.mark.parametrize("convert, words", [
    (lambda x: saved(np.savetxt, x), "--llr text"),
    (lambda x: str(x.tolist()).encode("utf-16"), "--llr text"),
    (lambda x: saved(np.savez, x), ".npz"),
    (lambda x: np.float64(x), "float64"),
    (lambda x: np.float64(x) * 1.1, "float64"),
    (lambda x: np.float64(np.sign(x)), "float64"),
    (lambda x: np.int8(x), "--llr i8"),
    (lambda x: np.int8(x * 14), "--llr i8"),
    (lambda x: np.int8(np.sign(x) * 127), "--llr i8"),
    (lambda x: np.int16(x * 100), "integers"),
    (lambda x: np.int32(x * 100), "integers"),
    (lambda x: x.astype(">f4"), "byte order"),
    (lambda x: np.uint8(x < 0), "bits"),
])
def test_other_types_are_noticed(llrs, convert, words):
    result = srfsc("decode", *CODE, data=convert(llrs[:8]), status=1)
    assert words in result.stderr and result.stdout == b""


def test_type_check_waits_for_a_slow_pipe(llrs):
    data = np.float64(llrs[:8]).tobytes()
    with subprocess.Popen(["srfsc", "decode", *CODE], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, bufsize=0) as process:
        process.stdin.write(data[:32])
        while any(fcntl.ioctl(process.stdin, termios.FIONREAD, bytes(4))):
            assert process.poll() is None
            time.sleep(0.01)
        output, errors = process.communicate(data[32:])
    assert process.returncode == 1 and b"float64" in errors and output == b""


def test_type_check_of_int8_and_its_switch(llrs):
    assert "--llr f32" in srfsc("decode", *CODE, "--llr", "i8", data=llrs, status=1).stderr
    assert len(srfsc("decode", *CODE, "--no-type-check", data=np.int8(llrs[:4])).stdout) == 128


def test_true_floats_are_never_refused(payloads, llrs):
    for scale in 1e-30, 1e-3, 1, 1e3, 1e30, np.inf:
        for data in llrs[:4], np.sign(llrs[:4]), abs(llrs[:4]):
            assert len(srfsc("decode", *CODE, data=data * np.float32(scale)).stdout) == 4 * 128
    for erasure in 0, np.nan:
        punctured = llrs[:4].copy()
        punctured[:, ::2] = erasure
        assert len(srfsc("decode", *CODE, data=punctured).stdout) == 4 * 128
