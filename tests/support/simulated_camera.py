"""A simulated phone over a sheet that lies on a desk. Places are as in `simulated_photographs`."""

import cmath
import math

import cv2
import numpy as np

# The lines of each kind of paper, as (pitch, width) in millimetres, and the colours that they come in.
PAPERS = {
    "plain": ((), [(255, 255, 255)]),
    "squared": (((5, 0.22),), [(150, 180, 225), (175, 160, 215), (175, 178, 182)]),
    "graph": (((1, 0.08), (5, 0.16), (10, 0.26)), [(240, 160, 110), (120, 185, 225)]),
}
_FINE = 10  # pixels of the sheet's own picture in a millimetre


def any_paper(rng):
    return rng.choice(["plain", "plain", "squared", "squared", "graph"])


def graphite(marks, size):
    """How dark the marks make each place of a sheet; the bottom row comes first."""
    canvas = np.zeros((round(size.imag * _FINE), round(size.real * _FINE)), np.uint8)
    for points, width, darkness, filled in sorted(marks, key=lambda mark: mark[2]):
        path = [np.int32([(16 * (z.real * _FINE - 0.5), 16 * (z.imag * _FINE - 0.5)) for z in points])]
        shade = 255 * min(darkness, 0.85)
        cv2.polylines(canvas, path, False, shade, max(1, round(width * _FINE) - 1), cv2.LINE_AA, 4)
        if filled:
            cv2.fillPoly(canvas, path, shade, cv2.LINE_AA, 4)
    return canvas


class Camera:
    """A phone held askew over a sheet that does not lie quite flat."""

    def __init__(self, size, rng, per_mm=None):
        self.size, self.rng, self.noise = size, rng, np.random.default_rng(rng.getrandbits(32))
        # From what a messenger leaves of a photograph to the whole of one.
        longest = max(size.real, size.imag)
        self.per_mm = per_mm or min(max(rng.choice([1600, 2000, 2560, 3200]) / 1.25 / longest, 3.8), 9)
        self.frame = round(size.real * self.per_mm * 1.25), round(size.imag * self.per_mm * 1.3)
        sheet = [1j * size.imag, size, complex(size.real), 0j]
        lean, turn = cmath.rect(rng.uniform(0, 0.2), rng.uniform(0, math.tau)), cmath.rect(1, rng.uniform(-0.07, 0.07))
        seen = [(at - size / 2) * turn / (1 + ((at - size / 2) * lean).real / longest) for at in sheet]
        seen = [at.conjugate() * self.per_mm + complex(*self.frame) / 2 for at in seen]
        self.matrix = cv2.getPerspectiveTransform(*(np.float32([(z.real, z.imag) for z in q]) for q in (sheet, seen)))
        self.bulge = cmath.rect(rng.uniform(0, 0.6), rng.uniform(0, math.tau))

    def curl(self, at):
        return self.bulge * np.sin(np.pi * at.real / self.size.real) * np.sin(math.tau * at.imag / self.size.imag)

    def pixel(self, at):
        at += self.curl(at)
        x, y, w = self.matrix @ (at.real, at.imag, 1)
        return complex(x / w, y / w)

    def clouds(self, shape, cells):
        """Smooth noise of about unit size, with so many cells across."""
        coarse = self.noise.standard_normal((cells + 1, cells + 1), np.float32)
        return cv2.resize(coarse, shape, interpolation=cv2.INTER_CUBIC)

    def ruling(self, lines):
        def cover(length):
            at = (np.arange(round(length * _FINE)) + 0.5) / _FINE
            near = (
                np.clip((width / 2 - abs((at + pitch / 2) % pitch - pitch / 2)) * _FINE + 0.5, 0, 1)
                for pitch, width in lines
            )
            return np.uint8(255 * np.max([0 * at, *near], axis=0))

        return np.maximum(cover(self.size.imag)[:, None], cover(self.size.real))

    def shoot(self, canvas, paper):
        rng, (columns, rows), (lines, colours) = self.rng, self.frame, PAPERS[paper]
        x, y = np.meshgrid(*((np.arange(n // 8) + 0.5) * n / (n // 8) for n in self.frame))
        at = cv2.perspectiveTransform(np.dstack([x, y]), np.linalg.inv(self.matrix)) @ (1, 1j)
        at = (at - self.curl(at)) * _FINE - (0.5 + 0.5j)
        maps = [cv2.resize(np.float32(part), self.frame) for part in (at.real, at.imag)]

        def seen(layer):
            return (
                np.float32(cv2.remap(cv2.GaussianBlur(layer, (0, 0), 4 / self.per_mm), *maps, cv2.INTER_LINEAR)) / 255
            )

        pressure = np.clip(1 + 0.2 * self.clouds(self.frame, 25) + 0.25 * self.clouds(self.frame, 600), 0.2, 1.5)
        clear = (1 - np.minimum(seen(canvas) * pressure, 0.9)) * (1 + 0.012 * self.clouds(self.frame, 500))
        clear *= 1 - 0.06 * np.clip(self.clouds(self.frame, 30) - 1, 0, 1)  # smudges
        sheet, ruled = seen(np.full_like(canvas, 255)), seen(self.ruling(lines)) * rng.uniform(0.6, 1)
        edge = self.clouds(self.frame, 2) * rng.choice([3, 10, 40])  # the shadow of the hand or the phone
        light = (1 + 0.07 * self.clouds(self.frame, 2)) * (1 - rng.uniform(0, 0.4) * np.clip(edge, 0, 1))
        light *= rng.uniform(150, 225)
        wood = cv2.resize(self.noise.standard_normal((120, 5), np.float32), self.frame, interpolation=cv2.INTER_CUBIC)
        desk = rng.choice([(0.55, 0.38, 0.22), (0.2, 0.2, 0.22), (0.72, 0.6, 0.42), (0.3, 0.4, 0.5)])
        tint, colour = rng.choice([(1, 1, 1), (1, 0.95, 0.82), (0.92, 0.96, 1)]), rng.choice(colours)
        blur, grain, channels = rng.uniform(0.5, 0.6 + 0.15 * self.per_mm), rng.uniform(1.5, 5), []
        speckle = grain * self.noise.standard_normal((rows, columns), np.float32)
        for k in (2, 1, 0):
            page = clear * (1 - ruled * (1 - colour[k] / 255))
            scene = (page * sheet + desk[k] * (1 + 0.06 * wood) * (1 - sheet)) * (light * tint[k])
            scene = cv2.GaussianBlur(scene, (0, 0), blur) + speckle + grain / 2 * self.clouds(self.frame, 400)
            channels.append(np.uint8(np.clip(scene, 0, 255)))
        return cv2.imencode(".jpg", cv2.merge(channels), [cv2.IMWRITE_JPEG_QUALITY, rng.randint(55, 92)])[1].tobytes()
