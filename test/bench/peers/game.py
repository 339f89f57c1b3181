"""Training steps of a pool of three in PyTorch, on the batches in FILE, with one thread and with all of them."""
import json
import os
import pathlib
import random
import runpy
import sys
import time

import torch

peer = runpy.run_path(str(pathlib.Path(__file__).parents[2] / "peers/game.py"))
given = json.loads(pathlib.Path(sys.argv[1]).read_text())
words = 1 + max(max(caption) for caption in given["wording"])
wording = torch.tensor([[caption.count(word) / len(caption) for word in range(words)] for caption in given["wording"]])
batches = [
    (torch.tensor(views, dtype=torch.float).reshape(2, len(answers), -1), wording, torch.tensor(candidates).reshape(len(answers), -1), torch.tensor(answers))
    for views, candidates, answers in given["batches"]
]
# Idle weights' running squares decay into subnormal numbers, which would slow PyTorch for no good reason.
torch.set_flush_denormal(True)
found = []
for threads in sorted({1, os.cpu_count()}) if len(sys.argv) < 3 else [int(sys.argv[2])]:
    torch.set_num_threads(threads)
    agents = [peer["Agent"](batches[0][0].shape[2], words, 100, 8, 100, 50, "product") for _ in range(3)]
    for batch in batches[:50]:
        peer["step"](random.sample(agents, 2), *batch)
    wall, cpu = time.perf_counter(), time.process_time()
    for batch in batches:
        peer["step"](random.sample(agents, 2), *batch)
    found.append({"threads": threads, "seconds": time.perf_counter() - wall, "cpuSeconds": time.process_time() - cpu})
print(json.dumps({"version": torch.__version__, "runs": found}))
