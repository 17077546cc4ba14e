"""The annuity's 25 mixes in NumPy, on one thread, written from the method and not from the Rust.

As there, it works in single precision, counts roots on a grid, and repeats everything on ten groups of the paths
for the sampling errors. Usage: annuity.py PATHS
"""

import json
import sys
import time
from pathlib import Path

import numpy as np

F = np.float32
GRID = np.array(
    [0, 0.1, 0.25, 0.4, 0.52, 0.62, 0.7, 0.76, 0.81, 0.85, 0.88, 0.9, 0.92, 0.94, 0.96, 0.98]
    + [1, 1.04, 1.1, 1.18, 1.28, 1.4, 1.55, 1.75, 2],
    F,
)
# Inflation, dividend growth, the dividend yield and the long corporate yield.
MEANS, BETAS = np.array([0.0275, 0.0425, 0.0325, 0.0575]), np.array([0.975, 0.95, 0.975, 0.975])
DEVIATIONS, WITH_INFLATION = np.array([0.0075, 0.02, 0.0075, 0.01875]), np.array([1, 0.1, 0.3, 0.6**4])


def death_rates() -> np.ndarray:
    """By year and life, from age 65 in 2005."""
    table = Path(__file__).parents[2] / "src/annuity/data/mortality-pma92-pfa92.csv"
    rows = np.loadtxt(table, delimiter=",", skiprows=1)[45:]
    age = np.clip(rows[:, 0], 60, 110)
    limit, in_twenty = 1 + 0.87 * (age - 110) / 50, (0.55 * (110 - age) + 0.29 * (age - 60)) / 50
    return rows[:, 1:] * (limit + (1 - limit) * (1 - in_twenty) ** ((rows[:, 0] - 52) / 20))[:, None]


def outgo(deaths: np.ndarray, inflation: np.ndarray) -> np.ndarray:
    alive = np.cumprod(1 - deaths, axis=0)
    closing = alive[:, 0] + alive[:, 1] - alive[:, 0] * alive[:, 1]
    opening = np.concatenate([np.ones_like(closing[:1]), closing[:-1]])
    return (opening + closing) / 2 * (18000 + 50 * np.cumprod(1 + inflation, axis=0) / np.sqrt(1 + inflation))


def draw(paths: int, deaths: np.ndarray) -> list[np.ndarray]:
    """By year and path: the growth of equities and of bonds, and the outgo."""
    years, both = len(deaths), np.outer(BETAS, BETAS)
    correlations = np.outer(WITH_INFLATION, WITH_INFLATION)
    np.fill_diagonal(correlations, 1)
    monthly = DEVIATIONS * np.sqrt(1 - BETAS**2)
    factor = np.linalg.cholesky(correlations * np.outer(monthly, monthly) * (1 - both**12) / (1 - both)).astype(F)
    normals = np.random.Generator(np.random.SFC64(2005)).standard_normal((years, 6, paths), F)
    levels, kept = np.zeros((years + 1, 4, paths), F), (BETAS**12).astype(F)[:, None]
    for year in range(years):
        levels[year + 1] = kept * levels[year] + factor @ normals[year, :4]
    inflation, growth, dividend, bond = (levels + MEANS.astype(F)[:, None]).transpose(1, 0, 2)
    dividend = np.maximum(dividend, F(0.005))
    equities = (1 + growth[1:]) * dividend[:-1] / dividend[1:] * (1 + dividend[1:])
    losses = F(0.0025) * np.exp(F(np.sqrt(np.log(2))) * normals[:, 4] - F(np.log(2) / 2))
    bonds = (1 + bond[:-1] - losses) * ((1 + bond[:-1]) / (1 + bond[1:])) ** 5
    scale = np.exp(np.cumsum(F(0.015) * (normals[:, 5] - F(0.0075)), axis=0))
    dying = np.minimum(deaths.astype(F)[:, :, None] * scale[:, None], 1)
    dying[-1] = 1
    return [equities, bonds, outgo(dying, inflation[1:])]


def quantile(needs: np.ndarray, groups: int) -> np.ndarray:
    """By year and group, at 99.5%."""
    grouped = needs.reshape(len(needs), groups, -1)
    low, share = divmod(0.995 * (grouped.shape[2] - 1), 1)
    top = np.partition(grouped, int(low), axis=2)[:, :, int(low) :]
    return top[:, :, 0] + F(share) * (top[:, :, 1:].min(axis=2) - top[:, :, 0])


def rates_of_return(flows: np.ndarray, powers: np.ndarray) -> tuple[np.ndarray, int]:
    """The highest root on each path, and how many paths have several."""
    values = powers @ flows
    crosses = (values[1:] > 0) != (values[:-1] > 0)
    first, paths = crosses.argmax(axis=0), np.arange(flows.shape[1])
    low, high, before, after = GRID[first], GRID[first + 1], values[first, paths], values[first + 1, paths]
    v = low + (high - low) * before / (before - after)
    for _ in range(4):
        value, slope = flows[-1].copy(), np.zeros_like(v)
        for flow in flows[-2::-1]:
            slope *= v
            slope += value
            value *= v
            value += flow
        v = np.clip(v - value / slope, low, high)
    return 1 / v - 1, int(np.count_nonzero(crosses.sum(axis=0) > 1))


def survey(paths: int) -> list[dict[str, float]]:
    deaths = death_rates()
    years, reserves = len(deaths), np.zeros(len(deaths) + 1)
    for year, paid in reversed(list(enumerate(outgo(deaths, np.full(years, MEANS[0]))))):
        reserves[year] = (reserves[year + 1] + paid * 1.055**0.5) / 1.055
    reserves, powers = reserves.astype(F)[:, None], GRID[:, None] ** np.arange(years + 1, dtype=F)
    equities, bonds, paid = draw(paths, deaths)
    growths = {share: equities + F(share) * (bonds - equities) for share in (1, 0.75, 0.5, 0.25, 0)}
    cells, flows = [], np.empty((years + 1, paths), F)
    for business, growth in growths.items():
        rolled, owed = paid * np.sqrt(growth), np.zeros((years + 1, paths), F)
        for year in reversed(range(years)):
            owed[year] = (owed[year + 1] + rolled[year]) / growth[year]
        required, profits = np.maximum(owed - reserves, 0), reserves[:-1] * growth - rolled - reserves[1:]
        for capital, own in growths.items():
            needs = required.copy()
            for year in reversed(range(years)):
                np.maximum(needs[year], needs[year + 1] / own[year], out=needs[year])
            for groups in (10, 1):
                held, grouped = quantile(needs, groups)[:, :, None], flows.reshape(years + 1, groups, -1)
                grouped[0] = -held[0]
                np.multiply(held[:-1], own.reshape(years, groups, -1), out=grouped[1:])
                grouped[1:] -= held[1:]
                flows[1:] += profits
                rates, several = rates_of_return(flows, powers)
                medians = np.median(rates.reshape(groups, -1), axis=1)
            figures = {"median": float(medians[0]), "opening": float(held[0, 0, 0]), "several": several}
            cells.append({"business": business, "capital": capital, **figures})
    return cells


def main() -> None:
    runs = []
    for _ in range(8):
        start = time.perf_counter()
        cells = survey(int(sys.argv[1]))
        runs.append(time.perf_counter() - start)
    print(json.dumps({"seconds": min(runs), "version": np.__version__, "cells": cells}))


if __name__ == "__main__":
    main()
