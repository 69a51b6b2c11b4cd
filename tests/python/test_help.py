# SPDX-License-Identifier: GPL-3.0-or-later
"""help(), signatures and the type stubs."""
import inspect
import pydoc
import re
import subprocess
import sys
from pathlib import Path

import pytest
from gnuradio import srfsc

CODE = srfsc.code(8, 4)
LEADING = {"code": (8, 4), "soft_demapper": (), "simulate": (CODE, 1), "cell_receiver": (),
           "cell_source": ()}
WITH_KEYWORDS = """array_decoder array_encoder burst_receiver burst_transmitter code decoder encoder
    fec_decoder fer_meter hardware_model pdu_decoder pdu_encoder simulate soft_demapper
    test_source cell_receiver cell_source mib_reader""".split()


@pytest.mark.parametrize("name", WITH_KEYWORDS)
def test_help_names_every_keyword_that_is_taken(name):
    target = getattr(srfsc, name)
    with pytest.raises(TypeError) as refusal:
        target(*LEADING.get(name, (CODE,)), unknown=1)
    taken = set(re.findall(r"\w+", str(refusal.value).split("the options are")[1]))
    text = pydoc.plain(pydoc.render_doc(target))
    assert taken and taken <= set(inspect.signature(target).parameters)
    for keyword in taken - {"length", "payload_bits"}:
        assert re.search(rf"\b{keyword} : .*\n.*\w+ \w+", text), keyword


def test_a_status_prints_its_counts():
    assert "frames=0, crc_failures=0" in repr(srfsc.decoder(CODE).status())
    assert "frames=0, missed=0" in repr(srfsc.fer_meter(CODE).status())


def test_mypy_finds_mistakes_through_the_stubs(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "srfsc").symlink_to(Path(srfsc.__file__).parent)
    (tmp_path / "user.py").write_text("""import srfsc
code = srfsc.code(8, 4, crc="crc6", frozen_positions=[0])
frames: int = srfsc.decoder(code, list_size=8, low_latency=True).status().frames + code.length
srfsc.decoder(code, list_size="8")
srfsc.encoder(code, packed=True)
""")
    said = subprocess.run([sys.executable, "-m", "mypy", "--follow-imports=silent", "user.py"],
                          cwd=tmp_path, capture_output=True, text=True).stdout
    assert re.findall(r"^(\S+): error", said, re.M) == ["user.py:4", "user.py:5"], said
