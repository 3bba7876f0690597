// The picture with marks over it, which the user clicks, drags and nudges. Places are [column, row] of the picture.
//
// A `tool` says what the marks mean. It has shapes(unit), and may have: active(), the place under the magnifier;
// handles(), a list of [name, place]; grab(name); move(place) of the active point; pick(place); and confirm().

import { element, svgElement } from "./dom.js";
import { Magnifier } from "./photo_magnifier.js";
import { change } from "./photo_work.js";
import { Viewport } from "./viewport.js";

const GRIP = 11; // px round a handle
const SLIP = 3; // px: a press that moves less is a click
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Board {
  constructor() {
    this.image = element("img", { alt: "", draggable: "false" });
    this.overlay = svgElement("svg", { id: "marks", preserveAspectRatio: "none" });
    this.viewport = new Viewport(element("div", {}, this.image, this.overlay));
    this.magnifier = new Magnifier(this.image, { move: (at) => this.#move(at), drop: () => this.#drop() });
    this.root = this.viewport.root;
    this.root.addEventListener("viewchange", () => this.draw());
    this.root.addEventListener("pick", ({ detail }) => this.#pick([detail.x, detail.y]));
    this.root.addEventListener("pointerdown", (event) => this.#press(event), { capture: true });
    this.root.addEventListener("pointermove", (event) => this.#hover(event));
  }

  // The magnifier shows `span` pixels across, and an arrow key moves a point by `step`.
  async show(blob, frame, { span, step }) {
    this.tool = this.pointer = null;
    this.overlay.replaceChildren();
    URL.revokeObjectURL(this.image.src);
    this.image.src = URL.createObjectURL(blob);
    await this.image.decode().catch(() => {}); // it fails for want of memory, and the picture is still shown
    Object.assign(this, { frame, span, step });
    this.overlay.setAttribute("viewBox", `0 0 ${frame.join(" ")}`);
    this.viewport.hold(...frame);
    this.viewport.fit();
  }

  draw(tool = this.tool) {
    this.tool = tool;
    if (!tool || !this.viewport.scale) return;
    this.overlay.replaceChildren(...tool.shapes(1 / this.viewport.scale).flat(Infinity));
    this.#magnify();
  }

  focus() {
    this.root.focus({ preventScroll: true });
  }

  // Fills the window with the places, leaving room for their labels.
  closeOn(places) {
    if (!this.root.clientWidth) return;
    const ranges = [0, 1].map((axis) => [Math.min, Math.max].map((end) => end(...places.map((at) => at[axis]))));
    const room = [this.root.clientWidth, this.root.clientHeight];
    const scales = ranges.map(([low, high], axis) => (room[axis] - 110) / Math.max(high - low, 4 * this.span));
    this.viewport.zoom(Math.min(...scales) / this.viewport.scale);
    this.#centre(ranges.map(([low, high]) => (low + high) / 2));
  }

  reveal(place) {
    const hidden = this.#onScreen(place).some(([at, length]) => at < 5 || at > length - 5);
    if (hidden && this.root.clientWidth) this.#centre(place);
  }

  // Whether the key was for the active point.
  key(event) {
    const at = this.tool?.active?.();
    if (at && event.key in ARROWS) {
      const step = this.step * (event.shiftKey ? 10 : 1);
      this.#move(at.map((part, axis) => part + ARROWS[event.key][axis] * step));
      change();
      return true;
    }
    if (event.key !== "Enter" || !this.tool?.confirm || event.target.closest("button")) return false;
    if (!event.repeat) this.tool.confirm(); // a held key would accept proposals unseen
    return true;
  }

  #centre(place) {
    this.viewport.pan(...this.#onScreen(place).map(([at, length]) => length / 2 - at));
  }

  #onScreen([x, y]) {
    const { left, top, scale } = this.viewport;
    return [[left + x * scale, this.root.clientWidth], [top + y * scale, this.root.clientHeight]];
  }

  #place(event) {
    const { x, y } = this.viewport.at(event);
    return [x, y];
  }

  #handleAt([x, y]) {
    const away = ([, at]) => Math.hypot(at[0] - x, at[1] - y) * this.viewport.scale;
    const near = (this.tool?.handles?.() ?? []).filter((handle) => away(handle) < GRIP);
    return near.find(([, at]) => at === this.tool.active()) ?? near.sort((one, other) => away(one) - away(other))[0];
  }

  #hover(event) {
    if (!this.tool) return;
    this.pointer = this.#place(event);
    this.root.dataset.cursor = this.#handleAt(this.pointer) ? "move" : this.tool.pick ? "aim" : "";
    this.#magnify();
  }

  #magnify() {
    const active = this.tool.active?.();
    this.magnifier.show(active ?? this.pointer, this.span, Boolean(active));
  }

  #press(press) {
    const start = this.#place(press);
    const handle = !press.button && this.#handleAt(start);
    if (!handle) return;
    press.preventDefault(); // the viewport then does not pan
    let dragged = false;
    const over = new AbortController();
    const listen = (name, listener) => this.root.addEventListener(name, listener, { signal: over.signal });
    this.root.setPointerCapture(press.pointerId);
    listen("pointermove", (event) => {
      if (!dragged && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < SLIP) return;
      if (!dragged) this.tool?.grab(handle[0]);
      dragged = true;
      this.#move(this.#place(event).map((part, axis) => handle[1][axis] + part - start[axis]));
    });
    listen("pointerup", () => (dragged ? this.#drop() : this.#pick(start, handle[0])));
    listen("lostpointercapture", () => over.abort());
  }

  #pick(at, handle) {
    if (!this.tool?.pick) return;
    this.tool.pick(this.#near(at), handle);
    this.#drop();
  }

  #move(at) {
    if (!this.tool?.active?.()) return;
    this.tool.move(this.#near(at));
    this.draw();
  }

  #drop() {
    change();
    this.draw();
    this.focus();
  }

  // A sheet's corner may lie a little outside the picture, but nothing may be dragged out of reach.
  #near(at) {
    return at.map((part, axis) => Math.max(-0.2 * this.frame[axis], Math.min(1.2 * this.frame[axis], part)));
  }
}
