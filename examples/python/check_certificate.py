"""Checks a certificate by docs/certificates.md alone: check_certificate.py INSTANCE.json CERTIFICATE.

It is written to be read, and is some thousand times slower than `uwlp verify`. `uwlp convert` makes the JSON file.
An instance here is a list of fixed costs, and for each customer a dictionary of its lanes' costs by warehouse.
"""
import gzip
import hashlib
import json
import math
import struct
import sys
import zlib
from collections import Counter, namedtuple
from fractions import Fraction

# Coefficients by warehouse and by (customer, radius), and the right side.
Cut = namedtuple("Cut", "x z b")


def require(condition, otherwise):
    if not condition:
        sys.exit(f"invalid: {otherwise}")


class File:
    def __init__(self, stream):
        self.read = stream.read
        require(self.read(8) == b"UWLPCERT", "this is not a certificate")
        self.version = self.number()
        require(self.version in (1, 2, 3), "its version is not known")

    def number(self, below=2**63):
        value = 0
        for shift in range(0, 64, 7):
            byte = self.read(1)
            require(byte, "the file ends early")
            value |= (byte[0] & 127) << shift
            if byte[0] < 128:
                break
        require(byte[0] < 128 and value < below, "a number is out of range")
        return value

    def signed(self):
        folded = self.number(2**64)
        return -(folded + 1) // 2 if folded % 2 else folded // 2

    def numbers(self, below=2**63):
        return [self.number(below) for _ in range(self.number())]

    def pairs(self, first_below):
        return [(self.number(first_below), self.number()) for _ in range(self.number())]


def read_instance(path):
    with open(path, encoding="utf-8") as text:
        instance = json.load(text, parse_float=Fraction)
    if "formula" in instance:
        sys.exit("This checker needs the costs themselves: convert the instance with a higher --max-pairs.")
    d, lanes = instance["decimals"], [{} for _ in instance["customers"]]
    cells = ((j, i, cost) for j, row in enumerate(instance.get("serviceCosts", [])) for i, cost in enumerate(row))
    for j, i, cost in instance.get("lanes", cells):
        if cost is not None:
            lanes[i][j] = int(cost * 10**d)
    return d, [int(site["fixedCost"] * 10**d) for site in instance["warehouses"]], lanes


def by_warehouse(fixed, lanes):
    rows = [{} for _ in fixed]
    for i, own in enumerate(lanes):
        for j, cost in own.items():
            rows[j][i] = cost
    return rows


def content_hash(d, fixed, lanes):
    m, n = len(fixed), len(lanes)
    digest = hashlib.sha256(struct.pack(f"<{3 + m}q", m, n, d, *fixed))
    for row in by_warehouse(fixed, lanes):
        if m * n <= 2_000_000_000:
            content = bytearray(b"\xff" * 8 * n)
            for i, cost in row.items():
                struct.pack_into("<q", content, 8 * i, cost)
        else:
            content = struct.pack(f"<{1 + 2 * len(row)}q", len(row), *(value for lane in row.items() for value in lane))
        digest.update(content)
    return digest.digest()


