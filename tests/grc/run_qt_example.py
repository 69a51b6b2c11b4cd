# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a generated Qt flowgraph until each of its stream decoders has given 100 frames."""
import runpy
import sys
import time
from pathlib import Path

from gnuradio import srfsc
from PyQt5 import Qt

script = Path(sys.argv[1])
application = Qt.QApplication([])
graph = runpy.run_path(str(script))[script.stem]()
decoders = [block for block in vars(graph).values() if isinstance(block, srfsc.decoder)]
assert decoders, "the example has no decoder to watch"
graph.start()
graph.show()
while any(d.status().frames < 100 and not d.status().error for d in decoders):
    application.processEvents()
    time.sleep(0.01)
graph.stop()
graph.wait()
assert not any(d.status().error for d in decoders)
print("frames:", min(d.status().frames for d in decoders))
