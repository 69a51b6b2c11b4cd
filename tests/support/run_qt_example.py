# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a generated Qt flowgraph for 1500 frames, and prints the error rate that it displays."""
import runpy
import sys
import time
from pathlib import Path

from gnuradio import blocks, srfsc
from PyQt5 import Qt

script = Path(sys.argv[1])
application = Qt.QApplication([])
generated = runpy.run_path(str(script))
graph = generated[script.stem]()
generated.get("snippets_main_after_init", id)(graph)
# A float for each frame, 1 if it was wrong: what the window averages.
verdicts = blocks.vector_sink_f()
graph.connect(graph.meter if hasattr(graph, "meter") else graph.any_error, verdicts)
[decoder] = [block for block in vars(graph).values() if isinstance(block, srfsc.decoder)]
graph.start()
graph.show()
deadline = time.monotonic() + 200
while len(verdicts.data()) < 1500:
    assert time.monotonic() < deadline and not decoder.status().error
    application.processEvents()
    time.sleep(0.05)
graph.stop()
graph.wait()
print("FER:", sum(verdicts.data()[:1500]) / 1500)
shown, needed = graph.top_scroll.viewport().size(), graph.top_widget.minimumSizeHint()
print("fits its window:", shown.expandedTo(needed) == shown)
