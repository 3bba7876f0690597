// What the user is working on. All of `work` is kept by the browser, so a reload loses nothing.
//
// Events: "text" (work.text changed; the detail is who changed it), "task" (it has opened, and is now `opened.task`),
// "problem" (it has been read, and `opened.problem` is its fault or null), "angle", "tab", "unsaved".

import { Problem, ask, latest } from "./server.js";

const TYPING = 400; // ms of quiet before a typed text is read

export const work = { name: "", text: "", good: null, angle: null, position: null, tab: "motion" };

// `task` is the last {name, text} that had no error, and `summary` what the program said of it.
export const opened = { task: null, summary: null, problem: null };

const events = new EventTarget();
let shelf;
let timer;

export function on(name, listener) {
  events.addEventListener(name, (event) => listener(event.detail));
}

export function emit(name, detail) {
  events.dispatchEvent(new CustomEvent(name, { detail }));
}

// Work is kept by the task that the program was started with, so starting it with another file spoils nothing.
export function restore(start) {
  shelf = `work ${start.name} ${checksum(start.text)}`;
  Object.assign(work, { name: start.name, text: start.text, language: start.language });
  try {
    Object.assign(work, JSON.parse(localStorage.getItem(shelf)));
  } catch {
    // Storage is shut or spoilt; `keep` will say so.
  }
  if (start.asked && work.startedIn !== start.language) work.language = work.startedIn = start.language;
}

export function keep(changes) {
  Object.assign(work, changes);
  try {
    localStorage.setItem(shelf, JSON.stringify(work));
  } catch {
    emit("unsaved");
  }
}

export function stem() {
  return work.name.replace(/(\.toml)?(\.txt)?$/i, "") || "task";
}

// With a `name` it is another task, which opens in its own analysed position.
export function setText(text, { name, by, typed } = {}) {
  keep(name === undefined ? { text } : { text, name, angle: null, position: null });
  emit("text", by);
  clearTimeout(timer);
  timer = setTimeout(read, typed ? TYPING : 0);
}

export async function begin() {
  await read();
  if (!opened.task && work.good) await open(work.good).catch(() => {});
}

const read = latest(async () => {
  const task = { name: work.name, text: work.text };
  try {
    await open(task);
    opened.problem = null;
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    opened.problem = problem;
  }
  if (task.text === work.text) emit("problem");
});

async function open(task) {
  const summary = await ask("open", task);
  Object.assign(opened, { task, summary });
  keep({ good: task });
  emit("task");
}

function checksum(text) {
  let sum = 0;
  for (const letter of text) sum = (Math.imul(sum, 31) + letter.codePointAt(0)) | 0;
  return sum;
}
