"""The default projection in NumPy, on one thread, for the benchmark to run beside the browser's.

It is tuned as the Rust is: single precision, blocks that fit the cache, and histograms in place of sorting.
Usage: austmod.py PATHS.csv PATHS, where the file is from `resilience simulate --paths-csv` and gives the shapes.
"""

import json
import sys
import time
from pathlib import Path
from statistics import NormalDist

import numpy as np

F = np.float32
YEARS, BLOCK, BINS, KNOTS, REACH = 40, 8192, 8192, 512, 4.0
CUBIC = [0, 1, 2, 3, 6, 8, 10]
TABLED = [4, 5, 7, 9, 11, 12, 13, 14]
BALANCED = np.array([36, 25, 7, 2, 0, 0, 16, 0, 7, 5, 2, 0, 0, 0, 0], F)[CUBIC + TABLED] / 100
BOND_RATE, WAGES, PRICES = 12, 13, 14
FIRST_BIN = int(F(1 / 4096).view(np.int32)) >> 16


def prepare(sample_file: str) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The copula's factor, a cubic for each normal-power sector, and a table for each other. Not timed."""
    matrix = Path(__file__).parents[2] / "src/simulation/data/correlations-2007-rank.csv"
    ranks = np.loadtxt(matrix, delimiter=",", skiprows=1, usecols=range(1, 16))[np.ix_(CUBIC + TABLED, CUBIC + TABLED)]
    draws = np.linspace(-REACH, REACH, KNOTS + 1)
    sample = np.loadtxt(sample_file, delimiter=",", skiprows=1)[:, 2:]
    rates = np.quantile(sample, [NormalDist().cdf(draw) for draw in draws], axis=0)
    cubics = np.polyfit(draws, np.log1p(rates[:, CUBIC]), 3, w=np.exp(-draws**2 / 4))
    factor = np.linalg.cholesky(2 * np.sin(np.pi * ranks / 6))
    return factor.astype(F), cubics[:, :, None].astype(F), rates[:, TABLED].T.astype(F).ravel()


def project(paths: int, factor: np.ndarray, cubics: np.ndarray, table: np.ndarray) -> dict[str, float]:
    random = np.random.Generator(np.random.SFC64(2005))
    slopes = np.diff(table, append=table[-1])
    rows = (np.arange(len(TABLED), dtype=np.int32) * (KNOTS + 1))[:, None]
    offsets = (np.arange(5, dtype=np.int32) * BINS - FIRST_BIN)[:, None]
    counts, ever_short = np.zeros((YEARS, 5 * BINS), np.int64), np.zeros(YEARS)
    for first in range(0, paths, BLOCK):
        size = min(BLOCK, paths - first)
        assets, liabilities, prices, flow = (np.full(size, start, F) for start in (1.1, 1, 1, 0.03))
        was_short, rates = np.zeros(size, bool), np.empty((15, size), F)
        for year in range(YEARS):
            # Box and Muller's method is vectorised throughout, and beats the built-in normal generator.
            uniform = random.random((2, 8, size), F)
            radius, angle = np.sqrt(-2 * np.log(1 - uniform[0])), F(2 * np.pi) * uniform[1]
            draws = factor @ np.concatenate([radius * np.sin(angle), radius * np.cos(angle)])[:15]
            z = draws[:7]
            rates[:7] = np.exp(((cubics[0] * z + cubics[1]) * z + cubics[2]) * z + cubics[3]) - 1
            place = np.clip((draws[7:] + F(REACH)) * F(KNOTS / 2 / REACH), 0, KNOTS)
            knot = np.floor(place)
            at = knot.astype(np.int32) + rows
            rates[7:] = table.take(at) + slopes.take(at) * (place - knot)
            earned, credited = BALANCED @ rates, np.maximum(rates[BOND_RATE] + F(0.01), 0)
            assets = np.maximum(assets * (1 + earned) + flow * (1 + earned / 2), 0)
            liabilities = liabilities * (1 + credited) + flow * (1 + credited / 2)
            prices *= 1 + rates[PRICES]
            flow *= 1 + rates[WAGES]
            values = np.stack([assets / liabilities, assets, liabilities, assets / prices, liabilities / prices])
            bins = (np.maximum(values, F(1 / 4096)).view(np.int32) >> 16) + offsets
            counts[year] += np.bincount(bins.ravel(), minlength=5 * BINS)
            was_short |= values[0] < 1
            ever_short[year] += np.count_nonzero(was_short)
    middle = int(np.searchsorted(counts[-1, :BINS].cumsum(), paths / 2))
    median = np.int32(((middle + FIRST_BIN) << 16) + (1 << 15)).view(F)
    return {"median": float(median), "shortfall": ever_short[-1] / paths}


def main() -> None:
    model, runs = prepare(sys.argv[1]), []
    for _ in range(8):
        start = time.perf_counter()
        result = project(int(sys.argv[2]), *model)
        runs.append(time.perf_counter() - start)
    print(json.dumps({"seconds": min(runs), "version": np.__version__, **result}))


if __name__ == "__main__":
    main()
