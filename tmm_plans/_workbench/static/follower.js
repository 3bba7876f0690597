// Keeps a picture in step with the task, and marks it whenever it is not of the task on the screen.

import { current } from "./current.js";
import { element } from "./dom.js";
import { report } from "./messages.js";
import { Offline, Problem, ask, latest } from "./server.js";
import { on, work } from "./store.js";
import { say } from "./words.js";

// Why a picture of `task`, a {name, text}, is out of date; null if it is not.
export function staleness(task) {
  if (current.status !== "ready") return current.status;
  return task.text === current.text ? null : "pending";
}

// The style sheet dims the picture and prints the words over it.
export function markStale(node, reason) {
  if (reason) {
    const words = say(`workbench.stale.${reason}`, { names: [...current.refused.keys()].join(", ") });
    Object.assign(node.dataset, { stale: reason, staleWords: words });
  } else {
    delete node.dataset.stale;
    delete node.dataset.staleWords;
  }
}

// Draws the answer of `path` in `picture`, while `tab` is open or, with no tab, always.
//
// `wanted()` gives what the request has besides the task or, if the task has no such picture, the words that say so.
// `show(answer, request)` draws it, and `clear()` takes it away. `busy` is the node that says that it is being drawn.
// Gives the function to call when `wanted()` may have changed.
export function follower({ path, tab, picture, busy, wanted, show, clear }) {
  const absence = element("p", { class: "absence quiet", hidden: true });
  picture.before(absence);
  let shown = null;
  let failed = null; // {request, problem}
  const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

  const draw = latest(async () => {
    const request = needed();
    if (!request || (tab && work.tab !== tab)) return mark();
    if (same(request, shown)) failed = null;
    else if (!same(request, failed?.request) || failed.problem instanceof Offline) await fetchAndShow(request);
    mark();
  });

  function needed() {
    const more = current.drawn && wanted();
    if (more && typeof more !== "string") return { ...current.drawn, ...more };
    if (shown) clear();
    [shown, failed] = [null, null];
    return null;
  }

  async function fetchAndShow(request) {
    if (!failed) busy?.setAttribute("data-busy", say("workbench.working"));
    try {
      const answer = await ask(path, request);
      if (request.text !== current.drawn?.text) return;
      [shown, failed] = [request, null];
      show(answer, request);
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      if (request.text === current.drawn?.text) failed = { request, problem };
    } finally {
      busy?.removeAttribute("data-busy");
    }
  }

  function mark() {
    markStale(picture, shown && (failed ? "failed" : staleness(shown)));
    const why = current.drawn ? wanted() : current.status === "faulty" && say("workbench.nothing_drawn");
    absence.hidden = typeof why !== "string" || !why;
    absence.textContent = absence.hidden ? "" : why;
    if (tab) report(tab, "errors", failed?.request.text === current.drawn?.text ? failed?.problem.all : []);
  }

  on("task", () => (needed(), mark(), draw()));
  on("tab", draw);
  on("status", mark);
  on("beat", () => failed?.problem instanceof Offline && draw());
  return draw;
}
