// The dialog of what an assignment fixes besides its numbers: the crank's sense, the positions and the title block.

import { element } from "./dom.js";
import { attempt } from "./messages.js";
import { ask } from "./server.js";
import { work } from "./store.js";
import { dialog } from "./task_dialog.js";
import { change, inTurn } from "./task_history.js";
import { say } from "./words.js";

// Gives the function that opens the dialog.
export function settingsEditor() {
  const rows = element("div", { class: "body" });
  const apply = element("button", { class: "primary" }, say("editing.apply"));
  const form = element("form", { onsubmit: submit }, rows, element("div", { class: "bar" }, apply));
  const box = dialog("settings-dialog", say("editing.settings_title"), null, form);
  const request = (more) => attempt(() => ask("task/settings", { name: work.name, text: work.text, ...more }));

  function row({ name, value }) {
    const ways = ["cw", "ccw"].map((way) => element("option", { value: way }, say(`editing.${way}`)));
    const input = name === "sense" ? element("select", { name }, ways) : element("input", { name, type: "text" });
    input.value = value;
    const hint = name === "positions" && element("small", { class: "quiet" }, say("editing.positions_hint"));
    const problem = element("small", { class: "error", role: "alert", hidden: true });
    return [
      name === "designation" && element("h3", {}, say("editing.title_block")),
      element("label", {}, element("span", {}, say(`editing.set_${name}`)), input, hint, problem),
    ].filter(Boolean);
  }

  // What can stand in the task goes there at once, so that closing the dialog after a refusal loses nothing else.
  function submit(event) {
    event.preventDefault();
    inTurn(async () => {
      const answer = await request({ typed: Object.fromEntries(new FormData(form)) });
      if (!answer) return box.close();
      change(answer.text, { by: "settings" });
      for (const input of rows.querySelectorAll("[name]")) {
        const [told, place] = [answer.problems[input.name], input.parentNode.lastChild];
        place.replaceChildren(...(told ? [element("b", {}, told.cause), " ", told.remedy] : []));
        [place.hidden, input.ariaInvalid] = [!told, Boolean(told)];
      }
      const refused = rows.querySelector("[aria-invalid=true]");
      if (refused) refused.focus();
      else box.close();
    });
  }

  return () =>
    inTurn(async () => {
      const answer = await request({ typed: {} });
      if (!answer) return;
      rows.replaceChildren(...answer.fields.flatMap(row));
      if (!box.open) box.showModal();
      rows.querySelector("[name]").focus();
    });
}
