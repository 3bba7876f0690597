// The form of the task's [given] table. Under each field stands what is wrong with its value, or doubtful in it.

import { current, dropValue, finishValue, typeValue } from "./current.js";
import { element } from "./dom.js";
import { coded } from "./messages.js";
import { Offline, Problem, ask, latest } from "./server.js";
import { on, work } from "./store.js";
import { startScheme } from "./task_scheme.js";
import { say } from "./words.js";

export function startForm(root, showLine) {
  let rows = new Map();
  let shown = null; // the {name, text} that the fields are of. It is without the drafts, which stand over them
  const scheme = startScheme(root, (name) => rows.get(name)?.input.select());
  const list = element("div", { id: "givens" });
  const note = element("div", { id: "form-note", hidden: true });
  root.append(note, list);
  const isShown = () => shown?.name === work.name && shown.text === work.text;

  const refresh = latest(async () => {
    if (isShown()) return showValues();
    const { name, text } = work;
    let form = null;
    try {
      form = await ask("task/form", { name, text });
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      if (problem instanceof Offline) return showSilence();
    }
    if (name !== work.name || text !== work.text) return;
    shown = { name, text };
    scheme.showChoices(form ?? { groups: [], mirror: null });
    showFields(form?.fields ?? []);
    const toText = element("button", { onclick: () => showLine(current.faults[0]?.line) }, say("editing.to_text"));
    note.replaceChildren(element("p", {}, say(form ? "editing.no_given" : "editing.unreadable")), toText);
    note.hidden = rows.size > 0;
  });

  // The text has changed, so the fields may be wrong; but the text is not to blame.
  function showSilence() {
    shown = null;
    scheme.showChoices({ groups: [], mirror: null });
    showFields([]);
    note.replaceChildren(element("p", {}, say("editing.silent")));
    note.hidden = false;
  }

  // Rows are kept while the names stay the same, so that the caret stays where it is.
  function showFields(fields) {
    if (fields.map(({ name }) => name).join() !== [...rows.keys()].join()) {
      rows = new Map(fields.map(({ name }, index) => [name, newRow(name, index)]));
      list.replaceChildren(...[...rows.values()].map(({ whole }) => whole));
    }
    for (const field of fields) {
      const row = Object.assign(rows.get(field.name), { field });
      [row.unit.textContent, row.comment.textContent] = [field.unit, field.comment];
    }
    showValues();
    showProblems();
  }

  function showValues() {
    for (const [name, { input, field }] of rows) {
      const value = Object.hasOwn(work.drafts, name) ? work.drafts[name] : field.value;
      if (input.value !== value) input.value = value;
      input.toggleAttribute("data-draft", Object.hasOwn(work.drafts, name));
    }
  }

  function newRow(name, index) {
    const id = `given-${index}`;
    const described = { "aria-describedby": `${id}-unit ${id}-comment ${id}-problem` };
    const input = element("input", { id, name, type: "text", autocomplete: "off", spellcheck: "false", ...described });
    const [unit, comment, problem] = ["unit", "comment", "problem"].map((part) =>
      element("span", { id: `${id}-${part}`, class: part }),
    );
    const label = element("label", { for: id }, name);
    const whole = element("div", { class: "given" }, label, input, unit, comment, problem);
    input.addEventListener("focus", () => scheme.light({ name }));
    input.addEventListener("input", () => (typeValue(name, input.value), input.setAttribute("data-draft", "")));
    // A field that keeps the focus while the user looks at another window has not been left.
    input.addEventListener("blur", () => document.activeElement === input || (scheme.light({}), finishValue()));
    input.addEventListener("keydown", (event) => key(event, name));
    return { whole, input, unit, comment, problem };
  }

  function key(event, name) {
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") dropValue(name);
    if (!step) return;
    event.preventDefault();
    const names = [...rows.keys()];
    const next = rows.get(names[names.indexOf(name) + step] ?? name).input;
    finishValue();
    next.focus();
    next.select();
  }

  function showProblems() {
    const { refused, faults, warnings } = current;
    for (const [name, { input, field, problem }] of rows) {
      const own = ({ names }) => names?.includes(name);
      const errors = refused.has(name) ? [{ ...refused.get(name), line: null }] : faults.filter(own);
      const told = errors.length ? errors : warnings.filter(own);
      problem.className = errors.length ? "problem error" : "problem warning";
      input.ariaInvalid = errors.length > 0;
      if (problem.dataset.told === JSON.stringify(told)) continue;
      problem.dataset.told = JSON.stringify(told);
      problem.replaceChildren(...told.map((one) => explained(one, field)));
      // It is brought into view, unless that would take away another field that is being typed in.
      const watched = input === document.activeElement || (errors.length > 0 && !list.contains(document.activeElement));
      if (told.length && watched) problem.scrollIntoView({ block: "nearest" });
    }
  }

  function explained({ cause, remedy, line }, field) {
    const toLine = element("button", { onclick: () => showLine(line) }, say("editing.to_line", { line }));
    const elsewhere = Boolean(line) && line !== field.line;
    return element("div", {}, element("b", {}, coded(cause)), " ", coded(remedy), " ", elsewhere && toLine);
  }

  // The fields of a task that has been replaced must not be typed into while those of the new one are on their way.
  on("text", (by) => {
    if (shown && shown.name !== work.name) showFields([]);
    if (by === "escape") showValues();
    if (by !== "typing") refresh();
  });
  on("status", () => (showProblems(), current.status === "pending" || isShown() || refresh()));
  on("beat", () => shown || refresh());
  refresh();
}
