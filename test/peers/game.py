"""The agents in PyTorch, written from the method's description with its stock layers.

Run it to remake test/unit/game/fixtures/pytorch.json: a few training steps of tiny agents on simulated games.
"""
import json
import pathlib

import torch
from torch import nn
from torch.nn import functional as F

OPTIMISERS = {"rmsprop": torch.optim.RMSprop, "adam": torch.optim.Adam, "sgd": torch.optim.SGD}


class Agent(nn.Module):
    def __init__(self, view, words, word_width, bits, hidden, baseline_hidden, scoring, optimiser="rmsprop", first=0.0, speakers=0, identity=0):
        super().__init__()
        self.bits, self.first, self.speakers, self.identity = bits, first, speakers, identity
        self.sight, self.captions = nn.Linear(view, hidden), nn.Linear(word_width, hidden)
        self.words = nn.Parameter(torch.randn(words, word_width))
        self.gru, self.fuse = nn.GRUCell(bits + speakers, hidden), nn.Linear(2 * hidden, hidden)
        self.thought, self.believed = nn.Linear(hidden, hidden), nn.Linear(hidden, hidden, bias=False)
        self.speech = nn.Linear(hidden, bits)
        self.baseline = nn.Sequential(nn.Linear(hidden, baseline_hidden), nn.ReLU(), nn.Linear(baseline_hidden, 1))
        self.score = nn.Sequential(nn.Linear(2 * hidden, hidden), nn.ReLU(), nn.Linear(hidden, 1)) if scoring == "network" else None
        self.optimiser = OPTIMISERS[optimiser](self.parameters(), 1e-3, foreach=True)


class Player:
    """`wording` has a row per caption, which averages its words. Each caption is read once per step."""

    def __init__(self, agent, view, wording, candidates):
        self.agent, self.spoken, self.memory = agent, [], None
        self.seen = F.relu(agent.sight(view))
        self.offered = F.embedding(candidates, F.relu(agent.captions(wording @ agent.words)))
        self.before = self.hear(torch.full((len(view), agent.bits), agent.first))

    def hear(self, message, speaker=-1):
        if self.agent.speakers:
            message = torch.cat([message, (torch.arange(self.agent.speakers) == speaker).float().expand(len(message), -1)], 1)
        self.memory = self.agent.gru(message, self.memory)
        self.state = self.agent.fuse(torch.cat([self.memory, self.seen], 1))
        if self.agent.score:
            self.after = self.agent.score(torch.cat([self.state[:, None].expand_as(self.offered), self.offered], 2))[..., 0]
        else:
            self.after = torch.bmm(self.offered, self.state[..., None])[..., 0]
        return self.after

    def speak(self, draw):
        believed = torch.bmm(self.after.detach().softmax(1)[:, None], self.offered)[:, 0]
        logits = self.agent.speech(torch.tanh(self.agent.thought(self.state) + self.agent.believed(believed)))
        bits = (logits.detach().sigmoid() > draw(logits.shape)).float()
        self.spoken.append((logits, bits, self.agent.baseline(self.state.detach())[:, 0]))
        return bits


def step(agents, views, wording, candidates, answers, draw=torch.rand, rounds=1, reward="cooperative", baseline="game", bonus=(0.01, 0.01), weights=None):
    """Both agents learn from one batch, and the share of it that they won is returned."""
    players = [Player(agent, view, wording, candidates) for agent, view in zip(agents, views)]
    for turn in range(2 * rounds):
        players[1 - turn % 2].hear(players[turn % 2].speak(draw), agents[turn % 2].identity)
    right = [[(scores.argmax(1) == answers).float() for scores in (one.before, one.after)] for one in players]
    own = [after if reward.endswith("nodiff") else after - before for before, after in right]
    gradients = {}
    for player, gain, beta in zip(players, own, bonus):
        gain = gain if reward.startswith("selfish") else own[0] + own[1]
        terms = [F.cross_entropy(player.before, answers), F.cross_entropy(player.after, answers)]
        for logits, bits, expected in player.spoken:
            if baseline == "game":
                surprise = gain - expected
                advantage = surprise / surprise.std().clamp(min=1)
            else:
                surprise = gain[:, None] - expected[None]
                advantage = surprise.mean(1) / (gain.var() + expected.var()).sqrt().clamp(min=1)
            log_p = -F.binary_cross_entropy_with_logits(logits, bits, reduction="none").sum(1)
            entropy = (F.softplus(logits) - logits * logits.sigmoid()).sum(1)
            terms += [-(advantage.detach() * log_p + beta * entropy).mean() / rounds, (surprise**2).mean() / rounds]
        loss = torch.stack(terms).sum() if weights is None else torch.stack(terms) @ torch.tensor(weights[:2] + weights[2:] * rounds)
        agent = player.agent
        agent.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(agent.parameters(), 1, foreach=True)
        if agent in gradients:
            torch._foreach_add_([weights.grad for weights in agent.parameters()], gradients[agent])
        gradients[agent] = [weights.grad for weights in agent.parameters()]
    for agent in gradients:
        agent.optimiser.step()
    return (right[0][1] * right[1][1]).mean().item()


