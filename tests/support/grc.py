# SPDX-License-Identifier: GPL-3.0-or-later
"""Single blocks in GRC's own validation and generator."""
import functools
import runpy
from pathlib import Path

import yaml
from gnuradio import gr
from gnuradio.grc.core.platform import Platform

DEFINITIONS = [yaml.safe_load(path.read_text())
               for path in sorted((Path(__file__).resolve().parents[2] / "grc").glob("*.yml"))]
CODE = "variable_srfsc_code"


@functools.cache
def platform():
    made = Platform(name="test", prefs=gr.prefs(), version=gr.version(),
                    version_parts=(gr.major_version(), gr.api_version(), gr.minor_version()))
    made.build_library()
    return made


def canvas(*blocks):
    """A flowgraph of (ID, kind, parameters), whose ports are left open."""
    graph = platform().make_flow_graph()
    graph.import_data({
        "options": {"parameters": {"id": "top", "generate_options": "no_gui"}, "states": {}},
        "blocks": [{"name": name, "id": kind, "parameters": given, "states": {}}
                   for name, kind, given in blocks],
        "connections": [], "metadata": {"file_format": 1}})
    graph.rewrite()
    graph.validate()
    return graph


def errors_of(graph):
    return [text for _, text in graph.iter_error_messages() if "not connected" not in text]


def place(key, **parameters):
    """A flowgraph with three codes and the block "tested"."""
    return canvas(("polar_code", CODE, {"crc": "crc16"}), ("dci", "variable_srfsc_nr_code", {}),
                  ("bch_code", "variable_srfsc_nr_code", {"link": "bch"}),
                  ("tested", key, parameters))


def write(graph, folder):
    """The class of the flowgraph."""
    assert errors_of(graph) == []
    platform().Generator(graph, str(folder)).write()
    return runpy.run_path(str(folder / "top.py"))["top"]


def generate(folder, key, **parameters):
    return write(place(key, **parameters), folder)


def build(folder, key, **parameters):
    return generate(folder, key, **parameters)().tested
