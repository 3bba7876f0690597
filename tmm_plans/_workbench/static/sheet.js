// The sheet, to look over and to download with its note.

import { element } from "./dom.js";
import { attempt, tell } from "./messages.js";
import { ask, download, latest } from "./server.js";
import { on, opened, stem, work } from "./store.js";
import { Viewport } from "./viewport.js";
import { say } from "./words.js";

export function startSheet(root) {
  let pages = [];
  let warnings = [];
  let shown = null;
  const image = element("img", { alt: say("workbench.sheet"), draggable: "false", hidden: true });
  const viewport = new Viewport(image);
  const chooser = element("select", { hidden: true, onchange: show });
  const names = { pdf: "PDF", tiles: say("workbench.tiles"), dxf: "DXF", svg: "SVG", docx: say("workbench.note") };
  const files = Object.entries(names).map(([format, name]) => {
    const save = () => download("sheet/file", { ...opened.task, format }, stem() + (format === "tiles" ? "-A4" : ""));
    return element("button", { "data-format": format, onclick: () => attempt(save, root) }, name);
  });
  const gap = element("span", { class: "grow" });
  const bar = element("div", { class: "bar" }, viewport.buttons(), chooser, gap, say("workbench.download"), files);
  root.append(bar, viewport.root);

  const draw = latest(async () => {
    const { task } = opened;
    if (work.tab !== "sheet" || !task) return;
    if (task !== shown) {
      const answer = await attempt(() => ask("sheet", task), root);
      if (!answer) return;
      [{ pages, warnings }, shown] = [answer, task];
      const titles = pages.map((_, index) => say("workbench.page", { number: index + 1 }));
      chooser.replaceChildren(...titles.map((title) => element("option", {}, title)));
      chooser.hidden = pages.length < 2;
      show();
    }
    if (work.tab === "sheet") tell(warnings, "warning");
  });

  function show() {
    const { svg, width, height } = pages[chooser.selectedIndex];
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    image.hidden = false;
    viewport.hold(width, height);
  }

  on("task", draw);
  on("tab", draw);
}
