"""Writes mpmath_values.csv for TrigonometryTests, and prints the content hash that correctly rounded functions give fixtures/1/earth."""
import csv
import hashlib
import math
import pathlib
import random
import struct

import mpmath

mpmath.mp.prec = 200
here = pathlib.Path(__file__).parent
draw = random.Random(1)

degrees = [*range(-180, 361, 45), 1e-9, 89.999999, 179.999999] + [draw.uniform(-180, 360) for _ in range(200)]
halves = [0, 1e-300, 1e-9, 1 / 512, 0.5, math.nextafter(0.5, 1), math.nextafter(1, 0), 1]
halves += [draw.random() for _ in range(400)] + [draw.random() / 100 for _ in range(50)] + [1 - draw.random() / 1e4 for _ in range(50)]
angles = [angle * math.pi / 180 for angle in degrees]
with open(here / "mpmath_values.csv", "w", newline="\n") as out:
    for name, arguments in ("sin", angles), ("cos", angles), ("asin", halves):
        out.writelines(f"{name},{x!r},{float(getattr(mpmath, name)(x))!r}\n" for x in arguments)


def rows(name):
    for _, amount, *place in list(csv.reader(open(here / "../fixtures/1/earth" / name)))[1:]:
        angles = [float(angle) * math.pi / 180 for angle in place]
        (sin_lat, sin_lon), (cos_lat, cos_lon) = ([float(f(angle)) for angle in angles] for f in (mpmath.sin, mpmath.cos))
        yield int(amount), (cos_lat * cos_lon, cos_lat * sin_lon, sin_lat)


def units(demand, arc):
    return (int(demand * (2 * 6371 * arc) * 1e7 * (1 + 1e-15)) + 5) // 10


def lane(site, demand, buyer):
    dx, dy, dz = (a - b for a, b in zip(site, buyer))
    half = min(1, math.sqrt(dx * dx + dy * dy + dz * dz) / 2)
    # mpmath is slow, and is needed only where the last bits of the arc matter.
    low, high = (units(demand, math.asin(half) * (1 + error)) for error in (-1e-15, 1e-15))
    return low if low == high else units(demand, float(mpmath.asin(half)))


sites, buyers = list(rows("warehouses.csv")), list(rows("customers.csv"))
numbers = [len(sites), len(buyers), 6] + [cost * 10**6 for cost, _ in sites]
numbers += [lane(site, *buyer) for _, site in sites for buyer in buyers]
print(hashlib.sha256(struct.pack(f"<{len(numbers)}q", *numbers)).hexdigest())
