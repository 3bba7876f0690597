// The scheme with its dimensions, on which a given name or a group is lit, and the buttons that flip an assembly.

import { drawing, element, svgElement } from "./dom.js";
import { attempt } from "./messages.js";
import { Problem, ask, latest } from "./server.js";
import { on, opened, work } from "./store.js";
import { dialog } from "./task_dialog.js";
import { change, inTurn } from "./task_history.js";
import { say } from "./words.js";

const ARROWS = { up: "↑", down: "↓", left: "←", right: "→" };

// `focusField` is called with the name of a dimension that is clicked.
export function startScheme(root, focusField) {
  const picture = element("div", { id: "scheme", class: "picture", role: "img", "aria-label": say("editing.scheme") });
  const large = element("div", { class: "picture" });
  const box = dialog("scheme-dialog", say("editing.scheme"), null, large);
  const title = say("editing.enlarge");
  const more = element("button", { id: "enlarge", title, "aria-label": title, onclick: enlarge }, "⤢");
  const frame = element("div", { class: "scheme" }, picture, more);
  const flips = element("div", { id: "assemblies", class: "bar", hidden: true });
  root.append(frame, flips);
  const glow = svgElement("g", { class: "glow" });
  let scheme = null;
  let lit = {};

  const draw = latest(async () => {
    try {
      scheme = await ask("task/scheme", opened.task);
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      scheme = null; // a task may have no linkage, and any other trouble is told over the main picture
    }
    showFrame();
    if (!scheme) return;
    const svg = drawing(scheme.svg);
    scheme.groups = [...svg.querySelectorAll(":scope > g")];
    for (const [name, [first]] of Object.entries(scheme.givens)) {
      const group = scheme.groups[first];
      if (group?.dataset.view === "dimension") group.addEventListener("click", () => focusField(name));
    }
    svg.querySelector("rect").after(glow);
    picture.replaceChildren(svg);
    light(lit);
  });

  // The last good scheme stays while its task has an error, but would mislead beside the form of another file.
  function showFrame() {
    frame.hidden = !scheme || opened.task.name !== work.name;
  }

  // What is lit is drawn again underneath, in a wide marker.
  function light(what) {
    lit = what;
    if (!scheme) return;
    const named = Object.hasOwn(scheme.givens, what.name) ? scheme.givens[what.name] : [];
    const groups = (what.links?.map((link) => scheme.links[link]) ?? named).map((number) => scheme.groups[number]);
    glow.replaceChildren(...groups.filter(Boolean).map((group) => group.cloneNode(true)));
  }

  async function enlarge() {
    const answer = await attempt(() => ask("task/scheme", { ...opened.task, large: true }));
    if (!answer) return;
    large.replaceChildren(drawing(answer.svg));
    if (!box.open) box.showModal();
  }

  function showGroups(groups) {
    const focused = flips.contains(document.activeElement) && document.activeElement.id;
    const undecided = groups.some(({ ways }) => !ways.some(({ chosen }) => chosen));
    const label = element("span", {}, say(undecided ? "editing.undecided" : "editing.assembly"));
    flips.replaceChildren(label, ...groups.map(pair));
    flips.hidden = !groups.length;
    flips.classList.toggle("undecided", undecided);
    if (focused) document.getElementById(focused)?.focus();
    else if (lit.links) light({});
  }

  function pair({ name: group, links, point, ways }) {
    const [enter, leave] = [() => light({ links }), () => light({})];
    const buttons = ways.map(({ way, chosen }) => {
      const words = ARROWS[way]
        ? say("editing.assemble", { group, point, way: say(`editing.${way}`) })
        : say("editing.assemble_numbered", { group, way, count: ways.length });
      const said = { id: `flip-${group}-${way}`, title: words, "aria-label": words, "aria-pressed": `${chosen}` };
      const listeners = { onclick: () => flip(group, way), onfocus: enter, onblur: leave };
      return element("button", { ...said, ...listeners }, ARROWS[way] ? `${point} ${ARROWS[way]}` : way);
    });
    return element("span", { class: "pair" }, buttons);
  }

  on("task", draw);
  on("problem", () => opened.problem && showFrame());
  return { light, showGroups };
}

function flip(group, way) {
  inTurn(async () => {
    const { name, text } = work;
    const answer = await attempt(() => ask("task/assembly", { name, text, group, way }));
    if (answer && text === work.text) change(answer.text, { by: "flip" });
  });
}