def read_cut(file, lanes, cuts):
    parts = [Cut({j: 1 for j, c in lanes[i].items() if c <= radius}, {(i, radius): 1}, 1) for i, radius in file.pairs(len(lanes))]
    parts += [cuts[k] for k in file.numbers(len(cuts))]
    x, z, b = Counter(), Counter(), sum(part.b for part in parts)
    for part in parts:
        x.update(part.x)
        z.update(part.z)
    require(1 <= b <= 2**31, "a cut is made of nothing, or its right side is too large")
    return Cut({j: (a + 1) // 2 for j, a in x.items()}, {key: (a + 1) // 2 for key, a in z.items()}, (b + 1) // 2)


def reduced_costs(fixed, lanes, e, steps, weighted):
    def on_grid(cost):
        return min(cost >> e if e >= 0 else cost << -e, 2**62)

    reduced, discounts = [on_grid(f) for f in fixed], [Counter() for _ in lanes]
    for cut, w in weighted:
        for j, a in cut.x.items():
            reduced[j] -= w * a
        for (i, radius), a in cut.z.items():
            discounts[i][radius] += w * a
    for s, own, discount in zip(steps, lanes, discounts):
        cheapest = min(own.values())
        for j, c in own.items():
            reduced[j] -= max(0, s - on_grid(c - cheapest) + sum(off for radius, off in discount.items() if radius < c))
    return reduced


def bound_of_group(file, fixed, lanes, settled, grouped, paid, nesting):
    members, prices = file.pairs(len(lanes)), file.numbers()
    customers = [i for i, _ in members]
    require(customers and customers == sorted(set(customers)), "a group's customers are missing or out of order")
    require(grouped.isdisjoint(customers), "a customer is in two groups")
    grouped.update(customers)
    below = [{j: c for j, c in lanes[i].items() if c < cap and settled.get(j, True)} for i, cap in members]
    place = {j: k for k, j in enumerate(sorted(set().union(*below)))}
    require(len(prices) == len(place), "a group has not one price for each warehouse")
    for j, price in zip(place, prices):
        paid[j] += price
        require(paid[j] <= (0 if j in settled else max(0, fixed[j])), "a warehouse's prices are too high")
    require(sum(prices) + sum(cap for _, cap in members) <= 2**53, "a group's costs are too large")
    require(nesting < 200, "groups are nested too deeply")
    own = [{**{place[j]: c for j, c in near.items()}, len(place): cap} for near, (_, cap) in zip(below, members)]
    return bound_of_tree(file, [*prices, 0], own, nesting + 1)


def bound_of_tree(file, fixed, lanes, nesting=0, limit=None):
    """Reads a tree to its end, and returns the least bound of its leaves.

    A limit is the fewest and the most sites, and t is its cardinality multiplier.
    """

    def refund():
        return t * limit[t > 0] if limit else 0

    def free_warehouse():
        j = file.number(len(fixed))
        require(j not in settled, "a warehouse is not free")
        return j

    def rise(j, is_open):
        return 0 if reduced is None else max(0, reduced[j] if is_open else -reduced[j])

    def in_units(value):
        require(reduced is not None, "there are no multipliers")
        return floor + math.ceil(max(0, value) * Fraction(2) ** e)

    floor, rows = sum(min(own.values()) for own in lanes), by_warehouse(fixed, lanes)
    settled, cuts, waiting, weighted = {}, [], [], []
    steps, t, reduced, lagrangian, least = [0] * len(lanes), 0, None, 0, math.inf
    while True:
        step = file.read(1)
        require(step not in (b"K", b"G") or file.version > 1, "version 1 has no such step")
        if step in (b"M", b"D"):
            e = file.signed()
            steps = [file.signed() + (old if step == b"D" else 0) for old in steps]
            t = file.signed() + (t if step == b"D" else 0) if limit else 0
            require(-40 <= e <= 53 and min(steps) >= 0 and sum(steps) <= 2**62, "the multipliers are out of range")
            reduced = [r + t for r in reduced_costs(fixed, lanes, e, steps, weighted)]
            lagrangian = sum(steps) + sum(w * cut.b for cut, w in weighted) - refund()
            lagrangian += sum(r if settled.get(j) else 0 if j in settled else min(0, r) for j, r in enumerate(reduced))
            weighted = []
        elif step == b"K":
            for _ in range(file.number()):
                cuts.append(read_cut(file, lanes, cuts))
            weighted = [(cuts[k], w) for k, w in file.pairs(len(cuts))]
            require(sum(w * cut.b for cut, w in weighted) <= 2**62, "the weights are out of range")
        elif step in (b"B", b"O", b"C", b"X"):
            j, is_open = free_warehouse(), step in (b"B", b"O")
            if step == b"B":
                waiting.append(({**settled, j: False}, len(cuts)))
            elif step == b"X":
                k = file.number(len(fixed))
                require(k != j and settled.get(k, True), "the better warehouse is closed")
                cheaper = all(rows[k].get(i, math.inf) <= c for i, c in rows[j].items())
                require(fixed[k] <= fixed[j] and cheaper, "the better warehouse is dearer")
                spare = sum(h != j and settled.get(h, True) and f <= fixed[j] for h, f in enumerate(fixed))
                require(not limit or spare >= limit[0], "the warehouse may be needed to make up the number")
            else:
                least = min(least, in_units(lagrangian + rise(j, not is_open)))
            settled[j] = is_open
            lagrangian += rise(j, is_open)
        else:
            if step == b"G":
                has_t = reduced is not None and t != 0
                require(not has_t or (e == 0 and abs(t) <= 2**54), "a group's cardinality multiplier is out of range")
                charged = [f + t * has_t for f in fixed]
                bound = sum(f for j, f in enumerate(charged) if settled.get(j, f < 0)) - refund() * has_t
            else:
                bound = in_units(lagrangian)
            grouped, paid = set(), Counter()
            while step == b"G":
                bound += bound_of_group(file, charged, lanes, settled, grouped, paid, nesting)
                step = file.read(1)
            require(step == b"L", "a node does not end in a leaf")
            least = min(least, max(0, bound))
            if not waiting:
                return least
            settled, kept = waiting.pop()
            cuts, weighted, reduced = cuts[:kept], [], None


def read_certificate(instance_path, certificate_path):
    """Returns the bound that the tree proves, the cost of the solution, the decimals of both, and any limit on sites."""
    d, fixed, lanes = read_instance(instance_path)
    with gzip.open(certificate_path) as stream:
        file = File(stream)
        require(file.read(32) == content_hash(d, fixed, lanes), "it is of another instance")
        limit = (file.number(), file.number(2**31)) if file.version >= 3 else None
        require(not limit or (limit[1] >= 1 and limit[0] in (1, limit[1])), "its limit on sites is out of range")
        solution = set(file.numbers(len(fixed)))
        require(not limit or limit[0] <= len(solution) <= limit[1], "its solution breaks its limit")
        served = [min((c for j, c in own.items() if j in solution), default=math.inf) for own in lanes]
        bound = bound_of_tree(file, fixed, lanes, limit=limit)
        require(file.read(1) == b"", "the file goes on after its tree")
    return bound, sum(fixed[j] for j in solution) + sum(served), d, limit


def main():
    try:
        bound, claim, d, limit = read_certificate(*sys.argv[1:])
    except (EOFError, gzip.BadGzipFile, zlib.error):
        sys.exit("invalid: the file is damaged")
    require(bound >= claim, "a bound is too low")
    print(f"optimal with {limit[0]} to {limit[1]} sites: {claim}e-{d}" if limit else f"optimal: {claim}e-{d}")


if __name__ == "__main__":
    main()
