// What is drawn over the picture. `unit` is the picture's pixels in one of the screen, so marks keep their size.
// They are styled by attributes and not by the style sheet, so that they look the same in a saved picture.

import { svgElement } from "./dom.js";

export const COLOURS = {
  ok: "#00714f",
  wrong: "#d01818",
  follows: "#b25e00",
  unsure: "#59636e",
  unjudged: "#59636e",
  placed: "#0063a0",
  active: "#d4009b",
};
export const SIGNS = { ok: "✓", wrong: "✗", follows: "↳", unsure: "?" };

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

export function arrow(tail, head, colour, unit, dashed = false) {
  const bearing = Math.atan2(tail[1] - head[1], tail[0] - head[0]);
  const length = Math.min(12 * unit, Math.hypot(tail[0] - head[0], tail[1] - head[1]) / 2);
  const barb = (off) => [head[0] + length * Math.cos(bearing + off), head[1] + length * Math.sin(bearing + off)];
  const barbs = `M${barb(0.35)}L${head}L${barb(-0.35)}`;
  return [...stroke(`M${tail}L${head}`, colour, unit, dashed), ...stroke(barbs, colour, unit)];
}

export const halfway = (one, other) => one.map((part, axis) => (part + other[axis]) / 2);

// Points often coincide, so each label goes where it covers the fewest earlier labels and rings of the `points`.
// One that could be taken for another point's gets a leader.
export function labeller(unit, points) {
  const taken = [];
  const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
  const nearest = ({ left, right, top, bottom }, [x, y]) => [clamp(x, left, right), clamp(y, top, bottom)];
  const apart = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]) / unit;
  const gap = (box, at) => apart(at, nearest(box, at));
  const meet = (one, other) =>
    one.top < other.bottom && other.top < one.bottom && one.left < other.right && other.left < one.right;

  return (at, spans, colour, sign = "") => {
    const [x, y] = at;
    const width = (9 * spans.flatMap((span) => span.slice(0, 3)).join("").length + 14 * sign.length) * unit;
    const depth = spans.some(([, sub]) => sub) ? 10 : 3;
    const boxes = [-9, 21, 6, -27, 39, -45, 57].flatMap((down) =>
      [x + 9 * unit, x - 9 * unit - width, x - width / 2].map((left) => {
        const base = y + down * unit;
        return { left, right: left + width, base, top: base - 14 * unit, bottom: base + depth * unit };
      }),
    );
    const astray = (box) => points.some((other) => apart(other, at) > 4 && gap(box, other) < gap(box, at) + 4);
    const covers = (box) => taken.some((other) => meet(box, other)) + points.some((other) => gap(box, other) < 7);
    const cost = (box) => 100 * covers(box) + (astray(box) ? 20 + Math.abs(gap(box, at) - 22) : gap(box, at) / 2);
    const box = boxes.reduce((best, each) => (cost(each) < cost(best) - 2 ? each : best));
    taken.push(box);

    const [end, length] = [nearest(box, at), gap(box, at)];
    const rim = at.map((part, axis) => part + ((end[axis] - part) * 6) / length);
    const index = (text, shift) => text && svgElement("tspan", { "baseline-shift": shift, "font-size": "70%" }, text);
    const font = { "font-family": "Times New Roman, Liberation Serif, serif", "font-size": 18 * unit };
    const halo = { stroke: "#fff", "stroke-width": 3.5 * unit, "stroke-linejoin": "round", "paint-order": "stroke" };
    const text = svgElement(
      "text",
      { x: box.left, y: box.base, fill: colour, "font-style": "italic", "font-weight": "bold", ...font, ...halo },
      spans.flatMap(([base, sub, sup]) => [base, index(sub, "sub"), index(sup, "super")]),
      sign && svgElement("tspan", { "font-style": "normal", "font-size": "80%" }, sign),
    );
    const led = length > 7 && (astray(box) || length > 20);
    return [...(led ? stroke(`M${rim}L${end}`, colour, 0.6 * unit) : []), text];
  };
}
