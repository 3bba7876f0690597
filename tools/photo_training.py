"""Trains the network of `tmm_plans/_photo/ink_points.py` on simulated scraps, and writes it beside that file.

It needs `pip install torch onnx`, which the package itself does not.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
import torch
from simulated_scraps import SIDE, scraps
from torch import nn

from tmm_plans._photo.ink.points import NETWORK, WINDOW, Sought, bells, shown
from tmm_plans._photo.ink.shade import PER_MM

_CROP, _BATCH = 96, 32
_BLUR = 0.11  # millimetres: the deviation of a true point's bell
_BEARINGS = 17


def block(*widths, stride=1):
    """Convolutions, each with its normalisation and ReLU. One of stride 2 is 4 wide, to keep the pixels centred."""
    layers = []
    for before, after in pairwise(widths):
        layers += [nn.Conv2d(before, after, 2 + stride, stride, 1, bias=False), nn.BatchNorm2d(after), nn.ReLU(True)]
        stride = 1
    return nn.Sequential(*layers)


class Network(nn.Module):
    """A U-net (Ronneberger, Fischer and Brox, 2015), whose features the bearings scale (Perez and others, 2018).

    It gives the logarithms of the chance, per mm², of the sought point and of any point that is not confirmed.
    """

    def __init__(self):
        super().__init__()
        self.fine, self.middle = block(2, 16, 16, stride=2), block(16, 32, 32, stride=2)
        self.bearings = nn.Sequential(nn.Conv2d(_BEARINGS, 32, 1), nn.ReLU(True))
        self.gates = nn.ModuleList(nn.Conv2d(32, 32, 1) for _ in range(3))
        self.coarse = nn.Sequential(block(32, 64, 64, 64, 32, stride=2), nn.Upsample(scale_factor=2))
        self.middle_up, self.middle_out = block(32, 32), nn.Sequential(block(32, 16), nn.Upsample(scale_factor=2))
        self.fine_up = nn.Sequential(block(16, 16), nn.Conv2d(16, 8, 3, padding=1), nn.PixelShuffle(2))

    def forward(self, ink, bearings):
        fine, bearings = self.fine(ink), self.bearings(bearings)
        first, shift, second = (gate(bearings) for gate in self.gates)
        middle = self.middle(fine) * (1 + first) + shift
        middle = self.middle_up(middle + self.coarse(middle)) * (1 + second)
        return self.fine_up(fine + self.middle_out(middle)) - 6


def sheet(folder, seed):
    path = folder / f"scraps {seed}.npz"
    if not path.exists():
        np.savez(path, *scraps(seed))
    return tuple(np.load(path).values())


def example(shade, points, queries, rng):
    """Cropped, mirrored and made fainter or darker; with a point to seek, and a bell of unit sum at each true one."""
    x, y = rng.integers(SIDE * PER_MM - _CROP + 1, size=2)
    shade = np.float32(shade[y : y + _CROP, x : x + _CROP]) * np.float32(np.exp(rng.normal(0, 0.25)))
    points = points[np.isfinite(points)] - complex(x, y) / PER_MM
    for _ in range(rng.integers(4)):
        shade, points = shade[::-1].T, 1j * points + _CROP / PER_MM
    if rng.random() < 0.5:
        shade, points = shade.T, 1j * points.conjugate()
    often = np.cumsum(queries[:, 4])
    number = np.searchsorted(often, often[-1] * rng.random())
    *parents, spot, crossing, _ = map(int, queries[number])
    # Mostly the points before it are confirmed. The user may skip some, or come back to it at the end.
    taken = rng.random(len(points)) < np.where(np.arange(len(points)) < number, 0.97, rng.random() < 0.15)
    taken[[0, number]] = True, False
    clicks = points + rng.normal(0, rng.uniform(0.08, 0.3), (len(points), 2)) @ (1, 1j)
    starts = [clicks[parent] for parent in rng.permutation(parents) if parent >= 0 and taken[parent]]
    free = points[~taken]
    free = free[~np.tril(abs(free[:, None] - free) < 0.1, -1).any(axis=1)]
    truth = [bells(each, _CROP, _BLUR) / (2 * np.pi * (_BLUR * PER_MM) ** 2) for each in (points[[number]], free)]
    return shade, Sought(clicks[0], starts, clicks[taken], spot, crossing), truth


def batch(found, rng):
    chosen = rng.integers(len(found[0]), size=_BATCH)
    shades, soughts, truths = zip(*(example(*(each[k] for each in found), rng) for k in chosen), strict=True)
    parts = *shown(np.array(shades), soughts, 0j).values(), np.float32(truths)
    return [torch.from_numpy(part).contiguous(memory_format=torch.channels_last) for part in parts]


def train(found, steps):
    """By the likelihood of a Poisson process, so that the output is a density that a guess may be multiplied by."""
    torch.manual_seed(0)
    network, rng, losses = Network().to(memory_format=torch.channels_last), np.random.default_rng(0), []
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 6e-3, total_steps=steps, pct_start=0.05)
    for step in range(1, steps + 1):
        *inputs, truth = batch(found, rng)
        with torch.autocast("cpu", torch.bfloat16):
            logs = network(*inputs).float()
        loss = (logs.clamp(max=6).exp() / PER_MM**2 - truth * logs)[..., 4:-4, 4:-4].sum() / _BATCH
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 5)
        optimiser.step()
        schedule.step()
        losses.append(loss.item())
        if step % 250 == 0:
            print(f"step {step} of {steps}: loss {np.mean(losses[-250:]):.3f}", flush=True)
    return network.eval()


def export(network, path):
    inputs = shown(np.zeros((1, WINDOW, WINDOW)), [Sought(0j, [], [0j], True, True)], 0j)
    tensors = tuple(map(torch.from_numpy, inputs.values()))
    # The older exporter leaves no paths of source files in the model.
    torch.onnx.export(network, tensors, path, input_names=list(inputs), opset_version=13, dynamo=False)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path, help="a folder of your own that keeps the scraps, 2.4 MB to a sheet")
    parser.add_argument("--sheets", type=int, default=1000)
    parser.add_argument("--steps", type=int, default=40_000)
    options = parser.parse_args()
    options.cache.mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor() as pool:
        sheets = list(pool.map(partial(sheet, options.cache), range(options.sheets)))
    export(train([np.concatenate(each) for each in zip(*sheets, strict=True)], options.steps), NETWORK)


if __name__ == "__main__":
    main()
