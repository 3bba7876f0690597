// The third stage: the marking, over the picture and beside it, and the files that it can be saved as.

import { current } from "./current.js";
import { element, lettering, saveFile, svgElement } from "./dom.js";
import { attempt } from "./messages.js";
import { markedPicture } from "./photo_export.js";
import { askAbout, sendAbout } from "./photo_files.js";
import { COLOURS, SIGNS, cross, labeller, ring, stroke } from "./photo_shapes.js";
import { change, draftOf, flatRequest, paper, picture, planOf, planTitle, plansOfTask } from "./photo_work.js";
import { readyTask } from "./saving.js";
import { Problem } from "./server.js";
import { say } from "./words.js";

export function markingStage({ board, act }) {
  let marking;
  let kinds;
  let marked = null; // the task that `marking` is by
  const panel = element("div", { id: "photo-marking" });
  const request = () => ({ ...flatRequest(), ...current.drawn, plans: plansOfTask(kinds) });
  const stem = () => picture().file.replace(/\.\w+$/, "") + (picture().page ? `-${picture().page + 1}` : "");
  const isUnsure = ({ status }) => status === "unsure";
  const isOff = ({ status, expected }) => expected && status !== "ok" && status !== "unsure";
  const button = (id, onclick, more) => element("button", { id: `photo-${id}`, onclick, ...more }, say(`photo.${id}`));
  const trace = (chosen, draft = null) => act(() => change({ stage: "points", chosen, draft }));

  // The marking is first brought up to date with the task on the screen.
  async function markAgain() {
    let task;
    do {
      task = await readyTask();
      if (task !== marked) await act(() => {});
    } while (task !== current.drawn);
    if (task !== marked) throw new Problem(say("workbench.not_saved.unmarked"));
  }

  async function saveTable() {
    await markAgain();
    saveFile(await (await sendAbout("table", request())).blob(), `${stem()}.csv`);
  }

  async function savePicture() {
    await markAgain();
    const lines = [marking.summary, ...marking.errors.map(({ message }) => message), ...marking.unjudged];
    const due = marking.plans.flatMap(({ points }) => points.filter(isOff).map(({ expected }) => expected));
    const blob = await markedPicture(board, shapes, due, due.length ? [...lines, say("photo.legend")] : lines);
    saveFile(blob, `${stem()}-${say("photo.marked")}.jpg`);
  }

  function shapes(unit) {
    const points = marking.plans.flatMap((plan) => plan.points).filter(({ at }) => at);
    const label = labeller(unit, points.flatMap((point) => (isOff(point) ? [point.at, point.expected] : [point.at])));
    const given = points.map(({ item, name, at, status }) => {
      const parts = [ring(at, COLOURS[status], unit), label(at, name, COLOURS[status], SIGNS[status])];
      return svgElement("g", { "data-item": item, "data-status": status, "data-at": at }, ...parts);
    });
    const due = points.filter(isOff).map(({ item, name, at, expected, status }) => {
      const opacity = status === "wrong" ? 1 : 0.6;
      const way = stroke(`M${at}L${expected}`, COLOURS[status], unit, true);
      const parts = [way, cross(expected, COLOURS.placed, unit), label(expected, name, COLOURS.placed)];
      return svgElement("g", { "data-expected": item, "data-at": expected, opacity }, ...parts);
    });
    const isWrong = (mark) => mark.dataset.status === "wrong";
    return [due, given.sort((one, other) => isWrong(one) - isWrong(other))]; // a red ring lies over any other
  }

  function listed(plan) {
    const rows = plan.points.map(({ item, name, status, off }, number) => {
      const onclick = () => takeUp(plan, item);
      const verdict = say(number || status !== "ok" ? `photo.status.${status}` : "photo.pole");
      const cells = [
        element("span", { class: "symbol" }, lettering(name)),
        element("span", { class: "grow" }, verdict),
        number > 0 && off && element("span", { title: say("photo.off") }, `${off} ${say("workbench.mm")}`),
      ];
      return element("button", { class: `row ${status}`, "data-item": item, title: say("photo.edit"), onclick }, cells);
    });
    return element("div", { "data-plan": plan.key }, element("h3", {}, planTitle(kinds, plan)), rows);
  }

  function takeUp({ key, position }, item) {
    trace({ key, position }, draftOf(planOf({ key, position }), item));
  }

  function anotherPlan() {
    const { position } = paper().chosen;
    const done = (key) => marking.plans.some((plan) => plan.key === key && plan.position === position);
    trace({ position, key: (kinds.find(({ key }) => !done(key)) ?? kinds[0]).key });
  }

  function mistake({ cause, message }, number) {
    const [width, height] = paper().rectangle.size;
    // A wrong size of sheet, or a picture on its head, looks exactly like one of these mistakes.
    const doubt = !number && say("photo.doubt")[cause] && say(`photo.doubt.${cause}`, { width, height });
    const text = message.split(/_(\w+)/).map((part, odd) => (odd % 2 ? element("sub", {}, part) : part));
    return element("li", { "data-cause": cause }, text, doubt && element("p", { class: "quiet" }, doubt));
  }

  async function enter(_, offered) {
    const task = current.drawn;
    [kinds, marked] = [offered, null];
    try {
      marking = await askAbout("mark", request());
    } catch (problem) {
      panel.replaceChildren(); // an earlier marking would pass for this one
      throw problem;
    }
    marked = task;
    const points = marking.plans.flatMap((plan) => plan.points);
    const absent = points.filter(({ status }) => status === "absent").length;
    const notes = [...(absent ? [say("photo.absent", { count: absent })] : []), ...marking.unjudged];
    const unsure = marking.plans.find((plan) => plan.points.some(isUnsure));
    const lookAgain = () => takeUp(unsure, unsure.points.find(isUnsure).item);
    panel.replaceChildren(
      element("p", { id: "photo-verdict", class: marking.verdict, role: "status" }, marking.summary),
      element("ol", {}, marking.errors.map(mistake)),
      ...(unsure ? [button("look_again", lookAgain, { class: "primary" })] : []),
      ...(points.some(isOff) ? [element("p", { class: "quiet" }, say("photo.legend"))] : []),
      ...notes.map((note) => element("p", { class: "quiet" }, note)),
      ...marking.plans.map(listed),
      element(
        "footer",
        { class: "row" },
        button("another", anotherPlan),
        button("save_table", () => attempt(saveTable)),
        button("save_picture", () => attempt(savePicture)),
      ),
    );
    board.closeOn(points.flatMap(({ at, expected, status }) => [at, status === "wrong" && expected]).filter(Boolean));
    board.draw({ shapes });
  }

  return { panel, enter };
}
