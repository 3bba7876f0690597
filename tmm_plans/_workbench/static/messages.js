// The strip over the picture: what the last action ran into; else the faults of the task and of the open tab's
// picture; else warnings.

import { current } from "./current.js";
import { element } from "./dom.js";
import { Offline, Problem } from "./server.js";
import { on, work } from "./store.js";
import { say } from "./words.js";

const reports = {}; // by tab: {errors, faults, warnings}
let passing = null;
let silence = null;
let unsaved = false;
let shown = null;

export function startMessages() {
  on("status", refresh);
  on("text", () => tell(null));
  on("typed", () => tell(null));
  on("tab", () => tell(null));
  on("unsaved", () => ((unsaved = true), refresh()));
  on("silence", (problem) => ((silence = problem), refresh()));
  on("beat", () => {
    if (passing?.problems.some(isOffline)) passing = null;
    silence = null;
    refresh();
  });
}

// It is told until the task, the tab or the next action changes things. It is told even if the strip was closed.
export function tell(problems, kind = "error") {
  passing = problems?.length ? { problems, kind } : null;
  if (passing) shown = null;
  refresh();
}

// Sets the "errors" that kept a tab's picture from being drawn, the "faults" of its parts, or its "warnings".
export function report(tab, kind, problems = []) {
  reports[tab] = { ...reports[tab], [kind]: problems };
  refresh();
}

// Runs an action, and tells what it runs into. `busy` says so meanwhile.
export async function attempt(action, busy) {
  busy?.setAttribute("data-busy", say("workbench.working"));
  if (passing?.kind === "error") tell(null);
  try {
    return await action();
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    tell(problem.all);
  } finally {
    busy?.removeAttribute("data-busy");
  }
}

// The catalogues put keys of the task between backticks.
export function coded(text) {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

function isOffline({ cause }) {
  return cause === new Offline().cause;
}

function refresh() {
  const own = { errors: [], faults: [], warnings: [], ...reports[work.tab] };
  const errors = [silence ?? current.silence, ...current.faults, ...own.errors, ...own.faults].filter(Boolean);
  const warnings = [unsaved && say("workbench.unsaved"), ...current.warnings, ...own.warnings].filter(Boolean);
  show(passing ?? (errors.length ? { problems: errors, kind: "error" } : { problems: warnings, kind: "warning" }));
}

// A strip that the user has closed stays closed until it has something else to say.
function show({ problems, kind }) {
  const byWords = new Map(problems.map(({ line, cause, remedy }) => [cause + line, { line, cause, remedy }]));
  const different = [...byWords.values()];
  const content = JSON.stringify([kind, different]);
  if (content === shown) return;
  shown = content;
  const strip = document.getElementById("message");
  const lines = different.map(({ line, cause, remedy }) =>
    element("p", {}, line && say("workbench.line", { line }), element("b", {}, coded(cause)), " ", coded(remedy)),
  );
  const close = element("button", { "aria-label": say("workbench.close"), onclick: () => (strip.hidden = true) }, "×");
  strip.replaceChildren(element("div", { class: "grow" }, lines), close);
  strip.className = kind;
  strip.hidden = !problems.length;
}
