"""Seconds that one thread of openEMS needs for S11 of a board in test/reference/boards: openems.py DESIGN CELL_MM.

The board is the design's first part, the strip named "feed" is a lumped port, and all else is rectangles of metal.
"""
import json
import sys
import tempfile
import time

import numpy

# Debian's openEMS still uses these names.
numpy.float, numpy.complex, numpy.int = float, complex, int

from CSXCAD import ContinuousStructure
from openEMS import openEMS

GROWTH = 1.33
ABSORBING_CELLS = 8

with open(sys.argv[1]) as file:
    design = json.load(file)
cell = float(sys.argv[2])
board, *metals = design["parts"]
start, stop = design["sweep"]["startHz"], design["sweep"]["stopHz"]
in_air = 2.998e11 / stop / 16
in_board = 2.998e11 / stop / board["permittivity"] ** 0.5 / 24
low, high = [*board["shapes"][0]["from"], 0], [*board["shapes"][0]["to"], board["thickness"]]
sheets = [
    ([*shape["from"], part["origin"][2]], [*shape["to"], part["origin"][2]])
    for part in metals
    if part["type"] == "plate"
    for shape in part["shapes"]
]
(feed,) = [part for part in metals if part["id"] == "feed"]
half = numpy.multiply(feed["across"], feed["width"] / 2)
port_ends = [feed["from"] - half, feed["to"] + half]
along = design["ports"][0]["direction"].index(1)


def wanted_lines(axis):
    """In order of importance. A rim lies a third of a cell beyond the last line on its metal."""
    if axis == 2:
        return list(numpy.linspace(0, high[2], 5))
    lines = [end[axis] for end in port_ends] if axis == along else [feed["from"][axis]]
    for first, last in sheets:
        for rim, inward in ((first[axis], 1), (last[axis], -1)):
            lines += [rim + inward * cell / 3, rim - inward * 2 * cell / 3]
    kept = []
    for line in [*lines, low[axis], high[axis]]:
        if all(abs(line - other) > 0.6 * cell for other in kept):
            kept.append(line)
    return sorted(kept)


def steps_over(length, largest):
    """Cells that grow from about `cell` until they cover the length."""
    steps = [cell]
    while sum(steps) < length:
        steps.append(min(largest, steps[-1] * GROWTH))
    return numpy.array(steps)


def grid_lines(axis):
    fixed = wanted_lines(axis)
    lines = list(fixed)
    for first, last in zip(fixed, fixed[1:]):
        if last - first > 1.4 * cell:
            rising = steps_over((last - first) / 2, in_board)
            steps = min([numpy.r_[rising, rising[::-1]], numpy.r_[rising, rising[-2::-1]]], key=lambda each: abs(sum(each) - last + first))
            lines += list(first + numpy.cumsum(steps)[:-1] * (last - first) / sum(steps))
    outward = numpy.cumsum([*steps_over(2.998e11 / start / 5.5, in_air), *[in_air] * ABSORBING_CELLS])
    return sorted([*(fixed[0] - outward), *lines, *(fixed[-1] + outward)])


solver = openEMS(EndCriteria=1e-5)
solver.SetGaussExcite((start + stop) / 2, 0.4 * (start + stop))
solver.SetBoundaryCond([f"PML_{ABSORBING_CELLS}"] * 6)
structure = ContinuousStructure()
solver.SetCSX(structure)
structure.GetGrid().SetDeltaUnit(1e-3)
grid = [grid_lines(axis) for axis in range(3)]
for name, lines in zip("xyz", grid):
    structure.GetGrid().AddLine(name, lines)
siemens = numpy.pi * (start + stop) * 8.854e-12 * board["permittivity"] * board["lossTangent"]
structure.AddMaterial("board", epsilon=board["permittivity"], kappa=siemens).AddBox(low, high)
copper = structure.AddMetal("copper")
for corners in sheets:
    copper.AddBox(*corners, priority=10)
within = [[line for line in grid[axis] if port_ends[0][axis] - 1e-9 <= line <= port_ends[1][axis] + 1e-9] for axis in range(3)]
port = solver.AddLumpedPort(1, 50, [min(each) for each in within], [max(each) for each in within], "xyz"[along], 1, priority=5)

with tempfile.TemporaryDirectory() as folder:
    began = time.perf_counter()
    solver.Run(folder, verbose=0, numThreads=1)
    frequencies = numpy.linspace(start, stop, 201)
    port.CalcPort(folder, frequencies)
    seconds = time.perf_counter() - began
dip = frequencies[numpy.argmin(abs(port.uf_ref / port.uf_inc))]
print(json.dumps({"seconds": seconds, "cells": int(numpy.prod([len(lines) for lines in grid])), "dipHz": dip}))
