// The task's text, with its lines numbered and those marked that have an error or a warning.

import { current } from "./current.js";
import { element } from "./dom.js";
import { change, endRun, hasDrafts } from "./history.js";
import { coded } from "./messages.js";
import { on } from "./store.js";
import { say } from "./words.js";

const LINE = 18; // px, as in task.css

// Gives the function that puts the caret on a line.
export function startText(root) {
  const numbers = element("pre", { class: "numbers" });
  const marks = element("div");
  const under = element("div", { class: "under", "aria-hidden": "true" }, marks, numbers);
  const plain = { wrap: "off", spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
  const area = element("textarea", { id: "task-source", "aria-label": say("editing.task_text"), ...plain });
  const list = element("div", { id: "task-problems" });
  root.append(element("div", { class: "editor" }, under, area), list);
  let listed = null;

  // It cannot be typed in while a value of the form is on its way into it.
  function showText() {
    const { text, status } = current;
    if (area.value !== text) {
      const { scrollTop } = area;
      area.value = text;
      area.scrollTop = scrollTop;
    }
    area.readOnly = hasDrafts() && status === "pending";
    numbers.textContent = Array.from(text.split("\n"), (_, index) => index + 1).join("\n");
  }

  function showProblems() {
    const { faults, warnings, refused, silence, status } = current;
    const refusals = [...refused.keys()].map((names) => say("editing.refused", { names }));
    const errors = [...(silence ? silence.all : []), ...refusals, ...faults];
    const content = JSON.stringify([errors, warnings, status === "ready"]);
    if (content === listed) return;
    listed = content;
    const all = [...errors.map((one) => [one, "error"]), ...warnings.map((one) => [one, "warning"])];
    marks.replaceChildren(...all.filter(([{ line }]) => line).map(([{ line }, kind]) => mark(line, kind)).reverse());
    list.replaceChildren(...all.map(([problem, kind]) => told(problem, kind)));
    const verdict = say(status === "ready" ? "editing.no_errors" : "editing.checking");
    if (!all.length) list.append(element("p", { class: "quiet" }, verdict));
    area.ariaInvalid = faults.length > 0;
  }

  function told({ line, cause, remedy }, kind) {
    const words = [line && say("workbench.line", { line }), element("b", {}, coded(cause)), " ", ...coded(remedy)];
    return element("button", { class: kind, onclick: () => goToLine(line) }, words);
  }

  function goToLine(line) {
    if (line) {
      const start = area.value.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, 0);
      area.setSelectionRange(start, start);
    }
    area.focus();
    if (line) area.scrollTo(0, line * LINE - area.clientHeight / 2);
  }

  // Values that the form still holds are dropped, as they would overwrite what is typed here.
  area.addEventListener("input", () => change(area.value, { by: "typing", part: area, drafts: {} }));
  area.addEventListener("blur", endRun);
  // A text area that is hidden loses its scrolling without an event.
  const follow = () => (under.style.translate = `0 ${-area.scrollTop}px`);
  area.addEventListener("scroll", follow);
  new ResizeObserver(follow).observe(area);
  on("status", () => (showText(), showProblems()));
  showText();
  return goToLine;
}

function mark(line, kind) {
  const band = element("div", { class: `mark ${kind}`, "data-line": line });
  band.style.top = `${(line - 1) * LINE}px`;
  return band;
}
