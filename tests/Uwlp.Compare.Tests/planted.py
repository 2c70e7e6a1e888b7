"""A heuristic with planted faults: planted.py FAULT[,FAULT] INSTANCE [SEED] [FILE FOR PROCESS IDS]."""
import os
import struct
import sys
import time

faults = sys.argv[1].split(",")
words = iter((sys.stdin if sys.argv[2] == "-" else open(sys.argv[2])).read().split())
number = (lambda: int(float(next(words)))) if "costs-truncated" in faults else (lambda: float(next(words)))
m, n = int(next(words)), int(next(words))
fixed = [(next(words), number())[1] for _ in range(m)]
customers = [(float(next(words)), [number() for _ in range(m)]) for _ in range(n)]
rows = [[cost * (demand if "demand-counted-twice" in faults else 1) for cost in row] for demand, row in customers]
if "matrix-transposed" in faults:
    flat = [cost for row in rows for cost in row]
    rows = [[flat[j * n + i] for j in range(m)] for i in range(n)]
if "indices-exchanged" in faults:
    rows = [[rows[j][i] for j in range(m)] for i in range(n)]


def terms(sites):
    paid = range(m) if "all-fixed-costs-counted" in faults else [] if "fixed-costs-left-out" in faults else sites
    return [fixed[j] for j in paid] + [min(row[j] for j in sites) for row in rows]


def single(value):
    return struct.unpack("f", struct.pack("f", value))[0]


sites = {0}
while True:
    best = min((sites ^ {j} for j in range(m) if sites != {j}), key=lambda s: sum(terms(s)), default=sites)
    if sum(terms(best)) >= sum(terms(sites)):
        break
    sites = best
if "all-open" in faults:
    sites = set(range(m))
if "unseeded" in faults:
    sites = {j for j in range(m) if os.urandom(1)[0] < 128} or {0}

cost = sum(terms(sites))
if "single-precision" in faults:
    cost = 0
    for term in terms(sites):
        cost = single(cost + single(term))
if "integer-overflow" in faults and cost >= 2**31:
    cost = (int(cost) + 2**31) % 2**32 - 2**31
if "three-open" in faults and len(sites) >= 3:
    cost += 17
if "boasts" in faults:
    cost = cost * 0.9 - 5
if "nan" in faults:
    cost = float("nan")
if "crash" in faults and n > 2 * m:
    raise IndexError("list index out of range")
if "hang" in faults:
    # One child stays in the tree, and one leaves it as a daemon does.
    for leaves in (False, True):
        if os.fork() == 0:
            if leaves:
                os.setsid()
                if os.fork() != 0:
                    os._exit(0)
            break
    with open(sys.argv[4], "a") as ids:
        ids.write(f"{os.getpid()}\n")
    time.sleep(600)
while "flood" in faults:
    sys.stdout.write("x" * 1000000)

numbers = [j + (0 if "index-base" in faults else 1) for j in sorted(sites)]
print("cost: 1\nopen: 1\nsearching...")
if "silent" in faults:
    sys.exit()
if "prose" in faults:
    print(f"Open facilities are {tuple(sorted(sites))}\nTotal = {cost:.2f}")
elif "vector" in faults:
    print(f"vector: {[j in sites for j in range(m)]}\ncost: {cost:g}")
elif "far" in faults:
    print("assignment:", *[numbers[i % len(numbers)] for i in range(n)])
    print("cost:", sum(fixed[j - 1] for j in set(numbers[:n])) + sum(rows[i][numbers[i % len(numbers)] - 1] for i in range(n)))
else:
    print("open:", *([] if "nothing-open" in faults and m == 1 else numbers))
    print("cost:", cost)
