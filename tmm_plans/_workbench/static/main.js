// Puts the page together: its words, its parts, its tabs, and the task that it opens with.

import { startCheck } from "./check.js";
import { startConnection } from "./connection.js";
import { begin, current } from "./current.js";
import { element } from "./dom.js";
import { startDriver } from "./driver.js";
import { offerBack } from "./history.js";
import { startMessages } from "./messages.js";
import { startMotion } from "./motion.js";
import { startPhoto } from "./photo.js";
import { ask } from "./server.js";
import { startSheet } from "./sheet.js";
import { startSteps } from "./steps.js";
import { emit, keep, on, restore, work } from "./store.js";
import { startTask } from "./task.js";
import { learn, say } from "./words.js";

const LANGUAGES = { ru: "Русский", uk: "Українська", en: "English" };
const TABS = { motion: startMotion, steps: startSteps, sheet: startSheet, check: startCheck, photo: startPhoto };
const part = (id) => document.getElementById(id);

function languageChooser() {
  const options = Object.entries(LANGUAGES).map(([value, name]) =>
    element("option", { value, selected: value === work.language }, name),
  );
  const onchange = (event) => (keep({ language: event.target.value }), location.reload());
  return element("select", { id: "language", "aria-label": say("workbench.language"), onchange }, options);
}

function startTabs(root) {
  const fold = element("button", { id: "fold", onclick: () => foldTask(!work.folded) });
  const tabs = Object.keys(TABS).map((tab) =>
    element("button", { role: "tab", "aria-controls": tab, onclick: () => select(tab) }, say(`workbench.${tab}`)),
  );
  const title = element("span", { id: "title", class: "grow quiet" });
  root.append(fold, element("div", { role: "tablist" }, tabs), title);

  function foldTask(folded) {
    keep({ folded });
    part("task").hidden = folded;
    fold.textContent = folded ? "»" : "«";
    fold.title = fold.ariaLabel = say(folded ? "workbench.show_task" : "workbench.hide_task");
  }

  function select(tab) {
    keep({ tab });
    for (const button of tabs) {
      const own = button.getAttribute("aria-controls");
      [button.ariaSelected, part(own).hidden] = [own === tab, own !== tab];
    }
    emit("tab");
  }

  // A task with no linkage opens on its sheets.
  on("task", () => {
    title.textContent = current.summary?.title ?? "";
    document.title = `${current.summary?.title || current.name} – tmm-plans`;
    if (current.summary && !current.summary.slider && work.tab === "motion") select("sheet");
  });
  on("show", select);
  foldTask(Boolean(work.folded));
  select(work.tab in TABS ? work.tab : "motion");
}

const start = await ask("start");
const earlier = restore(start);
document.documentElement.lang = work.language;
learn(await ask("words"));
startMessages();
startDriver(part("driver"));
part("driver").append(languageChooser());
startTask(part("task"));
for (const [tab, startTab] of Object.entries(TABS)) startTab(part(tab));
startTabs(part("tabs"));
if (earlier) offerBack(earlier);
startConnection(start);
await begin();
