// A window onto something large: drag to pan, the wheel or + and − to zoom, arrows to move.

import { element } from "./dom.js";
import { say } from "./words.js";

const STEP = 1.4;
const MOST = 40; // times the size that fits
const SLIP = 4; // px: a press that moves less is a click

// The content is sized, not transformed, so that a drawing stays sharp. Its own units have y down.
// The root emits "viewchange", and "pick" with the content's {x, y} for a click that was not a drag.
export class Viewport {
  constructor(content) {
    this.content = content;
    this.root = element("div", { class: "viewport", tabindex: 0 }, content);
    this.size = null;
    content.classList.add("content");
    this.root.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    this.root.addEventListener("pointerdown", (event) => this.#drag(event));
    this.root.addEventListener("keydown", (event) => this.#key(event));
    new ResizeObserver(() => this.fitted && this.fit()).observe(this.root);
  }

  buttons() {
    const button = (key, sign, onclick) =>
      element("button", { "data-zoom": key, title: say(`workbench.${key}`), onclick }, sign);
    return [
      button("zoom_out", "−", () => this.zoom(1 / STEP)),
      button("zoom_in", "+", () => this.zoom(STEP)),
      button("fit", say("workbench.fit"), () => this.fit()),
    ];
  }

  // Content of the same size keeps its zoom and place.
  hold(width, height) {
    const same = this.size?.width === width && this.size?.height === height;
    this.size = { width, height };
    if (!same) this.fit();
  }

  fit() {
    this.fitted = true;
    if (!this.size || !this.root.clientWidth) return;
    this.scale = this.#fitting();
    const { root, size, scale } = this;
    this.#put((root.clientWidth - size.width * scale) / 2, (root.clientHeight - size.height * scale) / 2);
  }

  zoom(factor, x = this.root.clientWidth / 2, y = this.root.clientHeight / 2) {
    if (!this.scale) return;
    const by = Math.min(MOST * this.#fitting(), Math.max(this.#fitting() / 2, this.scale * factor)) / this.scale;
    [this.scale, this.fitted] = [this.scale * by, false];
    this.#put(x - (x - this.left) * by, y - (y - this.top) * by);
  }

  pan(dx, dy) {
    if (!this.scale) return;
    this.fitted = false;
    this.#put(this.left + dx, this.top + dy);
  }

  at(event) {
    const box = this.root.getBoundingClientRect();
    const { left, top, scale } = this;
    return { x: (event.clientX - box.left - left) / scale, y: (event.clientY - box.top - top) / scale };
  }

  #fitting() {
    return Math.min((this.root.clientWidth - 16) / this.size.width, (this.root.clientHeight - 16) / this.size.height);
  }

  #put(left, top) {
    Object.assign(this, { left, top });
    const [width, height] = [this.size.width * this.scale, this.size.height * this.scale];
    Object.assign(this.content.style, { translate: `${left}px ${top}px`, width: `${width}px`, height: `${height}px` });
    this.root.dispatchEvent(new Event("viewchange"));
  }

  #wheel(event) {
    event.preventDefault();
    const box = this.root.getBoundingClientRect();
    const pixels = event.deltaY * (event.deltaMode ? 33 : 1);
    this.zoom(STEP ** (-pixels / 150), event.clientX - box.left, event.clientY - box.top);
  }

  #drag(press) {
    if (press.button > 1 || press.defaultPrevented || !this.scale) return;
    let [last, dragged] = [press, false];
    const over = new AbortController();
    const listen = (name, listener) => this.root.addEventListener(name, listener, { signal: over.signal });
    this.root.setPointerCapture(press.pointerId);
    listen("pointermove", (event) => {
      dragged ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > SLIP;
      if (!dragged) return;
      this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    });
    listen("pointerup", () => {
      if (!dragged && !press.button) this.root.dispatchEvent(new CustomEvent("pick", { detail: this.at(press) }));
    });
    listen("lostpointercapture", () => over.abort());
  }

  #key(event) {
    const move = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
    const factor = { "+": STEP, "=": STEP, "-": 1 / STEP }[event.key];
    if (event.defaultPrevented || event.ctrlKey || event.altKey || !(move || factor)) return;
    event.preventDefault();
    if (move) this.pan(...move);
    else this.zoom(factor);
  }
}
