// Checks a photograph of a plan: opens the picture, and leads through its corners, its points and the marking.

import { takenForChecking } from "./check.js";
import { current } from "./current.js";
import { element } from "./dom.js";
import { markStale, staleness } from "./follower.js";
import { attempt, tell } from "./messages.js";
import { Board } from "./photo_board.js";
import { cornersStage } from "./photo_corners.js";
import { askAbout, problem, sendAbout, upload } from "./photo_files.js";
import { markingStage } from "./photo_marking.js";
import { pointsStage } from "./photo_points.js";
import {
  change, choosePicture, flatRequest, keepDraft, paper, picture, pointCount, viewRequest,
} from "./photo_work.js";
import { ask } from "./server.js";
import { on, work } from "./store.js";
import { say } from "./words.js";

const STAGES = { corners: cornersStage, points: pointsStage, marking: markingStage };
const MAGNIFIED = 24; // mm across the magnifier
const NUDGE = 0.1; // mm
const OFFERED = ".jpg,.jpeg,.jfif,.png,.heic,.heif,.webp,.pdf";

export async function startPhoto(root) {
  const choices = await attempt(() => ask("photo/choices"));
  if (!choices) return;
  let shown = null;
  let judgedBy = null; // the task that the points or the marking on show rest on
  let queue = Promise.resolve();
  let waiting = 0;
  let interrupted = false; // the program has been away, so the stage may have failed to draw
  const board = new Board();
  const stages = Object.fromEntries(
    Object.entries(STAGES).map(([name, make]) => [name, make({ board, choices, act, go, flatten })]),
  );
  const input = element("input", { id: "photo-file", type: "file", accept: OFFERED, hidden: true });
  const opener = (more) => element("button", { onclick: () => input.click(), ...more }, say("photo.open"));
  const steps = Object.keys(STAGES).map((stage, n) =>
    element("button", { "data-stage": stage, onclick: () => go(stage) }, `${n + 1}. `, say(`photo.stage.${stage}`)),
  );
  const name = element("span", { id: "photo-name", class: "grow quiet" });
  const [doubts, slot] = [element("div", { id: "photo-doubts" }), element("div", { id: "photo-stage" })];
  const absence = element("p", { class: "quiet", hidden: true });
  const side = element("div", { id: "photo-side" }, board.magnifier.root, doubts, absence, slot);
  const bar = element("div", { class: "bar", hidden: true }, opener(), name, board.viewport.buttons(), steps);
  const desk = element("div", { id: "photo-desk", hidden: true }, board.root, side);
  const welcome = element(
    "div",
    { id: "photo-welcome" },
    element("h2", {}, say("photo.welcome")),
    opener({ class: "primary" }),
    element("p", {}, say("photo.drop")),
    ["hint", "limits"].map((key) => element("p", { class: "quiet" }, say(`photo.${key}`, choices))),
  );
  root.append(input, bar, welcome, desk);

  // Changes are made one at a time, each followed by the page catching up. One that fails leaves the page as it was.
  function act(action) {
    waiting += 1;
    root.ariaBusy = true;
    const run = async () => {
      root.dataset.busy = say("photo.working");
      await action();
      await refresh();
    };
    queue = queue.then(() => attempt(run, root)).catch(reportError).then(() => (root.ariaBusy = --waiting > 0));
    return queue;
  }

  async function refresh() {
    if (work.tab !== "photo" || !picture()) return;
    const { stage } = paper();
    const [kind, request] = stage === "corners" ? ["view", viewRequest()] : ["flat", flatRequest()];
    if (JSON.stringify(request) !== shown?.request) {
      const facts = await askAbout(kind, request);
      const flat = { span: MAGNIFIED * facts.per_mm, step: NUDGE * facts.per_mm };
      const sizes = kind === "flat" ? flat : { span: Math.max(...facts.frame) / 24, step: 0.5 };
      const blob = await (await sendAbout(`${kind}/picture`, request)).blob();
      [welcome.hidden, bar.hidden, desk.hidden] = [true, false, false];
      await board.show(blob, facts.frame, sizes);
      shown = { request: JSON.stringify(request), facts };
    }
    name.textContent = name.title = picture().file;
    for (const step of steps) step.ariaPressed = step.dataset.stage === stage;
    const warning = ({ cause, remedy }) => element("p", {}, element("b", {}, cause), " ", remedy);
    doubts.replaceChildren(...(shown.facts.warnings ?? []).map(warning));
    board.tool = null;
    board.overlay.replaceChildren();
    board.magnifier.root.hidden = stage === "marking";
    if (slot.firstChild !== stages[stage].panel) slot.replaceChildren(stages[stage].panel);
    const task = current.summary?.slider ? current.drawn : null;
    slot.hidden = kind === "flat" && !task;
    absence.hidden = !slot.hidden;
    absence.textContent = say(current.summary ? "workbench.no_linkage" : "workbench.nothing_drawn");
    if (kind !== "flat" || !task) judgedBy = null;
    mark();
    if (slot.hidden) return;
    const plans = kind === "flat" && (await ask("photo/plans", task)).plans;
    if (plans && task !== current.drawn) return; // the task that has come meanwhile has its own turn
    try {
      await stages[stage].enter(shown.facts, plans);
    } finally {
      judgedBy = plans ? task : null; // a stage that fails has put away what it showed
      mark();
    }
    if (document.activeElement === document.body || root.contains(document.activeElement.closest("button"))) {
      board.focus();
    }
  }

  function mark() {
    markStale(desk, judgedBy && staleness(judgedBy));
  }

  function go(stage) {
    act(async () => {
      keepDraft();
      if (stage !== "corners") await flatten();
      if (stage === "marking" && !paper().plans.some((plan) => pointCount(plan) > 1)) throw problem("no_points");
      change({ stage });
    });
  }

  async function flatten() {
    const { turn, corners, size, plans, rectangle: before } = paper();
    const rectangle = structuredClone({ turn, corners, size });
    if (corners.length < 4) throw problem("no_corners");
    if (!size) throw problem("no_size");
    if (JSON.stringify(rectangle) === JSON.stringify(before)) return;
    await askAbout("flat", { ...picture(), rectangle });
    if (before) {
      const { points } = await askAbout("carry", { ...picture(), before, rectangle, plans });
      plans.forEach((plan, number) => Object.assign(plan.points, points[number]));
    }
    change({ rectangle, draft: null, undo: [] });
  }

  async function open(file, all) {
    let kept = true;
    await act(async () => {
      if (all && (await takenForChecking(all))) return;
      const sent = await upload(file, choices.megabytes);
      choosePicture({ upload: sent.upload, file: file.name, page: 0 });
      kept = sent.kept;
    });
    if (!kept) tell([problem("unkept")], "warning");
  }

  function take(event, files) {
    if (work.tab !== "photo" || !files.length) return;
    event.preventDefault();
    event.stopPropagation();
    open(files[0], [...files]);
  }

  function key(event) {
    const elsewhere = event.target !== document.body && !root.contains(event.target);
    if (work.tab !== "photo" || elsewhere || event.altKey) return;
    if (event.key === "Enter" && event.target.type === "text") board.focus();
    if (waiting || event.target.matches("input, select")) return;
    if (event.code === "KeyZ" && (event.ctrlKey || event.metaKey)) board.tool?.undo?.();
    else if (board.key(event)) event.preventDefault();
  }

  input.addEventListener("change", (event) => (take(event, [...input.files]), (input.value = "")));
  root.addEventListener("dragover", (event) => event.preventDefault());
  root.addEventListener("drop", (event) => take(event, event.dataTransfer.files));
  document.addEventListener("paste", (event) => {
    // A word processor puts a picture of the copied text beside it, and that text is meant for the task.
    if (!event.clipboardData.types.includes("text/plain") || !event.target.matches("input, textarea")) {
      take(event, event.clipboardData.files);
    }
  });
  document.addEventListener("keydown", key, { capture: true });
  const catchUp = () => work.tab === "photo" && act(() => {});
  on("tab", catchUp);
  on("task", catchUp);
  on("photo", catchUp);
  on("photograph", open);
  on("status", mark);
  on("silence", () => (interrupted = true));
  on("beat", () => interrupted && ((interrupted = false), catchUp()));
  catchUp();
}
