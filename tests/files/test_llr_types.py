# SPDX-License-Identifier: GPL-3.0-or-later
"""Raw types, .npy files and tables in columns. A code of rate 1 shows every sign and its place."""
import io

import numpy as np
import pytest
from support.command import srfsc

DECODE = ["decode", "-N", 256, "-K", 256, "--systematic", "--quant", "float"]
RNG = np.random.default_rng(1)
SIGNS = RNG.choice([-1, 1], (24, 256))
NOISE = RNG.standard_normal(SIGNS.shape)
LLRS = SIGNS * (1 + np.round(20 * abs(NOISE)))
BITS = (SIGNS < 0).tobytes()
TYPES = {"i8": "i1", "i16": "i2", "f16": "f2", "f32": "f4", "f64": "f8"}
SCALES = {"i8": [3, 12, 40], "i16": [10, 100, 1000, 4000], "f16": [0.05, 1, 8, 300],
          "f32": [0.01, 1, 8, 1e4], "f64": [0.01, 1, 8, 1e4]}


def saved(array, save=np.save, **options):
    file = io.BytesIO()
    save(file, array, **options)
    return file.getvalue()


@pytest.mark.parametrize("name", TYPES)
def test_raw_types(name):
    assert srfsc(*DECODE, "--llr", name, data=LLRS.astype(TYPES[name])).stdout == BITS


def test_unsigned_bytes_and_extreme_floats():
    assert srfsc(*DECODE, "--llr", "u8", data=np.uint8(128 + LLRS)).stdout == BITS
    for scale in 1e-300, 1e300:
        assert srfsc(*DECODE, "--llr", "f64", data=LLRS * scale).stdout == BITS
    for scale in 2.0**-24, np.inf:
        data = saved(np.float16(SIGNS * scale))
        assert srfsc(*DECODE, data=data).stdout == BITS


@pytest.mark.parametrize("name", TYPES)
@pytest.mark.parametrize("sigma", [0.3, 0.7, 1.5])
def test_every_wrong_type_is_noticed_and_no_right_one(name, sigma):
    for scale in SCALES[name]:
        values = scale * (SIGNS + sigma * NOISE)
        data = (np.clip(values, -127, 127) if name == "i8" else values).astype(TYPES[name])
        for given in TYPES:
            said = srfsc(*DECODE, "--llr", given, data=data, status=int(given != name)).stderr
            assert given == name or "does not look like" in said, (scale, given)


@pytest.mark.parametrize("name", TYPES)
def test_clean_and_erased_input_is_not_doubted(name):
    for scale in 1, 2, 5, 64, 100, 127:
        for kept in [1], [1, 0], [1, 1, 1, 0]:
            srfsc(*DECODE, "--llr", name,
                  data=(scale * SIGNS * np.resize(kept, 256)).astype(TYPES[name]))


@pytest.mark.parametrize("dtype", ["f2", ">f4", "f4", "f8", "i1", ">i2", "i4", "i8"])
def test_npy(dtype):
    array = LLRS.astype(dtype)
    for form in (array, array.ravel(), np.asfortranarray(array), array.reshape(2, 12, 256),
                 array.reshape(-1, 1)):
        assert srfsc(*DECODE, data=saved(form)).stdout == BITS
    for given in "npy", "text", "i8":
        data = saved(array, np.lib.format.write_array, version=(2, 0))
        assert srfsc(*DECODE, "--llr", given, data=data).stdout == BITS
    for columns in array.T, np.ascontiguousarray(array.T):
        assert "--frames-in columns" in srfsc(*DECODE, data=saved(columns), status=1).stderr
        assert srfsc(*DECODE, "--frames-in", "columns", data=saved(columns)).stdout == BITS


@pytest.mark.parametrize("data, words", [
    (saved(LLRS * 1j), "complex"), (saved(LLRS > 0), "booleans"), (saved(np.uint8(LLRS)), "u8"),
    (saved(LLRS.astype(object)), "not a plain number"), (saved(LLRS[:, :128]), "rows of 128"),
    (saved(LLRS)[:-2048], "ends before"), (saved(LLRS) * 2, "goes on after"),
    (saved(LLRS)[:40], "cut short"), (saved(LLRS.ravel()[:-1]), "inside a frame"),
    (saved(np.asfortranarray(LLRS))[:-8], "cut short"), (np.float32(LLRS), "not a .npy")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_npy_faults(data, words):
    assert words in srfsc(*DECODE, "--llr", "npy", data=data, status=1).stderr


def test_text_with_a_frame_in_each_column():
    line = [*DECODE, "--llr", "text"]
    columns, rows = (saved(table, np.savetxt, delimiter=",") for table in (LLRS.T, LLRS))
    assert "a frame in each column" in srfsc(*line, data=columns).stderr
    assert srfsc(*line, "--frames-in", "columns", data=columns).stdout == BITS
    assert srfsc(*line, data=rows).stderr == ""
    assert "24 rows" in srfsc(*line, "--frames-in", "columns", data=rows, status=1).stderr
