// The third stage: the marking, over the picture and beside it, and the files that it can be saved as.

import { current } from "./current.js";
import { element, lettering, saveFile, svgElement } from "./dom.js";
import { attempt } from "./messages.js";
import { turnPicture } from "./photo_corners.js";
import { markedPicture } from "./photo_export.js";
import { askAbout, sendAbout } from "./photo_files.js";
import { COLOURS, SIGNS, arrow, cross, halfway, labeller, ring, stroke } from "./photo_shapes.js";
import {
  change, clearPlan, draftOf, flatRequest, paper, picture, planOf, planTitle, plansOfTask,
} from "./photo_work.js";
import { readyTask } from "./saving.js";
import { Problem } from "./server.js";
import { say } from "./words.js";

export function markingStage({ board, act, go, flatten }) {
  let marking;
  let kinds;
  let marked = null; // the task that `marking` is by
  const panel = element("div", { id: "photo-marking" });
  const request = () => ({ ...flatRequest(), ...current.drawn, plans: plansOfTask(kinds), upright: paper().upright });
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
    const lines = [
      [marking.summary, ...marking.extent].join(" "),
      ...marking.errors.map(({ message }) => message),
      ...(marking.turn.doubt ? [say(`photo.turn_doubt.${marking.turn.doubt}`)] : []),
      ...[...marking.shortfalls, ...marking.footnotes].map((section) => section.flat().join(" ")),
    ];
    const due = marking.plans.flatMap(({ points }) => points.filter(isOff).map(({ expected }) => expected));
    const blob = await markedPicture(board, shapes, due, due.length ? [...lines, say("photo.legend")] : lines);
    saveFile(blob, `${stem()}-${say("photo.marked")}.jpg`);
  }

  function shapes(unit) {
    const points = marking.plans.flatMap((plan) => plan.points).filter(({ at }) => at);
    const middles = points.filter(({ tail }) => tail).map(({ tail, at }) => halfway(tail, at));
    const rings = points.flatMap((point) => (isOff(point) ? [point.at, point.expected] : [point.at]));
    const label = labeller(unit, [...rings, ...middles]);
    const given = points.map(({ item, name, at, tail, status }) => {
      const [colour, middle] = [COLOURS[status], tail ? halfway(tail, at) : at];
      const shape = tail ? arrow(tail, at, colour, unit) : ring(at, colour, unit);
      const parts = [shape, label(middle, name, colour, SIGNS[status])];
      return svgElement("g", { "data-item": item, "data-status": status, "data-at": at }, ...parts);
    });
    const due = points.filter(isOff).map(({ item, name, at, tail, expected, status }) => {
      const opacity = status === "wrong" ? 1 : 0.6;
      const way = stroke(`M${tail ?? at}L${expected}`, tail ? COLOURS.placed : COLOURS[status], unit, true);
      const parts = [way, cross(expected, COLOURS.placed, unit), label(expected, name, COLOURS.placed)];
      return svgElement("g", { "data-expected": item, "data-at": expected, opacity }, ...parts);
    });
    const isWrong = (mark) => mark.dataset.status === "wrong";
    return [due, given.sort((one, other) => isWrong(one) - isWrong(other))]; // a red ring lies over any other
  }

  function listed(plan) {
    const rows = plan.points.map(({ item, name, tail, status, off }, number) => {
      const [onclick, isPole] = [() => takeUp(plan, item), !number && !tail];
      const verdict = say(!isPole || status !== "ok" ? `photo.status.${status}` : "photo.pole");
      const cells = [
        element("span", { class: "symbol" }, lettering(name)),
        element("span", { class: "grow" }, verdict),
        !isPole && off && element("span", { title: say("photo.off") }, `${off} ${say("workbench.mm")}`),
      ];
      return element("button", { class: `row ${status}`, "data-item": item, title: say("photo.edit"), onclick }, cells);
    });
    return element("div", { "data-plan": plan.key }, element("h3", {}, planTitle(kinds, plan)), rows);
  }

  function unmarked(plan) {
    const { key, position, reason } = plan;
    const actions = { resume: () => trace({ key, position }), remove: () => act(() => clearPlan(planOf(plan))) };
    const choices = Object.entries(actions).map(([name, onclick]) =>
      element("button", { "data-choice": name, onclick }, say(`photo.unmarked.${name}`)),
    );
    const text = say(`photo.unmarked.${reason}`, { title: planTitle(kinds, plan) });
    return question({ "data-unmarked": key }, text, choices);
  }

  function turnQuestion() {
    const { quarters, doubt } = marking.turn;
    const turner = (id, by, sign) => {
      const onclick = () => act(async () => (await turnPicture(by), flatten()));
      return element("button", { id: `photo-${id}`, title: say(`photo.${id}`), onclick }, sign);
    };
    const turners = [turner("turn_left", -1, "↺"), turner("turn_right", 1, "↻"), turner("turn_over", 2, "180°")];
    const upright = button("is_upright", () => act(() => change({ upright: true })));
    const choices = doubt === "skew" ? [button("level", () => go("corners"))] : [...turners, upright];
    const text = doubt ? say(`photo.turn_doubt.${doubt}`) : marking.understood[0];
    return doubt || quarters ? question({ id: "photo-turn", "data-doubt": doubt }, text, choices) : [];
  }

  function question(attributes, text, choices) {
    const parts = [element("p", {}, text), element("div", { class: "row" }, choices)];
    return element("div", { class: "question", ...attributes }, parts);
  }

  function section([heading, sentences]) {
    const paragraphs = sentences.map((sentence) => element("p", {}, indexed(sentence)));
    return element("section", {}, element("b", {}, heading), paragraphs);
  }

  function indexed(sentence) {
    return sentence.split(/_(\w+)/).map((part, odd) => (odd % 2 ? element("sub", {}, part) : part));
  }

  function takeUp({ key, position }, item) {
    trace({ key, position }, draftOf(planOf({ key, position }), item));
  }

  function anotherPlan() {
    const { position } = paper().chosen;
    const done = (key) => marking.plans.some((plan) => plan.key === key && plan.position === position);
    const { key } = kinds.find((kind) => !done(kind.key)) ?? kinds[0];
    const isIt = (plan) => plan.key === key && plan.position === position && plan.reason === "retraced";
    if (marking.unmarked.some(isIt)) clearPlan(planOf({ key, position })); // its points are another plan's
    trace({ position, key });
  }

  function mistake({ cause, message }, number) {
    const [width, height] = paper().rectangle.size;
    const doubt = !number && cause === "scale" && say("photo.wrong_size", { width, height });
    return element("li", { "data-cause": cause }, indexed(message), doubt && element("p", { class: "quiet" }, doubt));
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
    const fresh = marking.plans.map(planOf).filter((plan) => plan && !plan.marked);
    for (const plan of fresh) plan.marked = true;
    if (fresh.length) change();
    const unsure = marking.plans.find((plan) => plan.points.some(isUnsure));
    const lookAgain = () => takeUp(unsure, unsure.points.find(isUnsure).item);
    const parts = [
      element("p", { id: "photo-verdict", class: marking.verdict, role: "status" }, marking.summary),
      element("p", { id: "photo-extent", class: "quiet" }, marking.extent.join(" ")),
      turnQuestion(),
      marking.unmarked.map(unmarked),
      element("ol", {}, marking.errors.map(mistake)),
      marking.shortfalls.map(section),
      unsure ? button("look_again", lookAgain, { class: "primary" }) : [],
      points.some(isOff) ? element("p", { class: "quiet" }, say("photo.legend")) : [],
      marking.plans.map(listed),
      element("div", { id: "photo-footnotes", class: "quiet" }, marking.footnotes.map(section)),
      element(
        "footer",
        { class: "row" },
        button("another", anotherPlan),
        button("save_table", () => attempt(saveTable)),
        button("save_picture", () => attempt(savePicture)),
      ),
    ];
    panel.replaceChildren(...parts.flat());
    const shown = points.flatMap(({ at, tail, expected, status }) => [at, tail, status === "wrong" && expected]);
    board.closeOn(shown.filter(Boolean));
    board.draw({ shapes });
  }

  return { panel, enter };
}
