// A dialog over the whole page. Esc, its cross, or a click outside closes it.

import { element } from "./dom.js";
import { say } from "./words.js";

export function dialog(id, title, controls, body) {
  const close = element("button", { "aria-label": say("workbench.close"), onclick: () => box.close() }, "×");
  const head = element("div", { class: "bar" }, element("h2", { class: "grow" }, title), controls, close);
  const box = element("dialog", { id, class: "task-dialog", "aria-label": title }, head, body);
  box.addEventListener("mousedown", (event) => event.target === box && box.close());
  document.body.append(box);
  return box;
}
