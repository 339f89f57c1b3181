"""Makes test/unit/languages/peer.json from a simulated language, with SciPy and scikit-learn.

python test/peers/languages.py > test/unit/languages/peer.json
"""

import itertools
import json
from functools import lru_cache

import numpy as np
from scipy import stats
from scipy.spatial.distance import pdist
from sklearn.metrics import mutual_info_score

rng = np.random.default_rng(3)
things = rng.integers(0, 3, (40, 3))
messages = [
    tuple(int(value + 1 if rng.random() < 0.7 else rng.integers(1, 6)) for value in thing)[: rng.integers(2, 4)]
    for thing in things
]


@lru_cache(None)
def edits(a, b):
    if not a or not b:
        return len(a) + len(b)
    return min(edits(a[1:], b) + 1, edits(a, b[1:]) + 1, edits(a[1:], b[1:]) + (a[0] != b[0]))


def disentanglement(columns):
    gaps = []
    for column in columns.T:
        entropy = stats.entropy(np.unique(column, return_counts=True)[1])
        best = sorted((mutual_info_score(column, attribute) for attribute in things.T), reverse=True)
        if entropy > 0:
            gaps.append((best[0] - best[1]) / entropy)
    return np.mean(gaps)


padded = np.array([message + (0,) * (3 - len(message)) for message in messages])
counts = np.array([[message.count(symbol) for symbol in range(1, 6)] for message in messages])
pairs = list(itertools.combinations(messages, 2))
places = things + 1
meanings = {name: pdist(places, name) for name in ["hamming", "cosine", "euclidean"]}
forms = {
    "edit": [2 * edits(a, b) / (len(a) + len(b)) for a, b in pairs],
    "edit-longer": [edits(a, b) / max(len(a), len(b)) for a, b in pairs],
    "hamming": pdist(padded, "hamming"),
    "cosine": pdist(counts, "cosine"),
    "euclidean": pdist(counts, "euclidean"),
    "jaccard": pdist(counts > 0, "jaccard"),
}
chains = rng.integers(0, 5, (4, 7)) + np.arange(7)
page = stats.page_trend_test(chains, method="asymptotic")
result = {
    "messages": [" ".join(map(str, message)) for message in messages],
    "attributes": [" ".join(map(str, column)) for column in places.T],
    "topographic": {
        f"{meaning} {form}": stats.spearmanr(np.round(a, 10), np.round(b, 10)).statistic
        for meaning, a in meanings.items()
        for form, b in forms.items()
    },
    "positional": disentanglement(padded),
    "bag": disentanglement(counts),
    "entropy": stats.entropy(np.unique(padded, axis=0, return_counts=True)[1], base=2),
    "page": {"chains": chains.tolist(), "L": page.statistic, "p": page.pvalue},
    "tails": [[z, stats.norm.sf(z)] for z in [-2, 0, 1.5, 3.99, 4, 9]],
}
print(json.dumps(result))
