# SPDX-License-Identifier: GPL-3.0-or-later
import os
import re
import site
import subprocess
from pathlib import Path

import pytest
from support.flowgraphs import run_python

ROOT = Path(__file__).resolve().parents[2]
SCRIPT = """
import sys
sys.path.append(sys.argv[1])
from gnuradio import srfsc
srfsc.decoder(srfsc.code(8, 4))
print(open("/proc/self/maps").read())
"""


def run(*command, **options):
    return subprocess.run(list(map(str, command)), check=True, text=True, stdout=subprocess.PIPE,
                          **options).stdout


@pytest.fixture
def staged(tmp_path):
    """The root of a file system that holds nothing but an installation."""
    root = tmp_path / "root"
    manifest = Path(os.environ["SRFSC_BUILD"], "install_manifest.txt")
    real_installation = manifest.read_bytes() if manifest.exists() else None
    run("cmake", "--install", manifest.parent, env={**os.environ, "DESTDIR": str(root)})
    yield root
    manifest.unlink()
    if real_installation:
        manifest.write_bytes(real_installation)


def code_block(language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs/c-api.md").read_text(), re.S)[1]


def test_the_installed_package_needs_no_variable(staged):
    [package] = staged.glob("**/gnuradio/srfsc/__init__.py")
    packages = package.parents[2]
    if os.environ["SRFSC_PREFIX"] in ("/usr", "/usr/local"):
        assert str("/" / packages.relative_to(staged)) in site.getsitepackages()
    loaded = run_python("-c", SCRIPT, packages, env={"HOME": str(staged)}, cwd=staged)
    libraries = {line.split()[-1] for line in loaded.splitlines() if "srfsc.so" in line}
    assert len(libraries) == 2 and all(Path(path).is_relative_to(staged) for path in libraries)
    assert list(staged.glob("**/share/gnuradio/grc/blocks/srfsc_decoder.block.yml"))


def test_every_command_has_a_man_page_and_completion(staged):
    commands = {path.name for path in staged.glob("**/bin/*")}
    assert {"srfsc", "srfsc-ota", "srfsc-plot"} <= commands
    assert commands == {path.stem for path in staged.glob("**/man1/*.1")}
    assert commands == {path.name for path in staged.glob("**/bash-completion/completions/*")}


def test_the_manuals_c_example_builds_both_ways(staged, tmp_path):
    (tmp_path / "example.c").write_text(code_block("c"))
    (tmp_path / "CMakeLists.txt").write_text(code_block("cmake"))
    [description] = staged.glob("**/srfsc.pc")
    libraries = description.parents[1]
    bare = {"PATH": os.environ["PATH"]}
    run("sh", "-c", code_block("sh"), cwd=tmp_path,
        env={**bare, "PKG_CONFIG_LIBDIR": str(description.parent)})
    run("cmake", "-B", "build", f"-Dsrfsc_DIR={libraries}/cmake/srfsc", cwd=tmp_path, env=bare)
    run("cmake", "--build", "build", cwd=tmp_path, env=bare)
    expected = "CRC passed, payload right\n"
    assert run(tmp_path / "example", env={"LD_LIBRARY_PATH": str(libraries)}) == expected
    assert run(tmp_path / "build/example", env=bare) == expected


def test_exactly_the_public_api_is_exported_under_a_soname(staged):
    [library] = staged.glob("**/libsrfsc.so")
    headers = "".join(path.read_text() for path in staged.glob("**/include/srfsc/*.h"))
    declared = set(re.findall(r"^SRFSC_API[^;(]*\b(srfsc_\w+)\(", headers, re.M))
    exported = set(run("nm", "-D", "--defined-only", "--format=just-symbols", library).split())
    assert len(declared) > 30 and exported == declared
    assert "soname: [libsrfsc.so.0]" in run("readelf", "-d", library, env={"PATH": os.defpath})


def test_uninstall_leaves_nothing_of_ours(staged):
    [package] = staged.glob("**/gnuradio/srfsc/__init__.py")
    run_python("-m", "compileall", "-q", package.parent)
    run("cmake", f"-DMANIFEST={os.environ['SRFSC_BUILD']}/install_manifest.txt", "-P",
        ROOT / "lib/packaging/uninstall.cmake", env={**os.environ, "DESTDIR": str(staged)})
    assert [path for path in staged.rglob("*") if not path.is_dir() or "srfsc" in path.name] == []


def test_another_module_finds_the_blocks_with_cmake(staged, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text("""cmake_minimum_required(VERSION 3.22)
        project(user C CXX)
        find_package(gnuradio-srfsc REQUIRED)
        add_executable(user user.cc)
        target_link_libraries(user gnuradio::gnuradio-srfsc)""")
    (tmp_path / "user.cc").write_text("""#include <gnuradio/srfsc/stream.h>
        int main() {
            const gr::srfsc::code code(gr::srfsc::nr_options{"bch"});
            return gr::srfsc::encoder::make(code, {})->relative_rate() == 27 ? 0 : 1;
        }""")
    [found] = staged.glob("**/gnuradio-srfscConfig.cmake")
    bare = {"PATH": os.environ["PATH"]}
    run("cmake", "-B", "build", f"-Dgnuradio-srfsc_DIR={found.parent}", cwd=tmp_path, env=bare)
    run("cmake", "--build", "build", cwd=tmp_path, env=bare)
    run(tmp_path / "build/user", env=bare)
