// Every change of the task goes through here, so that it can be undone, even after a reload.
//
// `work.undo` and `work.redo` hold {name, text, drafts}; one that another task replaced is marked `whole`.
// `work.drafts` is what has been typed into the form and is not in the text, by name.

import { emit, keep, setText, work } from "./store.js";

const ROOM = 150000; // characters in each list, since all of `work` is stored again at each move of the slider

let queue = Promise.resolve();
let run = null;

// Changes are made from the text as it stands, so each waits for those before it.
export function inTurn(job) {
  const done = queue.then(job);
  queue = done.catch(() => {});
  return done;
}

// Changes that follow each other with the same `part` are undone as one.
export function change(text, { by, part = null, typed = false }) {
  if (text === work.text) return;
  keep({ redo: [], undo: part !== null && part === run ? work.undo : pushed(work.undo, present()) });
  run = part;
  setText(text, { by, typed });
}

export function endRun() {
  run = null;
}

export function replaceTask({ name, text }) {
  const differs = text !== work.text;
  if (differs || name !== work.name) keep({ redo: [], undo: pushed(work.undo, { ...present(), whole: differs }) });
  keep({ drafts: {} });
  endRun();
  setText(text, { name, by: "history" });
  if (differs) emit("replaced");
}

export function travel(way) {
  const [state, other] = [work[way]?.at(-1), way === "undo" ? "redo" : "undo"];
  if (!state) return;
  const left = { ...present(), whole: state.whole };
  keep({ [way]: work[way].slice(0, -1), [other]: pushed(work[other], left), drafts: state.whole ? state.drafts : {} });
  endRun();
  setText(state.text, { name: state.whole || state.name !== work.name ? state.name : undefined, by: "history" });
}

function present() {
  return { name: work.name, text: work.text, drafts: work.drafts };
}

// Small steps are forgotten before whole tasks, and the oldest first.
function pushed(list, state) {
  const states = [...(list ?? [])];
  while (states.length > 1 && states.reduce((sum, { text }) => sum + text.length, state.text.length) > ROOM) {
    states.splice(Math.max(0, states.findIndex(({ whole }) => !whole)), 1);
  }
  return [...states, state];
}
