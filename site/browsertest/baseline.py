"""The benchmark case in plain NumPy: the same scenarios, projection and measures. Prints seconds, then mean claims."""

import sys
import time

import numpy as np


def value(q: np.ndarray, count: int) -> tuple[float, float, float, float]:
    """Returns the mean, CTE 70 and percentile 83.33 of the claims, and the mean charges."""
    rng = np.random.default_rng(1)
    turbulent = rng.random(count) < 0.0412 / (0.0412 + 0.3852)
    account = np.full(count, 100_000.0)
    guarantee, claims, charges, alive = account.copy(), np.zeros(count), np.zeros(count), 1.0
    for year in range(30):
        deaths = alive * q[year] / 12
        for month in range(12 * year + 1, 12 * year + 13):
            shock = rng.standard_normal(count)
            account *= np.exp(np.where(turbulent, -0.01982 + 0.07605 * shock, 0.01257 + 0.0359 * shock))
            discount = 1.04 ** (-month / 12)
            charges += alive * discount * 0.002 / 12 * account
            account *= 1 - 0.024 / 12
            claims += deaths * discount * np.maximum(0, guarantee - account)
            alive -= deaths
            turbulent = rng.random(count) < np.where(turbulent, 1 - 0.3852, 0.0412)
        if 60 + year < 80:
            np.maximum(guarantee, account, out=guarantee)
    claims.sort()
    return claims.mean(), claims[int(0.7 * count) :].mean(), claims[int(0.8333 * count)], charges.mean()


rates = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
times = []
for _ in range(7):
    start = time.perf_counter()
    figures = value(rates[rates[:, 0] >= 60, 1], 10_000)
    times.append(time.perf_counter() - start)
print(sorted(times)[3], figures[0])
