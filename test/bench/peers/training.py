"""Times training steps of the hybrid network in PyTorch: training.py FOLDER THREADS STEPS"""
import json
import sys
import time
from pathlib import Path

import numpy as np
import torch

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parents[2] / "peers"))
from hybrid import batch_of, losses_of, optimiser_of, to_torch

folder, threads, steps = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
torch.set_num_threads(threads)
about = json.loads((folder / "about.json").read_text())
setup = about["setup"]
read = lambda name: np.fromfile(folder / name, dtype=np.int32 if name == "labels" else np.float32)
batch = batch_of({name: read(name) for name in ("input", "clean", "coordinates", "labels")}, setup["architecture"], torch.float32)
masks = {"encoder": torch.tensor(read("mask")).reshape(len(batch["labels"]), -1)}

runs = []
# It gets the better of its two layouts in memory.
for layout in (torch.contiguous_format, torch.channels_last):
    laid = lambda x: (x.detach().to(memory_format=layout) if x.dim() == 4 else x).requires_grad_()
    weights = {name: laid(to_torch(read(name), shape, torch.float32)) for name, shape in about["shapes"].items()}
    optimiser = optimiser_of(weights, setup["optimiser"])
    for step in range(steps):
        start, processor = time.perf_counter(), time.process_time()
        optimiser.zero_grad()
        loss = losses_of(weights, setup, batch, masks)["total"]
        loss.backward()
        optimiser.step()
        runs.append({"seconds": time.perf_counter() - start, "cpuSeconds": time.process_time() - processor, "loss": loss.item()})
print(json.dumps({"version": torch.__version__, "runs": runs}))
