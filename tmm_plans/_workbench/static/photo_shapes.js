// What is drawn over the picture. `unit` is the picture's pixels in one of the screen, so marks keep their size.
// They are styled by attributes and not by the style sheet, so that they look the same in a saved picture.

import { svgElement } from "./dom.js";

export const COLOURS = {
  ok: "#00714f",
  wrong: "#d01818",
  follows: "#b25e00",
  unjudged: "#59636e",
  placed: "#0063a0",
  active: "#d4009b",
};
export const SIGNS = { ok: "✓", wrong: "✗", follows: "↳" };

// A white edge keeps a line visible on pencil and on a dark desk.
export function stroke(path, colour, unit, dashed = false) {
  const line = (paint, width, more) =>
    svgElement("path", { d: path, fill: "none", stroke: paint, "stroke-width": width * unit, ...more });
  const dashes = { "stroke-dasharray": dashed && `${6 * unit} ${4 * unit}` };
  return [line("#fff", 3.6, { opacity: 0.7, ...dashes }), line(colour, 1.6, dashes)];
}

export function ring([x, y], colour, unit, radius = 6, dashed = false) {
  const r = radius * unit;
  return stroke(`M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`, colour, unit, dashed);
}

export function cross([x, y], colour, unit, radius = 7) {
  const r = radius * unit;
  return stroke(`M${x - r} ${y}h${2 * r}M${x} ${y - r}v${2 * r}`, colour, unit);
}

// Each label goes to the first place round its point where it covers no earlier one; points often coincide.
export function labeller(unit) {
  const taken = [];
  return ([x, y], spans, colour, sign = "") => {
    const width = (9 * spans.flatMap((span) => span.slice(0, 3)).join("").length + 14 * sign.length) * unit;
    const places = [-9, 21, -27, 39, -45, 57].flatMap((down) =>
      [x + 9 * unit, x - 9 * unit - width].map((left) => ({ left, base: y + down * unit, width })),
    );
    const meet = (one, other) =>
      Math.abs(one.base - other.base) < 17 * unit &&
      one.left < other.left + other.width &&
      other.left < one.left + one.width;
    const place = places.find((each) => !taken.some((other) => meet(each, other))) ?? places[0];
    taken.push(place);
    const index = (text, shift) => text && svgElement("tspan", { "baseline-shift": shift, "font-size": "70%" }, text);
    const font = { "font-family": "Times New Roman, Liberation Serif, serif", "font-size": 18 * unit };
    const halo = { stroke: "#fff", "stroke-width": 3.5 * unit, "stroke-linejoin": "round", "paint-order": "stroke" };
    return svgElement(
      "text",
      { x: place.left, y: place.base, fill: colour, "font-style": "italic", "font-weight": "bold", ...font, ...halo },
      spans.flatMap(([base, sub, sup]) => [base, index(sub, "sub"), index(sup, "super")]),
      sign && svgElement("tspan", { "font-style": "normal", "font-size": "80%" }, sign),
    );
  };
}
