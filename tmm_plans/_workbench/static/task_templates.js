// The dialog of templates, each with its picture.

import { element } from "./dom.js";
import { attempt } from "./messages.js";
import { address, ask } from "./server.js";
import { dialog } from "./task_dialog.js";
import { say } from "./words.js";

// Gives the function that opens the dialog.
export function templateChooser(pick) {
  const words = say("editing.search");
  const search = element("input", { type: "text", placeholder: words, "aria-label": words, oninput: narrow });
  const cards = element("div", { class: "cards" });
  const none = element("p", { class: "quiet", hidden: true }, say("editing.none_found"));
  const box = dialog("template-dialog", say("editing.choose"), search, element("div", { class: "body" }, cards, none));
  const shown = () => [...cards.children].filter((card) => !card.hidden);

  function card({ name, title, about, links, sheets }) {
    const count = links ? say("editing.links", { count: links }) : say("editing.no_links");
    const picture = links > 0 && element("img", { src: address("templates/picture", { name }), alt: "" });
    return element(
      "button",
      { "data-template": name, title: about, onclick: () => (box.close(), pick(name)) },
      element("span", { class: "thumbnail" }, picture),
      element("span", {}, title || name),
      element("small", { class: "quiet" }, count),
      sheets > 1 && element("small", { class: "quiet" }, say("editing.sheets", { count: sheets })),
    );
  }

  // A word's last letter is let go, since in Russian and Ukrainian it changes with the case.
  function narrow() {
    const folded = (text) => text.toLowerCase().replaceAll("ё", "е");
    const stems = folded(search.value).split(/\s+/).map((word) => (word.length > 5 ? word.slice(0, -1) : word));
    for (const one of cards.children) {
      const text = folded(`${one.dataset.template} ${one.title} ${one.children[1].textContent}`);
      one.hidden = !stems.every((stem) => text.includes(stem));
    }
    none.hidden = shown().length > 0;
  }

  box.addEventListener("keydown", (event) => {
    const list = shown();
    const row = list.filter((one) => one.offsetTop === list[0].offsetTop).length;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }[event.key];
    if (event.target === search && ["ArrowDown", "Enter"].includes(event.key)) list[0]?.focus();
    else if (step && list.includes(event.target)) list[list.indexOf(event.target) + step]?.focus();
    else return;
    event.preventDefault();
  });

  return async () => {
    if (!cards.children.length) {
      const answer = await attempt(() => ask("templates"));
      if (!answer) return;
      cards.replaceChildren(...answer.templates.map(card));
    }
    search.value = "";
    narrow();
    if (!box.open) box.showModal();
  };
}
