// The form of the task's [given] table. A value goes into the text once the program has accepted it; until then it is
// a draft, which stays in its field with what is wrong with it.

import { element } from "./dom.js";
import { attempt } from "./messages.js";
import { Problem, ask, latest } from "./server.js";
import { keep, on, opened, work } from "./store.js";
import { change, endRun, inTurn } from "./task_history.js";
import { startScheme } from "./task_scheme.js";
import { say } from "./words.js";

const TYPING = 600; // ms of quiet: the 2 on the way to 250 is seldom a size that can be assembled

export function startForm(root, showLine) {
  let rows = new Map();
  let refused = new Map(); // what is wrong with each draft
  let changed = null; // the name changed last, if nothing else has changed since
  let blamed = {}; // the task's fault, and the name whose change brought it
  let timer;
  const scheme = startScheme(root, (name) => rows.get(name)?.input.select());
  const list = element("div", { id: "givens" });
  const note = element("div", { id: "form-note", hidden: true });
  root.append(note, list);
  const drafts = () => new Map(Object.entries(work.drafts ?? {}));

  const refresh = latest(async () => {
    const { name, text } = work;
    const form = await ask("task/form", { name, text }).catch((problem) => {
      if (!(problem instanceof Problem)) throw problem;
    });
    if (text !== work.text) return;
    scheme.showGroups(form?.groups ?? []);
    showFields(form?.fields ?? []);
    const toText = element("button", { onclick: () => showLine(opened.problem?.line) }, say("editing.to_text"));
    note.replaceChildren(element("p", {}, say(form ? "editing.no_given" : "editing.unreadable")), toText);
    note.hidden = rows.size > 0;
    if (form && [...drafts().keys()].some((name) => !refused.has(name) && !rows.get(name)?.typing)) submit();
  });

  // Rows are kept while the names stay the same, so that the caret stays where it is.
  function showFields(fields) {
    if (fields.map(({ name }) => name).join() !== [...rows.keys()].join()) {
      rows = new Map(fields.map(({ name }, index) => [name, newRow(name, index)]));
      list.replaceChildren(...[...rows.values()].map(({ whole }) => whole));
    }
    for (const field of fields) {
      const row = Object.assign(rows.get(field.name), { field });
      [row.unit.textContent, row.comment.textContent] = [field.unit, field.comment];
      if (!row.typing) showValue(row);
    }
    showProblems();
  }

  function showValue({ input, field }) {
    const value = drafts().get(field.name) ?? field.value;
    if (input.value !== value) input.value = value;
    input.toggleAttribute("data-draft", drafts().has(field.name));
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
    const row = { whole, input, unit, comment, problem, typing: false };
    input.addEventListener("focus", () => scheme.light({ name }));
    input.addEventListener("input", () => typed(row));
    input.addEventListener("blur", () => (scheme.light({}), finish(row)));
    input.addEventListener("keydown", (event) => key(event, row));
    return row;
  }

  function typed(row) {
    row.typing = true;
    setDraft(row.field.name, row.input.value);
    clearTimeout(timer);
    timer = setTimeout(() => row.input.value.trim() && submit(), TYPING);
  }

  function finish(row) {
    if (!row.typing) return;
    row.typing = false;
    clearTimeout(timer);
    submit().then(() => (endRun(), refresh()));
  }

  function key(event, row) {
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      const all = [...rows.values()];
      const next = (all[all.indexOf(row) + step] ?? row).input;
      finish(row);
      next.focus();
      next.select();
    } else if (event.key === "Escape") {
      row.typing = false;
      setDraft(row.field.name, undefined);
      showValue(row);
      showProblems();
    }
  }

  function setDraft(name, value) {
    const all = drafts();
    if (value === undefined) all.delete(name);
    else all.set(name, value);
    keep({ drafts: Object.fromEntries(all) });
    rows.get(name)?.input.toggleAttribute("data-draft", value !== undefined);
  }

  // All the drafts go together, because one may fit only with another.
  function submit() {
    return inTurn(async () => {
      const [{ name, text }, sent] = [work, drafts()];
      if (!sent.size) return;
      const answer = await attempt(() => ask("task/given", { name, text, typed: Object.fromEntries(sent) }));
      if (!answer || text !== work.text) return;
      refused = new Map(Object.entries(answer.problems));
      const accepted = [...sent.keys()].filter((one) => !refused.has(one));
      for (const one of accepted) if (drafts().get(one) === sent.get(one)) setDraft(one, undefined);
      if (answer.text !== text) changed = accepted.at(-1);
      change(answer.text, { by: "form", part: changed });
      showProblems();
    });
  }

  function showProblems() {
    for (const [name, { input, field, problem }] of rows) {
      const own = ({ line }) => line === field.line;
      const fault = opened.problem && (own(opened.problem) || name === blamed.name) ? opened.problem : null;
      const error = (drafts().has(name) && refused.get(name)) || fault;
      const told = error ?? (opened.problem ? null : opened.summary?.warnings.find(own));
      const fresh = problem.dataset.told !== JSON.stringify(told ?? null);
      problem.dataset.told = JSON.stringify(told ?? null);
      if (fresh) problem.replaceChildren(...(told ? explained(told, told === fault && !own(told)) : []));
      problem.className = error ? "problem error" : "problem warning";
      input.ariaInvalid = Boolean(error);
      if (told && fresh && input === document.activeElement) problem.scrollIntoView({ block: "nearest" });
    }
  }

  function explained({ cause, remedy, line }, elsewhere) {
    const words = [element("b", {}, cause), " ", remedy, " "];
    const onclick = () => showLine(line);
    return elsewhere && line ? [...words, element("button", { onclick }, say("editing.to_line", { line }))] : words;
  }

  on("text", (by) => {
    if (by !== "form") [changed, refused] = [null, new Map()];
    if (by === "history") for (const row of rows.values()) row.typing = false;
    if (by === "typing" && drafts().size) keep({ drafts: {} }); // they would overwrite what is typed in the text
    if (by !== "typing") refresh();
  });
  on("problem", () => {
    if (opened.problem?.cause !== blamed.cause) blamed = { cause: opened.problem?.cause, name: changed };
    showProblems();
    refresh();
  });
  refresh();
}
