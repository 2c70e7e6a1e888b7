"""Random restarts, read from standard input, with a log and then one JSON object."""
import json
import random
import sys

numbers = sys.stdin.read().split()
m, n = int(numbers[0]), int(numbers[1])
rents = [float(numbers[3 + 2 * j]) for j in range(m)]
rows = [[float(cost) for cost in numbers[3 + 2 * m + i * (m + 1):][:m]] for i in range(n)]


def cost(sites):
    return sum(rents[j] for j in sites) + sum(min(row[j] for j in sites) for row in rows)


draws = [sorted(random.sample(range(m), random.randint(1, min(m, 6)))) for _ in range(12)]
for number, sites in enumerate(draws):
    print(f"12:00:{number:02} INFO restart {number} -> {cost(sites):.4f} with {sites}")
best = min(draws, key=cost)
plan = [min(best, key=row.__getitem__) + 1 for row in rows]
print(json.dumps({"n": n, "y": [j in best for j in range(m)], "x": plan, "z": cost(best), "w": max(map(cost, draws)) + 1}))
