// The one task that is on the screen. Every picture, Save and every download takes it from here.
//
// It is `work.text` with `work.drafts`, the values typed into the form, by name. A draft is tried while it is typed,
// and the pictures follow it, but it goes into `work.text` only when its field is left and the program has accepted it.
//
// Events: "status" (anything here may have changed), "task" (`current.drawn` and `current.summary` have changed),
// "typed" (a field of the form was typed in).

import { change, hasDrafts } from "./history.js";
import { Offline, Problem, ask, latest } from "./server.js";
import { emit, keep, on, work } from "./store.js";

// Quiet, in ms, before what is typed is read: the 2 on the way to 250 is seldom a size that can be assembled.
const QUIET = { text: 400, value: 600 };

let editing = null; // the name whose field is being typed in
let tried = null; // {base, drafts, text, problems}: what the program made of the drafts
let reading = null; // {name, text, problems}: what it made of the text
let opened = null; // {task, summary}: the last reading that had no error
let silence = null; // why the last request got no answer
let queue = Promise.resolve();
const timers = { text: null, value: null };

export const current = {
  get name() {
    return work.name;
  },

  get text() {
    return hasDrafts() && tried?.base === work.text ? tried.text : work.text;
  },

  // "pending" or "offline" until the program has judged it; then "refused", "faulty" or "ready".
  get status() {
    const waiting = silence ? "offline" : "pending";
    if (!draftsTried()) return waiting;
    if (this.refused.size) return "refused";
    if (!textRead()) return waiting;
    return reading.problems.length ? "faulty" : "ready";
  },

  // What is wrong with each draft, by name.
  get refused() {
    const still = ([name]) => name in work.drafts && work.drafts[name] === tried.drafts[name];
    return new Map(Object.entries(tried?.problems ?? {}).filter(still));
  },

  // Those of the last reading. A task that is "ready" may have some too, each of which spoils one further sheet.
  get faults() {
    return reading?.problems.length ? reading.problems : (this.summary?.faults ?? []);
  },

  get warnings() {
    return reading?.problems.length ? [] : (this.summary?.warnings ?? []);
  },

  get silence() {
    return this.status === "offline" ? silence : null;
  },

  // The {name, text} to draw: this task if it is "ready", else its last version that opened, if it has had one.
  get drawn() {
    return opened?.task ?? null;
  },

  get summary() {
    return opened?.summary ?? null;
  },
};

export function stem(name) {
  return name.replace(/(\.toml)?(\.txt)?$/i, "") || "task";
}

export async function begin() {
  on("text", changed);
  on("beat", () => silence && (inTurn(() => {}), read()));
  await inTurn(() => {});
  await read();
  if (!opened && work.good?.name === work.name) await open(work.good).catch(ignoreProblem);
  emit("status");
}

export function typeValue(name, value) {
  editing = name;
  keep({ drafts: { ...work.drafts, [name]: value } });
  clearTimeout(timers.value);
  timers.value = setTimeout(() => ((timers.value = null), value.trim() && inTurn(() => {})), QUIET.value);
  emit("typed");
  emit("status");
}

export function finishValue() {
  if (editing === null) return;
  stopEditing();
  inTurn(() => {});
}

export function dropValue(name) {
  if (!(name in work.drafts)) return;
  if (editing === name) stopEditing();
  change(work.text, { by: "escape", drafts: without(work.drafts, (one) => one === name) });
}

// Changes are made from the text as it stands, so each waits for those before it, and for the values typed before it.
export function inTurn(job) {
  const finished = without(work.drafts, (name) => name === editing);
  const done = queue.then(() => judgeDrafts(finished)).then(job);
  queue = done.catch(() => {});
  return done;
}

// Waits until all that has been typed or clicked is in the task, and the program has judged it or failed to answer.
export async function settled() {
  finishValue();
  await inTurn(() => {});
  await read();
  while (current.status === "pending") await new Promise((resume) => on("status", resume, { once: true }));
}

function changed(by) {
  if (!work.good) forgetDrawn();
  if (by === "history" || by === "tab") stopEditing();
  if (by !== "form" && hasDrafts()) inTurn(() => {});
  clearTimeout(timers.text);
  if (by === "typing") timers.text = setTimeout(read, QUIET.text);
  else read();
  emit("status");
}

// The pictures and the faults of one task never stand beside the form of another.
function forgetDrawn() {
  if (!opened && reading?.name === work.name) return;
  [opened, reading] = [null, null];
  emit("task");
}

function stopEditing() {
  clearTimeout(timers.value);
  [editing, timers.value] = [null, null];
}

function draftsTried() {
  return !hasDrafts() || (tried?.base === work.text && JSON.stringify(tried.drafts) === JSON.stringify(work.drafts));
}

function textRead() {
  return reading?.name === current.name && reading.text === current.text;
}

// The `finished` drafts go into the text if they can. Any others are only tried.
async function judgeDrafts(finished) {
  try {
    await commit(without(finished, (name) => !(name in work.drafts)));
    if (!draftsTried() && timers.value === null) tried = await tryDrafts(work.drafts);
  } catch (problem) {
    if (!(problem instanceof Offline)) throw problem;
    silence = problem;
  }
  if (timers.value === null) read();
  emit("status");
}

async function commit(drafts) {
  if (!Object.keys(drafts).length) return;
  const trial = await tryDrafts(drafts);
  // Another tab, or the text's editor, has changed the task meanwhile; that starts a turn of its own.
  if (trial.base !== work.text || Object.keys(drafts).some((name) => !(name in work.drafts))) return;
  const accepted = (name) => name in drafts && !(name in trial.problems);
  tried = { ...trial, base: trial.text, drafts: without(drafts, accepted) };
  const left = without(work.drafts, (name) => accepted(name) && work.drafts[name] === drafts[name]);
  change(trial.text, { by: "form", drafts: left });
}

// They go together, because one may fit only with another.
async function tryDrafts(drafts) {
  const { name, text } = work;
  if (tried?.base === text && JSON.stringify(tried.drafts) === JSON.stringify(drafts)) return tried;
  let answer;
  try {
    answer = await ask("task/given", { name, text, typed: drafts });
  } catch (problem) {
    if (problem instanceof Offline || !(problem instanceof Problem)) throw problem;
    answer = { text, problems: Object.fromEntries(Object.keys(drafts).map((one) => [one, problem.all[0]])) };
  }
  silence = null;
  return { base: text, drafts, ...answer };
}

const read = latest(async () => {
  if (textRead()) return;
  const task = { name: current.name, text: current.text };
  try {
    if (await open(task)) reading = { ...task, problems: [] };
    silence = null;
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    silence = problem instanceof Offline ? problem : null;
    if (!silence && isCurrent(task)) reading = { ...task, problems: problem.all };
  }
  emit("status");
});

// An answer about a text that has changed meanwhile is dropped.
async function open(task) {
  const summary = await ask("open", { ...task, sound: work.sound });
  if (!isCurrent(task) && task !== work.good) return false;
  opened = { task, summary };
  keep(summary.faults.length ? { good: task } : { good: task, sound: task.text });
  emit("task");
  return true;
}

function isCurrent({ name, text }) {
  return name === current.name && text === current.text;
}

function ignoreProblem(problem) {
  if (!(problem instanceof Problem)) throw problem;
}

function without(values, unwanted) {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !unwanted(name)));
}
