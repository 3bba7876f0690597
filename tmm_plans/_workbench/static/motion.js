// The mechanism and its plans, following the slider. Pointing at a vector lights it and its link.

import { drawing, element, lettering, svgElement } from "./dom.js";
import { attempt } from "./messages.js";
import { ask, latest } from "./server.js";
import { keep, on, opened, work } from "./store.js";
import { say } from "./words.js";

export function startMotion(root) {
  const picture = element("div", { class: "picture" });
  const told = element("div", { id: "told", class: "grow", "aria-live": "polite" });
  const large = element("input", { id: "large", type: "checkbox", checked: Boolean(work.large) });
  const choice = element("label", {}, large, say("workbench.large"));
  const invitation = element("span", { class: "quiet" }, say("workbench.point"));
  root.append(picture, element("div", { id: "hint", class: "bar" }, told, choice));

  const draw = latest(async () => {
    if (work.tab !== "motion" || !opened.task) return;
    const { angle } = work;
    const frame = await attempt(() => ask("frame", { ...opened.task, angle, large: large.checked }));
    if (frame) show(frame, angle);
  });

  function show({ svg, links, vectors }, angle) {
    const sheet = drawing(svg);
    const marker = svgElement("path", { class: "lit" });
    sheet.querySelector("rect").after(marker); // over the white paper, under the lines
    const point = (vector) => () => {
      marker.setAttribute("d", vector ? vector.outline + (links[vector.link] ?? "") : "");
      told.replaceChildren(...(vector ? explained(vector) : [invitation]));
      choice.hidden = Boolean(vector);
    };
    for (const vector of vectors) {
      const [enter, leave] = [point(vector), point()];
      const listeners = { onpointerenter: enter, onfocus: enter, onpointerleave: leave, onblur: leave };
      const attributes = { class: "vector", d: vector.outline, tabindex: 0, "aria-label": vector.name };
      sheet.append(svgElement("path", { ...attributes, ...listeners }));
    }
    picture.replaceChildren(sheet);
    picture.dataset.angle = angle;
    point()();
  }

  large.addEventListener("change", () => (keep({ large: large.checked }), draw()));
  on("angle", draw);
  on("tab", draw);
}

function explained({ value, link, equations }) {
  const whose = element("span", { class: "quiet" }, say("workbench.link", { link }));
  return [
    element("div", {}, element("div", { class: "value" }, lettering(value)), whose),
    ...equations.map((members) => element("div", { class: "equation" }, members.flatMap(term))),
  ];
}

function term({ sign, words, known, note, lit }) {
  const vector = element("span", { class: `known-${known}` }, lettering(words));
  const whole = element("span", { class: lit ? "term marked" : "term" }, vector, element("small", {}, lettering(note)));
  return [sign && element("span", {}, sign), whole];
}
