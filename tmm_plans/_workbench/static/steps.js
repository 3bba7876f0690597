// Any construction, a step at a time, in the position where the slider stands.

import { current } from "./current.js";
import { drawing, element } from "./dom.js";
import { driver } from "./driver.js";
import { follower } from "./follower.js";
import { download } from "./saving.js";
import { keep, on, work } from "./store.js";
import { say } from "./words.js";

const VIEWS = ["velocity", "acceleration", "force", "lever"];
const PAGE_KEYS = { PageUp: -1, PageDown: 1 };
const KEYS = { ...PAGE_KEYS, ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, Home: -Infinity, End: Infinity };
const SETTLED = 250; // ms after the slider stops

export function startSteps(root) {
  let steps = [];
  let timer;
  const choose = (view) => (keep({ view, step: 0 }), showViews(), draw());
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
    const onclick = () => download("steps/file", () => file(format), root);
    return element("button", { "data-format": format, onclick }, format.toUpperCase());
  });
  const gap = element("span", { class: "grow" });
  const picture = element("div", { class: "picture", role: "img" });
  root.append(
    element("div", { class: "bar" }, views, others, gap, say("workbench.download"), files),
    picture,
    element("div", { class: "bar" }, back, forward, scrubber, counter),
  );

  function showViews() {
    for (const button of views) {
      button.disabled = !offered().includes(button.dataset.view);
      button.ariaPressed = button.dataset.view === chosen();
    }
    const option = (value) =>
      element("option", { value, selected: value === chosen() }, say(`workbench.others.${value}`));
    const prompt = element("option", { value: "", hidden: true }, say("workbench.more"));
    others.replaceChildren(prompt, ...(current.summary?.others ?? []).map(option));
    for (const button of files) button.disabled = Boolean(current.summary) && !chosen();
  }

  function show(answer) {
    ({ steps } = answer);
    scrubber.max = steps.length - 1;
    go(work.step ?? 0);
  }

  function clear() {
    steps = [];
    picture.replaceChildren();
    counter.textContent = picture.ariaLabel = "";
  }

  function go(wanted) {
    if (!steps.length) return;
    const step = Math.max(0, Math.min(steps.length - 1, wanted));
    keep({ step });
    picture.replaceChildren(drawing(steps[step].svg));
    picture.ariaLabel = steps[step].says;
    [scrubber.value, counter.textContent] = [step, `${step + 1} / ${steps.length}`];
  }

  // The keys turn the steps wherever the focus is, on the crank's slider or a list too, except where text is typed.
  function key(event) {
    const keys = event.target.closest("input[type=text]") ? PAGE_KEYS : KEYS;
    const modified = event.altKey || event.ctrlKey || event.metaKey;
    if (work.tab !== "steps" || !(event.key in keys) || modified || event.target.closest("textarea, dialog")) return;
    event.preventDefault();
    go(work.step + keys[event.key]);
  }

  const wanted = () => (chosen() ? request() : say("workbench.no_steps"));
  const draw = follower({ path: "steps", tab: "steps", picture, busy: root, wanted, show, clear });
  scrubber.addEventListener("input", () => go(+scrubber.value));
  document.addEventListener("keydown", key);
  on("task", showViews);
  on("angle", () => (clearTimeout(timer), (timer = setTimeout(draw, SETTLED))));
  showViews();
}

function offered() {
  if (!current.summary) return [];
  const { slider, loaded, others } = current.summary;
  if (!slider) return others;
  return [...(loaded ? VIEWS : VIEWS.slice(0, 2)), ...others];
}

function chosen() {
  return offered().includes(work.view) ? work.view : offered()[0];
}

function request() {
  return { view: chosen(), position: work.position, angle: work.angle };
}

function file(format) {
  if (driver.problem) throw driver.problem;
  return { ...request(), format, ending: `-${chosen()}` };
}
