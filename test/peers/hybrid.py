"""The hybrid network in PyTorch, written from its published description. hybrid.ts runs this, and the benchmark imports it."""
import json
import math
import sys

import numpy as np
import torch
import torch.nn.functional as F


def to_torch(values, shape, dtype):
    """Filters go from [height, width, a, b] to [b, a, height, width], which suits both kinds of convolution."""
    tensor = torch.tensor(np.asarray(values).reshape(shape), dtype=dtype)
    return (tensor.permute(3, 2, 0, 1).contiguous() if len(shape) == 4 else tensor).requires_grad_()


def from_torch(tensor):
    return (tensor.permute(2, 3, 1, 0) if tensor.dim() == 4 else tensor).detach().flatten()


def margins(size, window, stride):
    """TensorFlow's "same" padding, which puts an odd pixel at the end."""
    total = max(0, (math.ceil(size / stride) - 1) * stride + window - size)
    return total // 2, total - total // 2


def forward(weights, architecture, pictures, masks):
    same, side = architecture["padding"] == "same", architecture["imageSize"]
    layer = lambda name: (weights[name + ".weight"], weights[name + ".bias"])
    dense = lambda x, name: torch.addmm(layer(name)[1], x, layer(name)[0])
    drop = lambda x, place: x * masks[place] if place in masks else x
    pad = lambda x, window, stride, value=0: F.pad(x, margins(x.shape[-1], window, stride) * 2, value=value) if same else x
    pool = lambda x: F.max_pool2d(pad(x, 3, 2, -math.inf), 3, 2)

    stride = architecture["stride"]
    x = pool(F.relu(F.conv2d(pad(pictures, 15, stride), *layer("encoder.convolution1"), stride=stride)))
    x = pool(F.relu(F.conv2d(pad(x, 5, 1), *layer("encoder.convolution2"))))
    for number in (3, 4, 5):
        x = F.relu(F.conv2d(x, *layer(f"encoder.convolution{number}"), padding=1))
    x = pool(x).permute(0, 2, 3, 1).flatten(1)
    bottleneck = dense(drop(F.relu(dense(x, "encoder.dense")), "encoder"), "encoder.bottleneck")
    passed_on = drop(bottleneck, "bottleneck")
    logits = dense(passed_on, "classifier")
    if not architecture["decoder"]:
        return bottleneck, logits, None

    x = drop(dense(drop(F.relu(dense(passed_on, "decoder.dense1")), "decoder1"), "decoder.dense2"), "decoder2")
    start = 3 if side == 224 else math.ceil(side / 32)
    x = x.reshape(len(x), start, start, -1).permute(0, 3, 1, 2)
    if side == 224:
        x = F.relu(F.conv_transpose2d(x, *layer("decoder.convolution1")))
    for left in range(4, -1, -1):
        size = math.ceil(side / 2**left)
        before = margins(size, 5, 2)[0]
        x = F.conv_transpose2d(x, *layer(f"decoder.convolution{(6 if side == 224 else 5) - left}"), stride=2)
        x = x[:, :, before : before + size, before : before + size]
        x = F.relu(x) if left else x
    return bottleneck, logits, x


def losses_of(weights, setup, batch, masks):
    objective = setup["objective"]
    bottleneck, logits, pixels = forward(weights, setup["architecture"], batch["input"], masks)
    placed = ~batch["coordinates"].isnan().any(1)
    gaps = bottleneck[placed, : setup["architecture"]["dimensions"]] - batch["coordinates"][placed]
    losses = {
        "classification": F.cross_entropy(logits, batch["labels"], ignore_index=-1),
        "mapping": gaps.square().sum(1).mean(),
        "reconstruction": torch.zeros(()) if pixels is None else F.binary_cross_entropy_with_logits(pixels, batch["clean"]),
    }
    rate = lambda name: objective["decoderDecay" if name.startswith("decoder") else "encoderDecay"]
    decay = sum(rate(name) * value.square().sum() for name, value in weights.items() if name.endswith("weight") and rate(name))
    return {**losses, "decay": decay, "total": decay + sum(objective[task] * loss for task, loss in losses.items())}


def batch_of(arrays, architecture, dtype):
    side = architecture["imageSize"]
    floats = lambda name, *shape: torch.tensor(np.array(arrays[name], dtype=float), dtype=dtype).reshape(-1, *shape)
    return {
        "input": floats("input", 1, side, side),
        "clean": floats("clean", 1, side, side),
        "coordinates": floats("coordinates", architecture["dimensions"]),
        "labels": torch.tensor(np.array(arrays["labels"]), dtype=torch.long),
    }


def optimiser_of(weights, settings, **more):
    kind = {"adam": torch.optim.Adam, "sgd": torch.optim.SGD, "rmsprop": torch.optim.RMSprop}[settings["name"]]
    momentum = {"momentum": settings["momentum"]} if "momentum" in settings else {}
    return kind(weights.values(), lr=settings["learningRate"], **momentum, **more)


def digest(tensor):
    """As `digest` in test/unit/backends/cases.ts."""
    values = from_torch(tensor)
    sums = [values.norm()] + [(values * torch.sin(k * torch.arange(1, len(values) + 1).double())).sum() for k in (1, 2, 3)]
    return [float(f"{value:.7g}") for value in sums]


def run_case(case):
    setup = case["setup"]
    weights = {name: to_torch(array["values"], array["shape"], torch.float64) for name, array in case["weights"].items()}
    batch = batch_of(case["batch"], setup["architecture"], torch.float64)
    masks = {place: torch.tensor(mask).reshape(len(batch["labels"]), -1) for place, mask in case["masks"].items()}
    bottleneck, logits, pixels = forward(weights, setup["architecture"], batch["input"], {})
    outputs = {"bottleneck": digest(bottleneck), "logits": digest(logits)}
    if pixels is not None:
        outputs["reconstructions"] = digest(pixels.sigmoid().flatten())
    optimiser, steps = optimiser_of(weights, setup["optimiser"]), []
    for step in range(4):
        optimiser.zero_grad()
        losses = losses_of(weights, setup, batch, masks)
        losses["total"].backward()
        if step == 0:
            gradients = {name: digest(value.grad) for name, value in weights.items()}
        steps.append({name: round(loss.item(), 8) for name, loss in losses.items()})
        optimiser.step()
    return {"outputs": outputs, "gradients": gradients, "steps": steps}


def self_test():
    """The known answers in src-main/compute/training/self-test.ts."""
    wave = lambda shape, f: np.sin(f * np.arange(math.prod(shape)) ** 2).reshape(shape)
    first, second = (to_torch(wave(shape, f), shape, torch.float64) for shape, f in (((3, 3, 4, 4), 0.7), ((36, 5), 1.3)))
    maps = F.relu(F.conv2d(torch.tensor(wave((2, 9, 9, 4), 0.3)).permute(0, 3, 1, 2), first))
    loss = (F.max_pool2d(maps, 3, 2).permute(0, 2, 3, 1).flatten(1) @ second).square().mean()
    loss.backward()
    weighed = lambda w: (from_torch(w.grad).abs() * (1 + torch.arange(w.numel()) % 7)).sum().item()
    return {"loss": loss.item(), "first": weighed(first), "second": weighed(second)}


if __name__ == "__main__":
    print("Self-test:", self_test(), file=sys.stderr)
    cases = {name: run_case(case) for name, case in json.load(sys.stdin).items()}
    print(json.dumps({"peer": f"PyTorch {torch.__version__}, double precision, on simulated pictures", "cases": cases}))
