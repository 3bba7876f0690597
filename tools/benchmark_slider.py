"""Times the workbench from a move of its slider to the painted picture. Run it as `python run.py benchmark-slider`.

Beside each move it times a bare request with one painted frame, which is what the browser and the server cost anyway.
"""

import argparse
import shutil
import sys
from statistics import median, quantiles

from playwright.sync_api import sync_playwright
from workbench import BROWSERS, opened, serving, start_with

# A callback that follows an animation frame runs after that frame has been painted.
MOVES = """async () => {
  const [slider, picture] = [document.querySelector("#slider"), document.querySelector("#motion .picture")];
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const timed = async (action) => {
    const start = performance.now();
    await action();
    await painted();
    return performance.now() - start;
  };
  const move = (angle) => new Promise((done) => {
    new MutationObserver((_, observer) => done(observer.disconnect())).observe(picture, { childList: true });
    slider.value = angle;
    slider.dispatchEvent(new Event("input"));
  });
  const times = [];
  for (let angle = 1; angle < 360; angle += 3) {
    times.push([await timed(() => move(angle)), await timed(async () => (await fetch("/api/start")).json())]);
  }
  return times;
}"""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("templates", nargs="*", default=["shaper", "engine", "swinging-conveyor", "eight-bar-press"])
    path = next(filter(None, map(shutil.which, BROWSERS)), None) or sys.exit("No Chromium or Chrome is on PATH.")
    print("| template | median ms | 95% of moves, ms | ratio to a bare request |\n|---|--:|--:|--:|")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path) as browser:
        for template in parser.parse_args().templates:
            with serving(start_with(template)) as address, opened(browser, address) as page:
                moves, bare = zip(*page.evaluate(MOVES), strict=True)
            slow = quantiles(moves, n=20)[-1]
            print(f"| `{template}` | {median(moves):.0f} | {slow:.0f} | {median(moves) / median(bare):.1f} |")


if __name__ == "__main__":
    main()
