"""Plain implementations to test against, and test data. Nothing here uses the package."""

import json
from itertools import combinations
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "data"
PAPER = json.loads((DATA / "paper.json").read_text())
PAPER_Y = [tuple(entry) for entry in PAPER["example"]["Y"]]


def bits(text):
    return [int(digit) for digit in text]


def array(vector):
    return np.array([int(entry) for entry in vector], np.uint8)


def random_bits(rng, *shape):
    return rng.integers(0, 2, shape, np.uint8)


def all_words(n):
    return (np.arange(1 << n)[:, None] >> np.arange(n) & 1).astype(np.uint8)


def with_errors(rng, words, weights):
    noisy = words.copy()
    for word, weight in zip(noisy, np.broadcast_to(weights, len(words)), strict=True):
        word[rng.choice(len(word), weight, replace=False)] ^= 1
    return noisy


def product(left, right):
    return (left.astype(np.float32) @ right.astype(np.float32) % 2).astype(np.uint8)


def generator(m, masks):
    masks = np.array(masks)[:, None]
    return (np.arange(1 << m) & masks == masks).astype(np.uint8)


def reed(m, masks, words):
    """The messages, zero after a tie, and the row of each word's first tie or -1."""
    G, x = generator(m, masks), np.arange(1 << m)
    words = words.copy()
    messages, ties = np.zeros((len(words), len(masks)), np.uint8), np.full(len(words), -1)
    for degree in range(m, -1, -1):
        rows = [j for j, mask in enumerate(masks) if int(mask).bit_count() == degree]
        for j in rows:
            relations = x[x & masks[j] == 0, None] | x[x & ~masks[j] == 0]
            twice = 2 * (words[:, relations].sum(axis=2) % 2).sum(axis=1)
            messages[:, j] = twice > len(relations)
            ties[(twice == len(relations)) & (ties < 0)] = j
        words ^= product(messages[:, rows], G[rows])
    messages[ties >= 0] = 0
    return messages, ties


def check(llr):
    a, b = np.split(llr, 2)
    return np.sign(a) * np.sign(b) * np.minimum(abs(a), abs(b))


def list_decode(present, llr, size):
    """Min-sum list decoding one coefficient at a time: the codewords, and their penalties."""

    def node(present, paths):
        # A path is a penalty and likelihoods. The result has a penalty, a word and the path's origin.
        if len(present) == 1:
            options = [
                (penalty + abs(value[0]) * ((value[0] < 0) != bit), np.array([bit]), origin)
                for origin, (penalty, value) in enumerate(paths)
                for bit in range(1 + present[0])
            ]
            return sorted(options, key=lambda option: option[0])[:size]
        low, high = np.split(present, 2)
        vs = node(high, [(penalty, check(value)) for penalty, value in paths])
        halves = [np.split(paths[origin][1], 2) for _, _, origin in vs]
        us = node(low, [(penalty, a + (1 - 2 * v) * b) for (penalty, v, _), (a, b) in zip(vs, halves, strict=True)])
        return [(penalty, np.concatenate([u, u ^ vs[i][1]]), vs[i][2]) for penalty, u, i in us]

    return [(word, penalty) for penalty, word, _ in node(np.array(present, int), [(0.0, llr)])]


def echelon(M):
    M, pivots = M.copy(), []
    for column in range(M.shape[1]):
        rank = len(pivots)
        if len(candidates := np.flatnonzero(M[rank:, column])):
            M[[rank, rank + candidates[0]]] = M[[rank + candidates[0], rank]]
            others = np.flatnonzero(M[:, column])
            M[others[others != rank]] ^= M[rank]
            pivots.append(column)
    return M[: len(pivots)], pivots


def complement(subset, m):
    return tuple(i for i in range(1, m + 1) if i not in subset)


def weighted_Y(m, weights):
    """The sets that hold more than half of the weight, which lies on the first variables and is odd."""
    subsets = combinations(range(1, m + 1), m // 2)
    return [S for S in subsets if 2 * sum(w for i, w in enumerate(weights, 1) if i in S) > sum(weights)]
