# SPDX-License-Identifier: GPL-3.0-or-later
import os
import site
import subprocess
from pathlib import Path

from support.flowgraphs import run_python

SCRIPT = """
import sys
sys.path.append(sys.argv[1])
from gnuradio import srfsc
srfsc.decoder(srfsc.code(8, 4))
print(open("/proc/self/maps").read())
"""


def test_the_installed_package_needs_no_variable(tmp_path):
    subprocess.run(["cmake", "--install", os.environ["SRFSC_BUILD"]], check=True,
                   env={**os.environ, "DESTDIR": str(tmp_path)})
    [package] = tmp_path.glob("**/gnuradio/srfsc/__init__.py")
    packages = package.parents[2]
    if os.environ["SRFSC_PREFIX"] in ("/usr", "/usr/local"):
        assert str("/" / packages.relative_to(tmp_path)) in site.getsitepackages()
    loaded = run_python("-c", SCRIPT, packages, env={"HOME": str(tmp_path)}, cwd=tmp_path)
    libraries = {line.split()[-1] for line in loaded.splitlines() if "srfsc.so" in line}
    assert len(libraries) == 2 and all(Path(path).is_relative_to(tmp_path) for path in libraries)
    assert list(tmp_path.glob("**/share/gnuradio/grc/blocks/srfsc_decoder.block.yml"))
