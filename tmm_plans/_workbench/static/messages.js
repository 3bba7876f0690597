// The strip over the picture: a fault of the task, else what the last action ran into, else warnings.

import { element } from "./dom.js";
import { Problem } from "./server.js";
import { on, opened } from "./store.js";
import { say } from "./words.js";

let passing = null;

export function startMessages() {
  on("problem", () => tell(null));
  on("tab", () => tell(null));
  on("unsaved", () => tell([say("workbench.unsaved")], "warning"));
}

export function tell(problems, kind = "error") {
  passing = problems?.length ? { problems, kind } : null;
  const fault = opened.problem && { problems: [opened.problem], kind: "error", stale: Boolean(opened.task) };
  const warnings = { problems: opened.summary?.warnings ?? [], kind: "warning" };
  show(passing?.kind === "error" ? passing : (fault ?? passing ?? warnings));
}

// Runs an action. What it runs into is told, and the picture stays as it was. `busy` says so meanwhile.
export async function attempt(action, busy) {
  busy?.setAttribute("data-busy", say("workbench.working"));
  if (passing?.kind === "error") tell(null);
  try {
    return await action();
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    tell([problem]);
  } finally {
    busy?.removeAttribute("data-busy");
  }
}

// The catalogues put keys of the task between backticks.
function coded(text) {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

function show({ problems, kind, stale }) {
  const strip = document.getElementById("message");
  const lines = problems.map(({ line, cause, remedy }) =>
    element("p", {}, line && say("workbench.line", { line }), element("b", {}, coded(cause)), " ", coded(remedy)),
  );
  const close = element("button", { "aria-label": say("workbench.close"), onclick: () => (strip.hidden = true) }, "×");
  const note = stale && element("p", { class: "quiet" }, say("workbench.stale"));
  strip.replaceChildren(element("div", { class: "grow" }, lines, note), close);
  strip.className = kind;
  strip.hidden = !problems.length;
}
