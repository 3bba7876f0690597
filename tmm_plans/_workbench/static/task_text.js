// The task's text, with its lines numbered and those marked that have an error or a warning.

import { element } from "./dom.js";
import { on, opened, work } from "./store.js";
import { change, endRun } from "./task_history.js";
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

  function showText(by) {
    if (by !== "typing") {
      const { scrollTop } = area;
      area.value = work.text;
      area.scrollTop = scrollTop;
    }
    numbers.textContent = Array.from(work.text.split("\n"), (_, index) => index + 1).join("\n");
  }

  function showProblems() {
    const [kind, problems] = opened.problem ? ["error", [opened.problem]] : ["warning", opened.summary.warnings];
    marks.replaceChildren(...problems.filter(({ line }) => line).map(({ line }) => mark(line, kind)));
    list.replaceChildren(...problems.map((problem) => told(problem, kind)));
    if (!problems.length) list.append(element("p", { class: "quiet" }, say("editing.no_errors")));
    area.ariaInvalid = Boolean(opened.problem);
  }

  function told({ line, cause, remedy }, kind) {
    const words = [line && say("workbench.line", { line }), element("b", {}, cause), " ", remedy];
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

  area.addEventListener("input", () => change(area.value, { by: "typing", part: area, typed: true }));
  area.addEventListener("blur", endRun);
  // A text area that is hidden loses its scrolling without an event.
  const follow = () => (under.style.translate = `0 ${-area.scrollTop}px`);
  area.addEventListener("scroll", follow);
  new ResizeObserver(follow).observe(area);
  on("text", showText);
  on("problem", showProblems);
  showText();
  return goToLine;
}

function mark(line, kind) {
  const band = element("div", { class: `mark ${kind}`, "data-line": line });
  band.style.top = `${(line - 1) * LINE}px`;
  return band;
}
