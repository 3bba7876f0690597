// Checks the files of a student or of a class, and marks them again whenever the task or the rules change.
//
// Events: "photograph" (a File for the photograph's tab), "show" (the tab that is to be opened).

import { dropped, picked, resending, sent } from "./check_files.js";
import { classTables, studentReport } from "./check_results.js";
import { current } from "./current.js";
import { element } from "./dom.js";
import { markStale, staleness } from "./follower.js";
import { attempt, report } from "./messages.js";
import { download } from "./saving.js";
import { Offline, Problem, ask, latest, send } from "./server.js";
import { emit, keep, on, work } from "./store.js";
import { say } from "./words.js";

const NOT_PICTURES = /\.(dxf|svg|xlsx|xls|ods|csv|zip)$/i;

let megabytes = Infinity;

// Takes what was given to the photograph's tab, if it is a table, an archive or a drawing that can be marked as it is.
export async function takenForChecking(files) {
  const chosen = picked(files);
  if (!chosen.some(({ name }) => NOT_PICTURES.test(name)) && !(await isMarkablePdf(chosen[0]))) return false;
  emit("answers", chosen);
  emit("show", "check");
  return true;
}

async function isMarkablePdf(chosen) {
  if (!/\.pdf$/i.test(chosen.name) || !current.drawn) return false;
  const marked = async () => ask("check/student", { ...current.drawn, files: [await sent(chosen, megabytes)], student: 0 });
  return resending([chosen], marked).then(({ verdict }) => verdict !== "unmarked", () => false);
}