def layers(agent, of):
    """`of` each parameter, under Likeness's names: per layer, the weights input by input, and then any bias."""
    hidden = agent.gru.hidden_size
    affine = lambda linear, inputs=slice(None), biased=True: [of(linear.weight)[:, inputs].T] + ([of(linear.bias)] if biased else [])
    first, second = slice(hidden), slice(hidden, None)
    found = {
        "sight": affine(agent.sight),
        "captions": affine(agent.captions),
        "words": [of(agent.words)],
        "fuseMemory": affine(agent.fuse, first),
        "fuseSight": affine(agent.fuse, second, False),
        "speechFromThought": affine(agent.thought),
        "speechFromCaptions": affine(agent.believed, biased=False),
        "speech": affine(agent.speech),
        "baselineHidden": affine(agent.baseline[0]),
        "baseline": affine(agent.baseline[2]),
    }
    for k, gate in enumerate(["reset", "update", "new"]):
        rows = slice(k * hidden, (k + 1) * hidden)
        found[f"{gate}FromMessage"] = [of(agent.gru.weight_ih)[rows, : agent.bits].T, of(agent.gru.bias_ih)[rows]]
        if agent.speakers:
            found[f"{gate}FromSpeaker"] = [of(agent.gru.weight_ih)[rows, agent.bits :].T]
        found[f"{gate}FromMemory"] = [of(agent.gru.weight_hh)[rows].T, of(agent.gru.bias_hh)[rows]]
    if agent.score:
        found |= {"scoreThought": affine(agent.score[0], first), "scoreCaption": affine(agent.score[0], second, False), "score": affine(agent.score[2])}
    return {name: [rounded(part) for part in parts] for name, parts in found.items()}


def rounded(values):
    return [float(f"{value:.6g}") for value in values.flatten().tolist()]


def case(seed, scoring, alone, steps=1, optimiser="rmsprop", first=0.0, speakers=0, **rules):
    torch.manual_seed(seed)
    agents = [Agent(3, 4, 2, 3, 5, 2, scoring, optimiser, first, speakers, k) for k in range(1 if alone else 2)]
    for agent in agents:
        for weights in agent.parameters():
            weights.data = (0.7 * torch.randn(weights.shape)).round(decimals=2)
    wording = [[0, 1], [0, 2, 3], [1], [2, 3], [3, 0, 1]]
    means = torch.tensor([[words.count(word) / len(words) for word in range(4)] for words in wording])
    views, answers = torch.randn(2, 9, 3).round(decimals=2), torch.randint(3, (9,))
    candidates = torch.stack([torch.randperm(5)[:3] for _ in range(9)])
    uniforms = []

    def draw(shape):
        uniforms.append(torch.rand(shape).round(decimals=3))
        return uniforms[-1]

    before = [layers(agent, lambda weights: weights.data) for agent in agents]
    for _ in range(steps):
        step([agents[0], agents[-1]], views, means, candidates, answers, draw, **rules)
    # SGD keeps no squares, so its last gradient stands in.
    square = lambda state, weights: state.get("square_avg", state.get("exp_avg_sq", weights.grad**2))
    return {
        **{"scoring": scoring, "wording": wording, "views": [rounded(view) for view in views], **rules},
        **{"candidates": candidates.flatten().tolist(), "answers": answers.tolist(), "uniforms": rounded(torch.stack(uniforms))},
        **{"steps": steps, "optimiser": optimiser, "first": first, "speakers": speakers},
        "before": before,
        "after": [layers(agent, lambda weights: weights.data) for agent in agents],
        "squares": [layers(agent, lambda weights: square(agent.optimiser.state[weights], weights)) for agent in agents],
    }


if __name__ == "__main__":
    cases = [
        case(1, "product", False, rounds=1, reward="cooperative", baseline="game", bonus=[0.3, 0.05]),
        case(2, "network", True, rounds=2, reward="selfish-nodiff", baseline="batch", bonus=[0.01, 0.2]),
        case(3, "product", False, 3, "adam", 0.5, 2, rounds=2, reward="selfish", baseline="game", bonus=[0.1, 0.1], weights=[0.5, 2.0, 3.0, 0.25]),
        case(4, "product", False, 3, "sgd", rounds=1, reward="cooperative-nodiff", baseline="game", bonus=[0.1, 0.0]),
    ]
    path = pathlib.Path(__file__).parents[1] / "unit/game/fixtures/pytorch.json"
    path.write_text(json.dumps(cases, separators=(",", ":")) + "\n")
