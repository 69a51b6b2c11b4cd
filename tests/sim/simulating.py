# SPDX-License-Identifier: GPL-3.0-or-later
"""What the tests of `srfsc simulate` share."""
import csv
import io

from support.command import srfsc


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def simulate(line, *more):
    """The rows of the CSV."""
    return rows_of(srfsc("simulate", *line.split(), *more, "--csv", "-").stdout.decode())


def refusal(line, *more, status=2, **options):
    return srfsc("simulate", *line.split(), *more, status=status, **options).stderr
