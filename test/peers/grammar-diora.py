"""DIORA's equations, span by span in double precision, with PyTorch's gradients. See grammar.ts."""
import json
import sys
from functools import cache

import torch

case = json.load(sys.stdin)["diora"]
w = {name: torch.tensor(one["values"], dtype=torch.float64).reshape(one["shape"]).squeeze(1).requires_grad_()
     for name, one in case["weights"].items()}
embeddings = torch.tensor(case["embeddings"], dtype=torch.float64).reshape(-1, 16)
zero = torch.zeros((), dtype=torch.float64)


def stored(h, c, s):
    return h / h.norm(), c / c.norm(), s


def combine(kind, first, second):
    (h1, c1, s1), (h2, c2, s2), kappa = first, second, int(kind == "inside")
    u, i, o, f1, f2 = (w[kind + "Gates"] @ torch.cat([h1, h2]) + w[kind + "Bias"]).chunk(5)
    c = (f1 + kappa).sigmoid() * c1 + (f2 + kappa).sigmoid() * c2 + i.sigmoid() * u.tanh()
    return o.sigmoid() * c.tanh(), c, h1 @ w[kind + "Score"] @ h2 + s1 + s2


def average(states):
    h, c, s = (torch.stack(part) for part in zip(*states))
    return stored(s.softmax(0) @ h, s.softmax(0) @ c, s.softmax(0) @ s)


def analyse(message):
    n = len(message)

    @cache
    def splits(a, b):
        return [combine("inside", inside(a, k), inside(k, b)) for k in range(a + 1, b)]

    @cache
    def inside(a, b):
        if b - a > 1:
            return average(splits(a, b))
        u, i, o = (w["leaf"] @ w["embed"] @ embeddings[message[a]] + w["insideBias"][:30]).chunk(3)
        c = i.sigmoid() * u.tanh()
        return stored(o.sigmoid() * c.tanh(), c, zero)

    @cache
    def outside(a, b):
        if b - a == n:
            return stored(*w["root"].chunk(2), zero)
        return average([combine("outside", inside(k, a), outside(k, b)) for k in range(a)]
                       + [combine("outside", inside(b, k), outside(a, k)) for k in range(b + 1, n + 1)])

    def tree(a, b):
        if b - a == 1:
            return 0, []
        scores = [s.item() for _, _, s in splits(a, b)]
        return max((score - max(scores) + tree(a, k)[0] + tree(k, b)[0], [[a, b]] + tree(a, k)[1] + tree(k, b)[1])
                   for k, score in enumerate(scores, a + 1))

    def g(symbol, at):
        return (w["predict"] @ embeddings[symbol]) @ outside(at, at + 1)[0]

    losses = [sum((1 - g(true, at) + g(other, at)).relu() for other in case["negatives"] if other != true) / 4
              for at, true in enumerate(message)]
    return torch.stack(losses).mean(), tree(0, n)[1]


losses, trees = zip(*map(analyse, case["messages"]))
loss = torch.stack(losses).mean()
loss.backward()
gradients = {name: [round(x, 8) for x in one.grad.flatten()[::7].tolist()] for name, one in w.items()}
print(json.dumps({"loss": loss.item(), "trees": trees, "everySeventhGradient": gradients}))
