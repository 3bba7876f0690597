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

from tmm_plans._photo.ink_points import NETWORK, WINDOW, levelled
from tmm_plans._photo.ink_shade import PER_MM

_CROP, _BATCH = 96, 32
_BLUR = 0.55  # pixels: the deviation of a true point's bell


def block(*widths, stride=1):
    """Convolutions, each with its normalisation and ReLU. One of stride 2 is 4 wide, to keep the pixels centred."""
    layers = []
    for before, after in pairwise(widths):
        layers += [nn.Conv2d(before, after, 2 + stride, stride, 1, bias=False), nn.BatchNorm2d(after), nn.ReLU(True)]
        stride = 1
    return nn.Sequential(*layers)


class Network(nn.Module):
    """A U-net (Ronneberger, Fischer and Brox, 2015). It gives the logarithm of the points to be expected in a mm²."""

    def __init__(self):
        super().__init__()
        self.fine, self.middle = block(1, 16, 16, stride=2), block(16, 32, 32, stride=2)
        self.coarse = nn.Sequential(block(32, 48, 48, 48, 32, stride=2), nn.Upsample(scale_factor=2))
        self.middle_up = nn.Sequential(block(32, 32, 16), nn.Upsample(scale_factor=2))
        self.fine_up = nn.Sequential(block(16, 16, 16), nn.Conv2d(16, 4, 3, padding=1), nn.PixelShuffle(2))

    def forward(self, shade):
        fine = self.fine(shade)
        middle = self.middle(fine)
        return self.fine_up(fine + self.middle_up(middle + self.coarse(middle))) - 6


def sheet(folder, seed):
    path = folder / f"scraps {seed}.npz"
    if not path.exists():
        np.savez(path, *scraps(seed))
    return tuple(np.load(path).values())


def batch(shades, points, rng):
    """Cropped, mirrored and made fainter or darker; with a bell of unit sum at each true point."""
    chosen, corners = rng.integers(len(shades), size=_BATCH), rng.integers(SIDE * PER_MM - _CROP + 1, size=(_BATCH, 2))
    seen = np.float32([shades[k, y : y + _CROP, x : x + _CROP] for k, (x, y) in zip(chosen, corners, strict=True)])
    seen = levelled(seen * np.float32(np.exp(rng.normal(0, 0.25, (_BATCH, 1, 1)))))
    offsets = np.arange(_CROP) + 0.5 - (points[chosen] - (corners @ (1, 1j))[:, None])[..., None].view(float)[..., None]
    bells = np.float32(np.exp(-0.5 * np.minimum((offsets / _BLUR) ** 2, 60)) / (_BLUR * np.sqrt(2 * np.pi)))
    pair = torch.from_numpy(np.stack([seen, bells[:, :, 1].transpose(0, 2, 1) @ bells[:, :, 0]]))
    pair = pair.flip([axis for axis in (2, 3) if rng.random() < 0.5])
    return (pair.transpose(2, 3) if rng.random() < 0.5 else pair)[:, :, None].contiguous()


def train(shades, points, steps):
    """By the likelihood of a Poisson process, so that the output is a density that a guess may be multiplied by."""
    torch.manual_seed(0)
    network, rng, losses = Network().to(memory_format=torch.channels_last), np.random.default_rng(0), []
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 6e-3, total_steps=steps, pct_start=0.05)
    for step in range(1, steps + 1):
        seen, truth = batch(shades, points, rng)
        with torch.autocast("cpu", torch.bfloat16):
            logs = network(seen).float()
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


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path, help="a folder of your own that keeps the scraps, 2.3 MB to a sheet")
    parser.add_argument("--sheets", type=int, default=800)
    parser.add_argument("--steps", type=int, default=40_000)
    options = parser.parse_args()
    options.cache.mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor() as pool:
        sheets = list(pool.map(partial(sheet, options.cache), range(options.sheets)))
    network = train(*map(np.concatenate, zip(*sheets, strict=True)), options.steps)
    # The older exporter leaves no paths of source files in the model.
    torch.onnx.export(network, (torch.zeros(1, 1, WINDOW, WINDOW),), NETWORK, opset_version=13, dynamo=False)


if __name__ == "__main__":
    main()
