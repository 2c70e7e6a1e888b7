"""Checks a certificate by docs/certificates.md alone: check_certificate.py INSTANCE.json CERTIFICATE.

It is written to be read, and is some thousand times slower than `uwlp verify`. `uwlp convert` makes the JSON file.
"""
import gzip
import hashlib
import json
import math
import struct
import sys
from fractions import Fraction


def require(condition, otherwise):
    if not condition:
        sys.exit(f"invalid: {otherwise}")


def number():
    value, shift = 0, 0
    while True:
        byte = file.read(1)
        require(byte, "the file ends early")
        value, shift = value | (byte[0] & 127) << shift, shift + 7
        if byte[0] < 128:
            return value


def signed():
    folded = number()
    return -(folded + 1) // 2 if folded % 2 else folded // 2


def free_warehouse():
    j = number()
    require(j < m and j not in settled, "a warehouse is not free")
    return j


def on_grid(cost, e):
    return min(cost >> e if e >= 0 else cost << -e, 2**62)


def rule_out(node):
    require(reduced is not None, "there are no multipliers")
    bound = sum(steps) + sum(r if node.get(j) else 0 if j in node else min(0, r) for j, r in enumerate(reduced))
    require(sum(cheapest) + math.ceil(max(0, bound) * Fraction(2) ** e) >= claim, "a bound is too low")


with open(sys.argv[1], encoding="utf-8") as text:
    instance = json.load(text, parse_float=Fraction)
d = instance["decimals"]
fixed = [int(site["fixedCost"] * 10**d) for site in instance["warehouses"]]
rows = [[math.inf if cost is None else int(cost * 10**d) for cost in row] for row in instance["serviceCosts"]]
m, n = len(rows), len(rows[0])
cheapest = [min(column) for column in zip(*rows)]
content = [m, n, d, *fixed, *(-1 if cost == math.inf else cost for row in rows for cost in row)]

file = gzip.open(sys.argv[2])
require(file.read(8) == b"UWLPCERT" and number() == 1, "this is not a certificate of version 1")
require(file.read(32) == hashlib.sha256(struct.pack(f"<{len(content)}q", *content)).digest(), "it is of another instance")
solution = {number() for _ in range(number())}
claim = sum(fixed[j] for j in solution) + sum(min(rows[j][i] for j in solution) for i in range(n))

settled, waiting, steps, reduced = {}, [], [0] * n, None
while settled is not None:
    step = file.read(1)
    if step in (b"M", b"D"):
        e = signed()
        steps = [signed() + (old if step == b"D" else 0) for old in steps]
        require(-40 <= e <= 53 and min(steps) >= 0 and sum(steps) <= 2**62, "the multipliers are out of range")
        reduced = [
            on_grid(f, e) - sum(max(0, s - on_grid(c - a, e)) for s, c, a in zip(steps, row, cheapest) if c != math.inf)
            for f, row in zip(fixed, rows)
        ]
    elif step == b"B":
        j = free_warehouse()
        waiting.append({**settled, j: False})
        settled[j] = True
    elif step in (b"O", b"C"):
        j = free_warehouse()
        rule_out({**settled, j: step != b"O"})
        settled[j] = step == b"O"
    elif step == b"X":
        j, k = free_warehouse(), number()
        settled[j] = False
        require(k < m and settled.get(k, True), "the better warehouse is closed")
        require(fixed[k] <= fixed[j] and all(a <= b for a, b in zip(rows[k], rows[j])), "the better warehouse is dearer")
    else:
        require(step == b"L", "the tree is not complete")
        rule_out(settled)
        settled, reduced = waiting.pop() if waiting else None, None

require(file.read(1) == b"", "the file goes on after its tree")
print(f"optimal: {claim}e-{d}")