export function startCheck(root) {
  let [files, variants, required] = [[], null, null]; // with no `required`, the task says what is
  let asked = null; // what the results on show were asked for by
  let shown = null; // {task, request, students, results}
  let opened = null; // the index of the student whose report is open
  let partsOf = null; // the task whose parts are listed
  let interrupted = false;

  const picker = (id, more, take) => {
    const onchange = ({ target }) => (take(picked(target.files)), (target.value = ""));
    return element("input", { id, type: "file", hidden: true, onchange, ...more });
  };
  const pickers = {
    open: picker("check-files", { multiple: true }, take),
    folder: picker("check-folder", { webkitdirectory: true }, take),
    variants: picker("check-variants", { accept: ".csv,.xlsx,.txt" }, ([table]) => table && setVariants(table)),
  };
  const opener = (key, more) => element("button", { onclick: () => pickers[key].click(), ...more }, say(`checking.${key}`));
  const tableName = element("span", { id: "check-table", class: "quiet" });
  const forget = element("button", { hidden: true, "aria-label": say("checking.no_variants"), onclick: () => setVariants(null) }, "×");
  const blank = saver("blank", () => download("check/blank", () => ({ ending: `-${say("checking.ending.blank")}` }), root));
  const parts = element("span", { id: "check-parts", class: "bar" });
  const hints = element("input", { id: "check-hints", type: "checkbox", checked: Boolean(work.hints) });
  hints.onchange = () => (keep({ hints: hints.checked }), refresh());
  const choices = ["names", "one", "class"].map((value) => element("option", { value }, say(`checking.whose.${value}`)));
  const whose = element("select", { id: "check-whose", "aria-label": say("checking.whose.label") }, choices);
  whose.onchange = () => ((opened = null), refresh());
  const progress = element("progress");
  const progressWords = element("span", { class: "quiet" });
  const status = element("div", { id: "check-status", class: "bar", hidden: true, role: "status" }, progress, progressWords);
  const results = element("div", { id: "check-results", hidden: true });
  const welcome = element(
    "div",
    { id: "check-welcome" },
    element("h2", {}, say("checking.welcome")),
    element("div", { class: "bar" }, opener("open", { class: "primary" }), opener("folder")),
    element("p", {}, say("checking.drop")),
    ["kinds", "class_hint"].map((key) => element("p", { class: "quiet" }, say(`checking.${key}`))),
  );
  const gap = element("span", { class: "grow" });
  root.append(
    ...Object.values(pickers),
    element("div", { class: "bar" }, opener("open"), opener("folder"), whose, opener("variants"), tableName, forget, gap, blank),
    element("div", { id: "check-rules", class: "bar" }, parts, element("label", {}, hints, say("checking.hints"))),
    status,
    welcome,
    results,
  );

  function saver(key, onclick, more) {
    return element("button", { "data-save": key, onclick, ...more }, say(`checking.save.${key}`));
  }

  function take(chosen) {
    if (!chosen.length) return;
    [files, opened, whose.value] = [chosen, null, "names"];
    refresh();
  }

  function setVariants(table) {
    [variants, tableName.textContent, forget.hidden] = [table, table?.name ?? "", !table];
    refresh();
  }

  const wanted = () => [current.drawn, files, variants, required, hints.checked, whose.value];
  const isWanted = (some) => some?.every((value, index) => value === wanted()[index]);

  const refresh = latest(async () => {
    if (work.tab !== "check" || !current.drawn || isWanted(asked)) return;
    const own = (asked = wanted());
    root.ariaBusy = true;
    report("check", "errors");
    try {
      await listParts(current.drawn);
      if (!isWanted(own)) return void refresh();
      if (files.length) await resending([...files, variants].filter(Boolean), () => markAll(own));
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      interrupted = problem instanceof Offline;
      shown = null;
      report("check", "errors", problem.all);
      show();
    } finally {
      [root.ariaBusy, status.hidden] = [false, true];
    }
  });

  async function listParts(task) {
    if (partsOf === task) return;
    const listed = await ask("check/parts", task);
    partsOf = task;
    if (required?.some((name) => !listed.parts.some((part) => part.name === name))) required = null;
    const onchange = () => {
      required = [...parts.querySelectorAll(":checked")].map((box) => box.value);
      refresh();
    };
    const box = (value) => element("input", { type: "checkbox", value, checked: (required ?? listed.required).includes(value), onchange });
    const labels = listed.parts.map(({ name, title }) => element("label", {}, box(name), title));
    parts.replaceChildren(say("checking.required"), ...labels);
  }

  // It stops as soon as something else is wanted, which then has a turn of its own.
  async function markAll(own) {
    const [task, chosen, table, require, hints, whose] = own;
    const request = { files: [], variants: null, require, hints, whose };
    shown = null;
    show();
    for (const file of chosen.filter(({ file }) => chosen.length === 1 || !isSameFile(file, table?.file))) {
      advance("sending", request.files.length, chosen.length);
      request.files.push(await sent(file, megabytes));
      if (!isWanted(own)) return;
    }
    if (table) request.variants = await sent(table, megabytes);
    const { students, warnings } = await ask("check/students", { ...task, ...request });
    report("check", "warnings", warnings);
    shown = { task, request, students, results: null };
    if (students.length === 1 || opened >= students.length) opened = students.length === 1 ? 0 : null;
    for (const [index, student] of students.entries()) {
      advance("marking", index, students.length);
      if (!students[opened]?.verdict) show();
      Object.assign(student, await ask("check/student", { ...task, ...request, student: index }));
      if (!isWanted(own)) return;
      if (index === opened) show();
    }
    if (students.length > 1) {
      shown.results = await ask("check/class", { ...task, ...request });
      if (opened === null) show();
    } else if (students[0].photograph) {
      await trace(0, students[0].pictures[0]);
      [files, shown] = [[], null];
      show();
    }
  }

  function advance(doing, done, count) {
    [status.hidden, progress.max, progress.value] = [false, count, done];
    progressWords.textContent = say(`checking.${doing}`, { number: done + 1, count });
  }

  function show() {
    for (const image of results.querySelectorAll("img")) URL.revokeObjectURL(image.src);
    [results.hidden, welcome.hidden] = [!shown, Boolean(shown)];
    results.replaceChildren(...(!shown ? [] : shown.students[opened]?.verdict ? oneStudent(opened) : wholeClass()));
    mark();
  }

  function open(index) {
    opened = index;
    show();
  }

  function wholeClass() {
    const tables = classTables(shown.students, shown.results, open);
    const more = { disabled: !shown.results };
    const savers = ["xlsx", "zip"].map((format) => saver(format, () => save(format, say("checking.ending.marks")), more));
    tables.prepend(element("div", { class: "bar" }, say("workbench.download"), savers));
    return [tables];
  }

  function oneStudent(index) {
    const { task, request, students } = shown;
    const student = students[index];
    const tracer = (picture) =>
      element("button", { "data-trace": picture.file, onclick: () => attempt(() => trace(index, picture), root) }, say("checking.trace", picture));
    const text = studentReport(student, [
      students.length > 1 && element("button", { id: "check-back", onclick: () => open(null) }, say("checking.back")),
      student.summary && saver("pdf", () => save("pdf", student.name, index)),
    ]);
    text.querySelector("#check-verdict").after(...student.pictures.map(tracer));
    if (!student.summary) return [text];
    const drawing = element("div", { id: "check-drawing" });
    attempt(async () => {
      const { pages } = await ask("check/drawing", { ...task, ...request, student: index });
      const address = (svg) => URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
      if (drawing.isConnected) drawing.append(...pages.map((svg) => element("img", { src: address(svg), alt: say("checking.drawing") })));
    });
    return [text, drawing];
  }

  function save(format, name, student) {
    const { request } = shown;
    return download("check/file", () => ({ ...request, format, student, ending: `-${name}` }), root);
  }

  async function trace(student, { file, name }) {
    const response = await send("check/picture", { ...shown.task, ...shown.request, student, file });
    const picture = new File([await response.blob()], name);
    emit("show", "photo");
    emit("photograph", picture);
  }

  function mark() {
    markStale(results, shown && staleness(shown.task));
  }

  root.addEventListener("dragover", (event) => event.preventDefault());
  root.addEventListener("drop", (event) => {
    event.preventDefault();
    const found = dropped(event.dataTransfer);
    attempt(async () => take(await found));
  });
  on("answers", take);
  on("tab", refresh);
  on("task", () => (mark(), refresh()));
  on("status", mark);
  on("beat", () => interrupted && (([interrupted, asked] = [false, null]), refresh()));
  attempt(async () => ({ megabytes } = await ask("check/limits")));
}

// The table of variants may lie in the class's folder.
function isSameFile(one, other) {
  return one.name === other?.name && one.size === other.size;
}
