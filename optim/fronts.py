"""Fronts, as arrays of costs with one row a design."""

import math
from functools import cache

import numpy as np

from .arrays import Array, Rows
from .scoring import UNLIMITED

_RESOLUTION = 2.0**44
_EVENNESS = 0.02  # a stretch where one cost barely changes gets a fifth of the designs of a steep one as long
_MOST_WEIGHED = 2000
_LEAST_WEIGHT = 1e-3
_TRADE_OFF = 0.02  # least gain in one normalised cost that is worth a loss of 1 in another
_CORNER = 1.2  # of a hypervolume, in normalised costs
_RAYS = 1500  # along which it is estimated for more than three costs


def non_dominated(costs: Array) -> Rows:
    """The rows that no other beats; of equal rows, the first."""
    if costs.shape[1] == 1 or len(costs) < 2:
        return np.argsort(costs[:, 0], kind="stable")[:1]
    import moocore

    # Costs that are equal on paper differ in their last bits, and neither may then stay beside one that beats it.
    fractions, exponents = np.frexp(costs)
    costs = np.ldexp(np.round(fractions * _RESOLUTION) / _RESOLUTION, exponents)
    rows = np.flatnonzero(moocore.is_nondominated(costs, keep_weakly=True))
    # Designs on a front that are equal in all other costs are equal in the last one too.
    order = rows[np.lexsort(costs[rows, :-1].T)]
    return np.sort(order[np.diff(costs[order, :-1], axis=0, prepend=np.nan).any(axis=1)])


def worthwhile(front: Array) -> Rows:
    """The rows that none beats once trade-offs are bounded (Ikeda's alpha-dominance).

    With many costs, a poor design stays on a front if it is ahead by a hair in one of them, and stretches its ranges.
    """
    points = normalised(front)
    return non_dominated(points + _TRADE_OFF * points.sum(axis=1, keepdims=True))


def layers(costs: Array) -> Rows:
    """0 for the front, 1 for the front of the rest, and so on."""
    import moocore

    ranks = np.unique(costs[:, 0], return_inverse=True)[1] if costs.shape[1] == 1 else moocore.pareto_rank(costs)
    numbers: Rows = ranks - ranks.min()
    return numbers


def normalised(costs: Array) -> Array:
    """Each cost from 0 at its best to 1 at its worst. An unlimited one lies just beyond the finite ones."""
    limited = np.abs(costs) < UNLIMITED
    low = np.min(costs, axis=0, where=limited, initial=UNLIMITED)
    span = np.max(costs, axis=0, where=limited, initial=-UNLIMITED) - low
    return np.where(limited, (costs - low) / np.where(span > 0, span, 1.0), np.where(costs > 0, 1.1, -0.1))


def spread_out(costs: Array, size: int) -> Rows:
    """About `size` rows: the best of each cell of a grid over the front, and the best in each cost."""
    if len(costs) <= size:
        return np.arange(len(costs))
    points, root = normalised(costs), 1 / max(costs.shape[1] - 1, 1)
    order, cells = np.argsort(points.sum(axis=1), kind="stable"), size**root
    for _ in range(3):
        keys = np.floor(points[order] * cells) @ (np.pi ** np.arange(costs.shape[1]))
        rows = order[np.unique(keys, return_index=True)[1]]
        cells *= min(size / len(rows), 2) ** root
    return np.union1d(rows[:: math.ceil(len(rows) / (1.5 * size))], costs.argmin(axis=0))


