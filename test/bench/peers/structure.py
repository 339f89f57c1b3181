"""A vectorised NumPy Mantel test, run once per language. Takes a JSON file and the number of permutations."""

import json
import sys
import time

import numpy as np

given = json.load(open(sys.argv[1]))
permutations = int(sys.argv[2])
size = given["size"]
first, second = np.triu_indices(size, 1)
meanings = np.array(given["meanings"])
square = np.zeros((size, size))
square[first, second] = meanings - meanings.mean()
flat = (square + square.T).ravel()
rng = np.random.default_rng(1)


def mantel(distances, count, batch):
    centred = distances - distances.mean()
    values = [np.array([flat[first * size + second] @ centred])]
    for done in range(1, count, batch):
        # One permutation per column, so that picking the pairs' items copies whole rows.
        orders = rng.permuted(np.repeat(np.arange(size)[:, None], min(batch, count - done), axis=1), axis=0)
        places = (orders * size)[first]
        places += orders[second]
        values.append(centred @ flat.take(places, mode="clip"))
    values = np.concatenate(values)
    return (values[0] - values.mean()) / values.std()


def timed(work):
    start, processor = time.perf_counter(), time.process_time()
    value = work()
    return value, time.perf_counter() - start, time.process_time() - processor


languages = [np.array(distances) for distances in given["languages"]]
# The peer gets the batch size that suits this machine's caches.
batch = min([16, 32, 64, 256, 1024], key=lambda size: timed(lambda: mantel(languages[0], 5000, size))[2])
z, seconds, processor = timed(lambda: [mantel(distances, permutations, batch) for distances in languages])
print(json.dumps({"z": z, "seconds": seconds, "processor": processor, "batch": batch, "version": np.__version__}))
