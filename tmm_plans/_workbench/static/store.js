// What the user is working on. All of `work` is kept by the browser, so a reload loses nothing.
//
// The task, its history and the photographs' points are shared: every tab shows the same ones, and takes up what
// another has changed. Only the tab that the user touched last writes them, so no tab can put back an older state. The
// rest, such as the crank's angle, is each tab's own, and is stored apart.
//
// Events: "text" (the task's text, name or drafts were changed; the detail is by whom), "photo" (another tab changed
// the points), "unsaved", and those that current.js, connection.js and the page's parts name.

const SHARED = ["name", "text", "drafts", "undo", "redo", "photo"];
const TOUCHES = ["pointerdown", "click", "keydown", "input", "change", "drop", "paste"];
const LAST_SHELF = "shelf";

export const work = {
  name: "",
  text: "",
  drafts: {}, // what has been typed into the form and is not in the text, by name
  undo: [],
  redo: [],
  photo: null,
  good: null, // the task's last {name, text} that opened
  sound: null, // its last text that had no fault on any sheet
  angle: null,
  position: null,
  tab: "motion",
};

const events = new EventTarget();
let shelf;
let seen = null; // the shared record as this tab last read or wrote it
let following = false; // another tab has written since the user touched this one

export function on(name, listener, options) {
  events.addEventListener(name, (event) => listener(event.detail), options);
}

export function emit(name, detail) {
  events.dispatchEvent(new CustomEvent(name, { detail }));
}

// Work is kept by the task that the program was started with, so starting it with another file spoils nothing.
// Gives the work that this tab showed before the program was started with another, if there is any.
export function restore(start) {
  shelf = `work ${start.name} ${checksum(start.text)}`;
  seen = stored("localStorage", shelf);
  const view = stored("sessionStorage", `view ${shelf}`) ?? stored("localStorage", `view ${shelf}`);
  // A shared record may hold the view too, as the first release stored it.
  Object.assign(work, { name: start.name, text: start.text, language: start.language }, parsed(view), parsed(seen));
  if (start.asked && work.startedIn !== start.language) work.language = work.startedIn = start.language;
  keep({});
  addEventListener("storage", (event) => event.key === shelf && catchUp());
  addEventListener("pageshow", catchUp);
  for (const touch of TOUCHES) addEventListener(touch, () => (catchUp(), (following = false)), { capture: true });
  const earlier = stored("sessionStorage", LAST_SHELF);
  store("sessionStorage", LAST_SHELF, shelf);
  return earlier && earlier !== shelf ? parsed(stored("localStorage", earlier)) : null;
}

// With no changes it stores what has been changed in place.
export function keep(changes) {
  Object.assign(work, changes);
  const names = Object.keys(changes);
  if (!names.length || names.some((name) => SHARED.includes(name))) storeShared();
  const view = JSON.stringify(part((name) => !SHARED.includes(name)));
  for (const storage of ["sessionStorage", "localStorage"]) store(storage, `view ${shelf}`, view);
}

// With a `name` it is another task, which opens in its own analysed position and has no earlier picture.
export function setText(text, { name, by, ...more } = {}) {
  keep({ text, ...more, ...(name === undefined ? {} : anotherTask(name)) });
  emit("text", by);
}

function anotherTask(name) {
  return { name, good: null, sound: null, angle: null, position: null, page: 0 };
}

function storeShared() {
  const record = JSON.stringify(part((name) => SHARED.includes(name)));
  if (!following && record !== seen && store("localStorage", shelf, record)) seen = record;
}

// A tab that the browser had put to sleep may have missed the event, so this is done at each touch too.
function catchUp() {
  const record = stored("localStorage", shelf);
  const theirs = record === seen ? null : parsed(record);
  if (!theirs) return;
  [seen, following] = [record, true];
  const differs = (name) => name in theirs && JSON.stringify(theirs[name]) !== JSON.stringify(work[name]);
  const changed = SHARED.filter(differs);
  for (const name of changed) work[name] = theirs[name];
  if (changed.includes("name")) keep(anotherTask(work.name));
  if (changed.some((name) => name !== "photo")) emit("text", "tab");
  if (changed.includes("photo")) emit("photo");
}

function part(belongs) {
  return Object.fromEntries(Object.entries(work).filter(([name]) => belongs(name)));
}

// Storage goes by its name, since a browser that has it shut throws at the mere mention of it.
function stored(storage, key) {
  try {
    return window[storage].getItem(key);
  } catch {
    return null;
  }
}

function store(storage, key, text) {
  try {
    window[storage].setItem(key, text);
    return true;
  } catch {
    emit("unsaved");
    return false;
  }
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function checksum(text) {
  let sum = 0;
  for (const letter of text) sum = (Math.imul(sum, 31) + letter.codePointAt(0)) | 0;
  return sum;
}
