"""Prints the expected values in StatisticsTests.cs. Run with Debian's python3-scipy (1.10.1)."""
import itertools

import numpy as np
from scipy import stats

PLAIN = [[0.31, 0.08, 3.2], [4.1, 1.0, 36.8], [0.2, 0.45, 1.7], [0.53, 0.03, 0.4], [0.65, 0.13, 2.9], [2.9, 3.4, 0.1]]
TIED = [[0, 0, 1.5], [1, 0, 1], [2, 0.5, 3], [0, 0, 0], [1, 2, 4], [1, 0, 2]]
for name, rows in (("plain", PLAIN), ("tied", TIED)):
    ranks = stats.rankdata(rows, axis=1)
    observed = (ranks.sum(axis=0) ** 2).sum()
    every = [(np.sum(order, axis=0) ** 2).sum() for order in itertools.product(*map(itertools.permutations, ranks))]
    print("friedman", name, *stats.friedmanchisquare(*np.transpose(rows)), np.mean(np.array(every) >= observed))

print("wilcoxon plain", *stats.wilcoxon([1.5, -0.2, 3.1, 4.4, 0.7, -1.1, 2.6, 5.9, 0.9], method="exact"))

# With ties SciPy's wilcoxon falls back on the normal distribution; its permutation test stays exact.
tied = np.array([1, 1, -1, 2, 2, 3, -2, 4, 4, 5])
signed = stats.permutation_test((tied,), lambda d: stats.rankdata(abs(d))[d > 0].sum(), permutation_type="samples", n_resamples=np.inf)
print("wilcoxon tied", 55 - signed.statistic, signed.pvalue)
print("wilcoxon large", *stats.wilcoxon([(7 * k) % 13 - 5 for k in range(80)], zero_method="wilcox", correction=False, method="approx"))

costs = np.array([200, 200, 203, 210, 226.5])
errors = (costs - 200) / 2
print("interval", costs.std(ddof=1), stats.t.interval(0.95, 4, errors.mean(), stats.sem(errors))[1] - errors.mean())
