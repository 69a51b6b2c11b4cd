# SPDX-License-Identifier: GPL-3.0-or-later
"""srfsc-ota: measures error rates over a live link. See docs/over-the-air.md."""
