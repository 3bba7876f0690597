// Any construction, a step at a time, in the position where the slider stands.

import { drawing, element } from "./dom.js";
import { attempt } from "./messages.js";
import { ask, download, latest } from "./server.js";
import { keep, on, opened, stem, work } from "./store.js";
import { say } from "./words.js";

const VIEWS = ["velocity", "acceleration", "force", "lever"];
const KEYS = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, Home: -Infinity, End: Infinity };
const SETTLED = 250; // ms after the slider stops

export function startSteps(root) {
  let steps = [];
  let shown = null;
  let timer;
  const choose = (view) => (keep({ view, step: 0 }), draw());
  const views = VIEWS.map((view) =>
    element("button", { "data-view": view, onclick: () => choose(view) }, say(`workbench.${view}`)),
  );
  const onchange = () => choose(others.value);
  const others = element("select", { id: "others", "aria-label": say("workbench.more"), onchange });
  const stepper = (id, by, sign) =>
    element("button", { id, "aria-label": say(`workbench.${id}`), onclick: () => go(work.step + by) }, sign);
  const [back, forward] = [stepper("back", -1, "◀"), stepper("forward", 1, "▶")];
  const scrubber = element("input", { class: "grow", type: "range", min: 0, "aria-label": say("workbench.step") });
  const counter = element("span", { id: "counter" });
  const files = ["pptx", "pdf", "html"].map((format) => {
    const save = () => download("steps/file", { ...request(), format }, `${stem()}-${request().view}`);
    return element("button", { "data-format": format, onclick: () => attempt(save, root) }, format.toUpperCase());
  });
  const gap = element("span", { class: "grow" });
  const picture = element("div", { class: "picture", role: "img" });
  root.append(
    element("div", { class: "bar" }, views, others, gap, say("workbench.download"), files),
    picture,
    element("div", { class: "bar" }, back, forward, scrubber, counter),
  );

  function request() {
    const further = opened.summary?.others ?? [];
    const offered = [...(opened.summary?.loaded ? VIEWS : VIEWS.slice(0, 2)), ...further];
    const view = offered.includes(work.view) ? work.view : VIEWS[0];
    for (const button of views) {
      button.disabled = !offered.includes(button.dataset.view);
      button.ariaPressed = button.dataset.view === view;
    }
    const option = (value) => element("option", { value, selected: value === view }, say(`workbench.others.${value}`));
    const prompt = element("option", { value: "", hidden: true }, say("workbench.more"));
    others.replaceChildren(prompt, ...further.map(option));
    return { ...opened.task, view, position: work.position, angle: work.angle };
  }

  const draw = latest(async () => {
    const asked = request();
    if (work.tab !== "steps" || !opened.task || JSON.stringify(asked) === shown) return;
    const answer = await attempt(() => ask("steps", asked), root);
    if (!answer) return;
    [steps, shown] = [answer.steps, JSON.stringify(asked)];
    scrubber.max = steps.length - 1;
    go(work.step ?? 0);
  });

  function go(wanted) {
    if (!steps.length) return;
    const step = Math.max(0, Math.min(steps.length - 1, wanted));
    keep({ step });
    picture.replaceChildren(drawing(steps[step].svg));
    picture.ariaLabel = steps[step].says;
    [scrubber.value, counter.textContent] = [step, `${step + 1} / ${steps.length}`];
  }

  scrubber.addEventListener("input", () => go(+scrubber.value));
  document.addEventListener("keydown", (event) => {
    const typing = event.target.closest("input, select, textarea, dialog");
    if (work.tab !== "steps" || !(event.key in KEYS) || event.altKey || typing) return;
    event.preventDefault();
    go(work.step + KEYS[event.key]);
  });
  on("tab", draw);
  on("angle", () => (clearTimeout(timer), (timer = setTimeout(draw, SETTLED))));
}
