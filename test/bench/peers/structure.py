"""A vectorised NumPy Mantel test, run once per language. Takes a JSON file, the permutations, and n for every nth language."""

import json
import sys
import time

import numpy as np

given = json.load(open(sys.argv[1]))
permutations, every = int(sys.argv[2]), int(sys.argv[3])
size = given["size"]
first, second = np.triu_indices(size, 1)
meanings = np.array(given["meanings"])
square = np.zeros((size, size))
square[first, second] = meanings - meanings.mean()
flat = (square + square.T).ravel()
rng = np.random.default_rng(1)


def mantel(distances, count, batch):
    """`distances` are those of one language, or a row for each of several."""
    centred = distances - distances.mean(axis=-1, keepdims=True)
    values = [centred @ flat[first * size + second, None]]
    for done in range(1, count, batch):
        # One permutation per column, so that picking the pairs' items copies whole rows.
        orders = rng.permuted(np.repeat(np.arange(size)[:, None], min(batch, count - done), axis=1), axis=0)
        places = (orders * size)[first]
        places += orders[second]
        values.append(centred @ flat.take(places, mode="clip"))
    values = np.concatenate(values, axis=-1)
    return ((values[..., 0] - values.mean(axis=-1)) / values.std(axis=-1)).tolist()


def timed(work):
    start, processor = time.perf_counter(), time.process_time()
    value = work()
    return value, time.perf_counter() - start, time.process_time() - processor


languages = [np.array(distances) for distances in given["languages"]]
# The peer gets the batch size that suits this machine's caches.
batch = min([16, 32, 64, 256, 1024], key=lambda size: timed(lambda: mantel(languages[0], 5000, size))[2])
z, seconds, processor = timed(lambda: [mantel(distances, permutations, batch) for distances in languages[::every]])
shared = dict(zip(["seconds", "processor"], timed(lambda: mantel(np.array(languages), permutations, 256))[1:]))
print(json.dumps({"z": z, "seconds": seconds, "processor": processor, "shared": shared, "version": np.__version__}))
