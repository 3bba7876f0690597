// The sheets, to look over and to download with their note.

import { current } from "./current.js";
import { element } from "./dom.js";
import { follower } from "./follower.js";
import { report } from "./messages.js";
import { download } from "./saving.js";
import { keep, on, work } from "./store.js";
import { Viewport } from "./viewport.js";
import { say } from "./words.js";

export function startSheet(root) {
  let leaves = []; // the pages, and in its place among them each sheet that cannot be drawn
  let drawn = null; // {text, warnings, missing}
  const image = element("img", { alt: say("workbench.sheet"), draggable: "false", hidden: true });
  const viewport = new Viewport(image);
  const absence = element("p", { id: "no-sheet", class: "absence", hidden: true });
  const onchange = () => (keep({ page: chooser.selectedIndex }), showLeaf());
  const chooser = element("select", { hidden: true, "aria-label": say("workbench.sheet"), onchange });
  const names = { pdf: "PDF", tiles: say("workbench.tiles"), dxf: "DXF", svg: "SVG", docx: say("workbench.note") };
  const files = Object.entries(names).map(([format, name]) =>
    element("button", { "data-format": format, onclick: () => download("sheet/file", () => file(format), root) }, name),
  );
  const partial = element("input", { id: "partial", type: "checkbox" });
  const partialWords = element("span");
  const partialBar = element("div", { class: "bar", hidden: true }, element("label", {}, partial, partialWords));
  const gap = element("span", { class: "grow" });
  const bar = element("div", { class: "bar" }, viewport.buttons(), chooser, gap, say("workbench.download"), files);
  viewport.root.append(absence);
  root.append(bar, partialBar, viewport.root);

  // Sheets are left out only if the user has ticked the box for this very task, and then the file's name says so.
  function file(format) {
    const leftOut = partial.checked && format !== "docx" && isOfTask() ? drawn.missing.map(({ sheet }) => sheet) : [];
    let ending = format === "tiles" ? "-A4" : "";
    if (leftOut.length) ending += `-${say("workbench.without", { sheets: leftOut.join("-") })}`;
    return { format, partial: leftOut.length > 0, ending };
  }

  function isOfTask() {
    return drawn !== null && drawn.text === current.drawn?.text;
  }

  function show({ pages, warnings, missing }, { text }) {
    drawn = { text, warnings, missing };
    leaves = [...pages];
    for (const one of missing.toReversed()) leaves.splice(one.index, 0, one);
    const title = ({ sheet }, index) =>
      sheet ? say("workbench.faulty_page", { sheet }) : say("workbench.page", { number: index + 1 });
    chooser.replaceChildren(...leaves.map((leaf, index) => element("option", {}, title(leaf, index))));
    chooser.selectedIndex = Math.min(work.page ?? 0, leaves.length - 1);
    chooser.hidden = leaves.length < 2;
    partial.checked = false;
    partialWords.textContent = say("workbench.partial", { sheets: missing.map(({ sheet }) => sheet).join(", ") });
    partialBar.hidden = !missing.length || !pages.length;
    showLeaf();
    showProblems();
  }

  function clear() {
    [leaves, drawn] = [[], null];
    for (const part of [image, chooser, absence, partialBar]) part.hidden = true;
    showProblems();
  }

  function showLeaf() {
    const { svg, width, height, sheet } = leaves[chooser.selectedIndex] ?? {};
    [image.hidden, absence.hidden] = [!svg, Boolean(svg)];
    absence.textContent = sheet ? say("workbench.missing_sheet", { sheet }) : say("workbench.only_note");
    if (!svg) return;
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    viewport.hold(width, height);
  }

  function showProblems() {
    const { warnings, missing } = isOfTask() ? drawn : { warnings: [], missing: [] };
    report("sheet", "faults", missing.flatMap(({ problems }) => problems));
    report("sheet", "warnings", warnings);
  }

  const wanted = () => ({ partial: true });
  follower({ path: "sheet", tab: "sheet", picture: viewport.root, busy: root, wanted, show, clear });
  on("task", showProblems);
}
