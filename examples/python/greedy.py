"""Opens the warehouse that saves the most, until none saves anything. It has one planted bug."""
import random
import sys


def read(path):
    """Reads an OR-Library file: fixed costs, demands, and a row of costs for each customer."""
    with open(path) as file:
        words = iter(file.read().split())
    m, n = int(next(words)), int(next(words))
    fixed, demands, rows = [], [], []
    for _ in range(m):
        next(words)  # the capacity
        fixed.append(float(next(words)))
    for _ in range(n):
        demands.append(float(next(words)))
        rows.append([float(next(words)) for _ in range(m)])
    return fixed, demands, rows


def total(sites):
    service = sum(demand * min(row[j] for j in sites) for demand, row in zip(demands, rows))
    return sum(fixed[j] for j in sites) + service


fixed, demands, rows = read(sys.argv[1])
random.seed(int(sys.argv[2]))
sites = {random.randrange(len(fixed))}
while True:
    best = min((sites | {j} for j in range(len(fixed))), key=total)
    if total(best) >= total(sites):
        break
    sites = best

print("open:", *(j + 1 for j in sorted(sites)))
print("cost:", total(sites))
