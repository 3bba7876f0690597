// Every change of the task's text goes through here, so that it can be undone, even after a reload.
//
// `work.undo` and `work.redo` hold {name, text, drafts}; one that another task replaced is marked `whole`.

import { emit, keep, setText, work } from "./store.js";

const ROOM = 150000; // characters in each list

let run = null;

export const hasDrafts = () => Object.keys(work.drafts).length > 0;

// Changes that follow each other with the same `part` are undone as one. With `drafts`, they are changed too.
export function change(text, { by, part = null, drafts = work.drafts }) {
  if (text === work.text) return setText(text, { by, drafts });
  const before = { ...present(), drafts: by === "typing" ? work.drafts : {} };
  const undo = part !== null && part === run ? work.undo : pushed(work.undo, before);
  run = part;
  setText(text, { by, drafts, undo, redo: [] });
}

export function endRun() {
  run = null;
}

export function replaceTask({ name, text }) {
  const differs = text !== work.text || hasDrafts();
  const lists = { redo: [], undo: pushed(work.undo, { ...present(), whole: differs }) };
  endRun();
  setText(text, { name, by: "history", drafts: {}, ...(differs || name !== work.name ? lists : {}) });
  if (differs) emit("replaced");
}

// The work that the tab showed before the program was started with another task can be brought back, like any other.
export function offerBack({ name, text, drafts, undo }) {
  if (!undo?.length || text === work.text) return;
  keep({ undo: pushed(work.undo, { name, text, drafts, whole: true }) });
  emit("replaced");
}

export function canTravel(way) {
  return work[way].length > 0 || (way === "undo" && hasDrafts());
}

// A value that has not gone into the text is the latest change, and so the first to be undone.
export function travel(way) {
  if (!canTravel(way)) return;
  const other = way === "undo" ? "redo" : "undo";
  const draftsAlone = way === "undo" && hasDrafts();
  const state = draftsAlone ? { ...present(), drafts: {} } : work[way].at(-1);
  const lists = {
    [way]: draftsAlone ? work[way] : work[way].slice(0, -1),
    [other]: pushed(work[other], { ...present(), whole: state.whole }),
  };
  const name = state.whole || state.name !== work.name ? state.name : undefined;
  endRun();
  setText(state.text, { name, by: "history", drafts: state.drafts ?? {}, ...lists });
}

function present() {
  return { name: work.name, text: work.text, drafts: work.drafts };
}

// Small steps are forgotten before whole tasks, and the oldest first.
function pushed(list, state) {
  const states = [...list];
  while (states.length > 1 && states.reduce((sum, { text }) => sum + text.length, state.text.length) > ROOM) {
    states.splice(Math.max(0, states.findIndex(({ whole }) => !whole)), 1);
  }
  return [...states, state];
}
