// A dialog over the whole page. Esc or its cross closes it. A click outside calls `leave`, or else closes it.

import { element } from "./dom.js";
import { say } from "./words.js";

export function dialog(id, title, controls, body, leave) {
  const close = element("button", { "aria-label": say("workbench.close"), onclick: () => box.close() }, "×");
  const head = element("div", { class: "bar" }, element("h2", { class: "grow" }, title), controls, close);
  const box = element("dialog", { id, class: "task-dialog", "aria-label": title }, head, body);
  box.addEventListener("mousedown", (event) => event.target === box && (leave ? leave() : box.close()));
  document.body.append(box);
  return box;
}
