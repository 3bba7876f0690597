// The picture round one place, enlarged. Pressing or dragging in it puts the active point there.

import { element } from "./dom.js";
import { COLOURS } from "./photo_shapes.js";
import { say } from "./words.js";

const [WIDTH, HEIGHT] = [288, 170];

export class Magnifier {
  constructor(image, { move, drop }) {
    this.image = image;
    this.root = element("canvas", { id: "magnifier", role: "img", title: say("photo.magnifier") });
    const moveTo = (event) => {
      const offset = [event.offsetX - WIDTH / 2, event.offsetY - HEIGHT / 2];
      move(this.held.map((middle, axis) => middle + offset[axis] / this.zoom));
    };
    this.root.addEventListener("pointerdown", (event) => {
      if (!this.movable || event.button) return;
      event.preventDefault();
      this.root.setPointerCapture(event.pointerId);
      this.held = this.middle; // the picture stands still under the pointer, and is centred again on release
      moveTo(event);
    });
    this.root.addEventListener("pointermove", (event) => this.held && moveTo(event));
    this.root.addEventListener("lostpointercapture", () => ((this.held = null), drop()));
  }

  // `span` is how many of the picture's pixels it shows across.
  show(at, span, movable) {
    Object.assign(this, { middle: this.held ?? at, zoom: WIDTH / span, movable });
    Object.assign(this.root, { width: WIDTH * devicePixelRatio, height: HEIGHT * devicePixelRatio });
    if (!at) return;
    const pen = this.root.getContext("2d");
    const [left, top] = [this.middle[0] - span / 2, this.middle[1] - HEIGHT / 2 / this.zoom];
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.imageSmoothingQuality = "high";
    pen.drawImage(this.image, left, top, span, HEIGHT / this.zoom, 0, 0, WIDTH, HEIGHT);
    pen.translate((at[0] - left) * this.zoom, (at[1] - top) * this.zoom);
    const hairs = new Path2D("M-22 0h17M22 0h-17M0 -22v17M0 22v-17M-0.7 0h1.4");
    for (const [strokeStyle, lineWidth] of [["#fff9", 3], [movable ? COLOURS.active : COLOURS.placed, 1.4]]) {
      Object.assign(pen, { strokeStyle, lineWidth }).stroke(hairs);
    }
  }
}