def thinned(costs: Array, size: int, *, quickly: bool = False) -> Rows:
    """Up to `size` rows of a front, in order of the first cost: the best in each, and others spread between them.

    They are spread evenly, or crowd where the front bends if that keeps more hypervolume.
    """
    rows = np.arange(len(costs))
    if len(costs) > size:
        rows = spread_out(costs, max(30 * size, 5000))
        rows = rows[_by_distance(normalised(costs[rows]), size)]
    if len(costs) > size and size <= _MOST_WEIGHED / 2 and not quickly:
        import moocore

        if costs.shape[1] > 3:
            many, ends = worthwhile(costs), np.unique(costs.argmin(axis=0))
            if len(many) > size > len(ends):
                many = np.setdiff1d(many[spread_out(costs[many], _MOST_WEIGHED)], ends)
                rows = np.concatenate([ends, many[_by_rays(normalised(costs[many]), size - len(ends))]])
        else:
            points = normalised(costs)
            many = spread_out(costs, min(10 * size, _MOST_WEIGHED))
            choices, corner = (rows, many[_by_volume(points[many], size)]), np.full(costs.shape[1], _CORNER)
            rows = max(choices, key=lambda kept: moocore.hypervolume(points[kept], ref=corner))
    return rows[np.lexsort(costs[rows].T[::-1])]


def _by_volume(points: Array, size: int) -> Rows:
    """Drops one design after another: each time the one that adds the least hypervolume and leaves the least gap."""
    import moocore

    count = points.shape[1]
    apart = np.linalg.norm(points[:, None] - points, axis=2) + np.diag(np.full(len(points), np.inf))
    nearest, kept, ends = apart.argmin(axis=1), np.arange(len(points)), np.unique(points.argmin(axis=0))
    protected = np.where(np.isin(kept, ends), np.inf, 0.0)
    while len(kept) > max(size, len(ends)):
        volumes = moocore.hv_contributions(points[kept], ref=np.full(count, _CORNER))
        least = (volumes + _EVENNESS * apart[kept, nearest[kept]] ** count + protected[kept]).argmin()
        apart[:, kept[least]] = np.inf
        bereft, kept = kept[nearest[kept] == kept[least]], np.delete(kept, least)
        nearest[bereft] = apart[bereft].argmin(axis=1)
    return kept


def _by_rays(points: Array, size: int) -> Rows:
    """Adds one design after another: each time the one that adds most to the hypervolume, as rays estimate it."""
    count = points.shape[1]
    rays = np.sqrt(directions(count, _RAYS))
    volumes = (-reaches(points - _CORNER, rays)).astype(np.float32) ** count
    kept = list(dict.fromkeys(points.argmin(axis=0).tolist()))
    covered, gains = volumes[kept].max(axis=0), np.full(len(points), np.inf)
    while len(kept) < min(size, len(points)):
        gains[kept] = -1.0
        # A design's gain can only fall, so only the leader's needs to be worked out anew.
        leader = int(gains.argmax())
        gains[leader] = np.maximum(volumes[leader] - covered, 0.0).sum()
        if gains[leader] >= gains.max():
            kept.append(leader)
            covered = np.maximum(covered, volumes[leader])
    return np.array(kept, dtype=np.intp)


@cache
def directions(objectives: int, count: int) -> Array:
    """Rows of positive weights that add up to one; always the same."""
    return np.random.default_rng(0).dirichlet(np.full(objectives, 0.5), count).clip(_LEAST_WEIGHT)


def reaches(points: Array, rays: Array) -> Array:
    """For each point and each ray from the origin, how far along the ray the point begins to beat it."""
    reach = np.full((len(points), len(rays)), -np.inf)
    for cost, weight in zip(points.T, rays.T, strict=True):
        np.maximum(reach, cost[:, None] / weight, out=reach)
    return reach


def _by_distance(points: Array, size: int) -> Rows:
    """Adds one design after another: each time the furthest from those kept."""
    kept = list(dict.fromkeys(points.argmin(axis=0).tolist()))
    distance = np.min([((points - points[row]) ** 2).sum(axis=1) for row in kept], axis=0)
    while len(kept) < size and distance.max() > 0:
        kept.append(int(distance.argmax()))
        distance = np.minimum(distance, ((points - points[kept[-1]]) ** 2).sum(axis=1))
    return np.array(kept, dtype=np.intp)
