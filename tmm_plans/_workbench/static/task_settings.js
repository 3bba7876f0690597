// The dialog of what an assignment fixes besides its numbers: the crank's sense, the positions, the loads' strokes and
// directions, and the title block. The program words all of it as it is seen on the screen.

import { inTurn } from "./current.js";
import { element } from "./dom.js";
import { change } from "./history.js";
import { attempt, coded } from "./messages.js";
import { Problem, ask } from "./server.js";
import { work } from "./store.js";
import { dialog } from "./task_dialog.js";
import { say } from "./words.js";

// Gives the function that opens the dialog.
export function settingsEditor() {
  const rows = element("div", { class: "body" });
  const failure = element("small", { class: "error grow", role: "alert", hidden: true });
  const apply = element("button", { class: "primary" }, say("editing.apply"));
  const onsubmit = (event) => (event.preventDefault(), submit());
  const form = element("form", { onsubmit }, rows, element("div", { class: "bar" }, failure, apply));
  // A click outside applies what was typed, as leaving a field of the form does.
  const box = dialog("settings-dialog", say("editing.settings_title"), null, form, submit);
  const request = (typed) => ask("task/settings", { name: work.name, text: work.text, typed });
  let applied = {};
  let shownFor = ""; // the task's name, and the choices that were offered for it

  // Only what the user has changed is sent, so that nothing is put back that another tab has changed meanwhile.
  function submit() {
    inTurn(async () => {
      const typed = Object.fromEntries([...new FormData(form)].filter(([name, value]) => value !== applied[name]));
      if (!Object.keys(typed).length) return box.close();
      try {
        const now = await request({});
        if (offerOf(now) === shownFor) await take(typed);
        else showAgain(now, typed);
      } catch (problem) {
        if (!(problem instanceof Problem)) throw problem;
        showProblem(failure, problem);
      }
    });
  }

  // What can stand in the task goes there at once, so that closing the dialog after a refusal loses nothing else.
  async function take(typed) {
    const { text } = work;
    const answer = await request(typed);
    if (text !== work.text) return take(typed);
    change(answer.text, { by: "settings" });
    showProblem(failure, null);
    for (const input of rows.querySelectorAll("[name]")) {
      const problem = answer.problems[input.name];
      showProblem(input.closest("label").lastChild, problem);
      input.ariaInvalid = Boolean(problem);
      if (input.name in typed && !problem) applied[input.name] = typed[input.name];
    }
    const refused = rows.querySelector("[aria-invalid=true]");
    if (refused) refused.focus();
    else box.close();
  }

  function show(answer) {
    shownFor = offerOf(answer);
    applied = Object.fromEntries(answer.fields.map(({ name, value }) => [name, value]));
    rows.replaceChildren(...answer.fields.flatMap(row));
    showProblem(failure, null);
  }

  // Another tab has put a different machine in the task's place. Strokes and directions were chosen for the old one.
  function showAgain(answer, typed) {
    show(answer);
    const titleBlock = answer.fields.slice(answer.fields.findLastIndex(({ heading }) => heading));
    for (const { name } of titleBlock) if (name in typed) form.elements[name].value = typed[name];
    showProblem(failure, { cause: say("editing.settings_stale.cause"), remedy: say("editing.settings_stale.remedy") });
  }

  return () =>
    inTurn(async () => {
      const answer = await attempt(() => request({}));
      if (!answer) return;
      show(answer);
      if (!box.open) box.showModal();
      rows.querySelector("[name]").focus();
    });
}

function offerOf(answer) {
  return JSON.stringify([work.name, answer.fields.map(({ name, heading, label }) => [name, heading, label])]);
}

function row(field) {
  const { heading, label, hint } = field;
  const problem = element("small", { class: "error", role: "alert", hidden: true });
  const help = hint ? element("small", { class: "quiet" }, hint) : null;
  const line = element("label", {}, element("span", {}, label), control(field), help, problem);
  return heading ? [element("h3", {}, heading), line] : [line];
}

function control({ name, value, kind, options }) {
  const choices = options.map(([own, words]) => element("option", { value: own }, words));
  if (kind === "choice") return Object.assign(element("select", { name }, choices), { value });
  const input = element("input", { name, value, type: "text", readonly: kind === "fixed" });
  if (kind !== "angle") return input;
  // An angle may be picked by its word, or typed.
  const other = element("option", { value: "", hidden: true }, say("editing.at_angle"));
  const words = element("select", { "data-for": name, "aria-label": say("editing.set_direction") }, other, choices);
  const showWord = () => (words.value = options.some(([own]) => own === input.value) ? input.value : "");
  words.addEventListener("change", () => (input.value = words.value));
  input.addEventListener("input", showWord);
  showWord();
  return element("span", { class: "angle" }, words, input, "°");
}

function showProblem(place, problem) {
  place.replaceChildren(...(problem ? [element("b", {}, coded(problem.cause)), " ", ...coded(problem.remedy)] : []));
  place.hidden = !problem;
}
