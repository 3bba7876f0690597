// The first stage: which way up the picture is, and the corners and size of a rectangle in it.

import { element, svgElement } from "./dom.js";
import { askAbout } from "./photo_files.js";
import { COLOURS, ring, stroke } from "./photo_shapes.js";
import { change, choosePicture, paper, picture, viewRequest } from "./photo_work.js";
import { say } from "./words.js";

// Clockwise, by quarters.
export async function turnPicture(by) {
  const { corners } = await askAbout("turn", { ...viewRequest(), by, corners: paper().corners });
  const { turn, size } = paper();
  change({ corners, turn: (turn + by + 4) % 4, size: size && by % 2 ? [...size].reverse() : size, upright: false });
}

export function cornersStage({ board, choices, act, go }) {
  let view;
  let active = null;
  const button = (id, onclick, sign) =>
    element("button", { id: `photo-${id}`, title: sign && say(`photo.${id}`), onclick }, sign ?? say(`photo.${id}`));
  const pages = element("input", { id: "photo-page", type: "number", min: 1, onchange: () => act(openPage) });
  const pageCount = element("span");
  const pager = element("label", { class: "row" }, say("photo.page"), pages, pageCount);
  const advice = element("p", { id: "photo-advice", role: "status" });
  const group = (kind) =>
    element(
      "optgroup",
      { label: say(`photo.${kind}`) },
      choices[kind].map(({ name, size: [width, height] }) => {
        const text = say(`photo.${kind}_option`, { name, width, height });
        return element("option", { value: `${width},${height}` }, text);
      }),
    );
  const presets = element(
    "select",
    { id: "photo-preset", "aria-label": say("photo.size"), onchange: choosePreset },
    element("option", { value: "", hidden: true }, say("photo.choose_size")),
    group("sheets"),
    group("frames"),
    element("option", { value: "other" }, say("photo.other")),
  );
  const sides = ["width", "height"].map((side) =>
    element("input", { id: `photo-${side}`, type: "text", "aria-label": say(`photo.${side}`), oninput: typeSize }),
  );
  const again = button("propose_corners", () => setCorners(view.corners));
  const next = element("button", { id: "photo-flatten", class: "primary", onclick: confirm }, say("photo.flatten"));
  const turners = [["turn_left", -1, "↺"], ["turn_right", 1, "↻"]].map(([id, by, sign]) =>
    button(id, () => act(() => turnPicture(by)), sign),
  );
  const panel = element(
    "div",
    {},
    pager,
    element("div", { class: "row" }, turners, element("span", { class: "quiet" }, say("photo.upright"))),
    advice,
    element("div", { class: "row" }, button("clear_corners", () => setCorners([])), again),
    presets,
    element("div", { class: "row" }, sides[0], "×", sides[1], say("workbench.mm"), next),
  );

  function confirm() {
    go("points");
  }

  async function openPage() {
    const page = Math.max(1, Math.min(view.pages, Math.round(pages.value) || 1)) - 1;
    pages.value = picture().page + 1;
    await askAbout("view", { ...picture(), page, turn: 0 });
    choosePicture({ ...picture(), page });
    change({ stage: "corners" });
  }

  function setCorners(corners) {
    active = null;
    change({ corners: [...corners], byUser: corners !== view.corners });
    show();
    board.focus();
  }

  function choosePreset() {
    if (presets.value === "other") return sides[0].select();
    change({ size: presets.value.split(",").map(Number) });
    showSize();
  }

  function typeSize() {
    const size = sides.map((side) => Number(side.value.replace(",", ".")));
    change({ size: size.every((side) => side > 0 && side < 1e6) ? size : null });
    showPreset();
  }

  function showSize() {
    sides.forEach((side, axis) => (side.value = paper().size?.[axis] ?? ""));
    showPreset();
  }

  function showPreset() {
    presets.value = String(paper().size ?? "");
    if (presets.selectedIndex < 0) presets.value = "other";
  }

  function show() {
    const { corners, byUser } = paper();
    const unfound = view.found === "none" && !corners.length;
    const state = unfound ? "none" : corners.length < 4 ? "click" : byUser ? "placed" : view.found;
    advice.dataset.state = state;
    advice.textContent = say(`photo.corners.${state}`, { count: 4 - corners.length });
    again.hidden = view.found === "none" || !byUser;
    board.draw(tool);
  }

  const tool = {
    confirm,
    active: () => paper().corners[active],
    handles: () => [...paper().corners.entries()],
    grab: (number) => (active = number),
    move(at) {
      paper().corners[active] = at;
      paper().byUser = true;
      show();
    },
    pick(at, handle) {
      const free = paper().corners.length;
      active = handle ?? (free < 4 ? free : null);
      if (active === free) tool.move(at);
    },
    shapes(unit) {
      const { corners } = paper();
      // They may be clicked in any order, so the outline goes round their middle.
      const middle = [0, 1].map((axis) => corners.reduce((sum, at) => sum + at[axis], 0) / corners.length);
      const bearing = ([x, y]) => Math.atan2(y - middle[1], x - middle[0]);
      const outline = [...corners].sort((one, other) => bearing(one) - bearing(other));
      const handle = (at, number) =>
        svgElement("g", { "data-corner": at }, ring(at, number === active ? COLOURS.active : COLOURS.placed, unit, 9));
      return [corners.length === 4 ? stroke(`M${outline.join("L")}Z`, COLOURS.placed, unit) : [], corners.map(handle)];
    },
  };

  function enter(shown) {
    [view, active] = [shown, null];
    if (!paper().corners) change({ corners: [...view.corners], size: view.size });
    [pager.hidden, pages.max, pages.value] = [view.pages < 2, view.pages, picture().page + 1];
    pageCount.textContent = say("photo.of_pages", view);
    showSize();
    show();
  }

  return { panel, enter };
}
