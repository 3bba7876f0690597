// The second stage: the points of a plan, in the order of its construction. Each is a draft until it is confirmed.
// The points of a force polygon are the ends of its forces: a tail, and then its head.

import { current } from "./current.js";
import { element, lettering, svgElement } from "./dom.js";
import { attempt } from "./messages.js";
import { askAbout } from "./photo_files.js";
import { planChooser } from "./photo_plans.js";
import { COLOURS, arrow, halfway, labeller, ring } from "./photo_shapes.js";
import { change, draftOf, flatRequest, keepDraft, paper, pointCount, settle } from "./photo_work.js";
import { say } from "./words.js";

const CLICKED = 2; // the pole and the first point, or the ends of the first force, which have no proposal

export function pointsStage({ board, act, go }) {
  let plan;
  let wanted = [];
  const chooser = planChooser({ act, muTyped });
  const button = (id, onclick, more) => element("button", { id: `photo-${id}`, onclick, ...more }, say(`photo.${id}`));
  const advice = element("p", { id: "photo-advice", role: "status" });
  const accept = button("confirm", confirm, { class: "primary", title: "Enter" });
  const skip = button("skip", () => decide(null));
  const back = button("undo", undo, { title: "Ctrl+Z" });
  const chips = element("div", { id: "photo-points" });
  const buttons = element("div", { class: "row" }, accept, skip, back);
  const panel = element("div", {}, chooser.root, advice, buttons, chips);

  const numberOf = (item) => wanted.findIndex((point) => point.item === item);
  const onShow = () => paper().draft?.at ?? paper().draft?.hint;

  function undo() {
    if (paper().undo.length) act(() => change(paper().undo.pop()));
  }

  function confirm() {
    if (!paper().draft) go("marking");
    else if (paper().draft.at) decide(paper().draft.at);
  }

  function decide(at) {
    const { item } = paper().draft;
    const fresh = !(item in plan.points) || plan.faint?.includes(item);
    settle(plan, at);
    if (!at && wanted[numberOf(item)].end === "tail") plan.points[wanted[numberOf(item) + 1].item] = null;
    advance();
    board.focus();
    if (fresh && !paper().draft && pointCount(plan) >= CLICKED) go("marking");
  }

  function advance() {
    edit(wanted.find(({ item }) => !(item in plan.points))?.item);
  }

  function choose(item) {
    keepDraft();
    edit(item);
  }

  function edit(item) {
    const draft = draftOf(plan, item);
    if (draft.state === "seeking") draft.state = ["pole", "first"][numberOf(item)] ?? draft.state;
    change({ draft: item === undefined ? null : draft });
    resume();
  }

  async function resume() {
    const [{ draft }, asked] = [paper(), plan];
    show();
    if (draft?.state === "seeking") {
      const request = { ...flatRequest(), ...current.drawn, plan, item: draft.item };
      const answer = await attempt(() => askAbout("propose", request));
      // Meanwhile the user may have clicked, or gone elsewhere.
      if (draft !== paper().draft || draft.state !== "seeking" || asked !== plan || board.tool !== tool) return;
      // A hint is a place that the ink leaves in doubt. It is shown, but Enter does not take it.
      const state = !answer ? "unsought" : answer.at ? "proposed" : answer.hint ? "doubtful" : "unseen";
      change({ draft: { ...draft, ...answer, state } });
      show();
    }
    if (onShow()) board.reveal(onShow());
  }

  // The task or μ has changed. A proposal that is on show stays, since it is the one that the user is judging.
  function seekAgain() {
    const { draft } = paper();
    const open = draft && !draft.at && draft.state !== "faint";
    if (open && numberOf(draft.item) >= CLICKED) Object.assign(draft, { state: "seeking", hint: null });
    resume();
  }

  async function muTyped() {
    if ((await attempt(() => askAbout("mu", { ...current.drawn, plan }))) && board.tool === tool) seekAgain();
  }

  function show() {
    const { draft } = paper();
    const state = draft?.state ?? "done";
    const point = wanted[numberOf(draft?.item)];
    plan.waiting = wanted.map(({ item }) => item).filter((item) => !(item in plan.points));
    advice.replaceChildren(...(point ? adviceOn(point, state) : [say("photo.point.done")]));
    Object.assign(advice.dataset, { state, item: draft?.item ?? "" });
    accept.textContent = say(draft ? "photo.confirm" : "photo.mark");
    accept.disabled = Boolean(draft && !draft.at);
    skip.disabled = !draft || (point === wanted[0] && !point.end);
    back.disabled = !paper().undo.length;
    chips.replaceChildren(...wanted.map(chip));
    chooser.show();
    board.draw(tool);
  }

  function adviceOn({ name, end, opposite }, state) {
    const named = (key, spans, values) =>
      say(key, { ...values, name: "\n" }).split("\n").flatMap((part, n) => (n ? [symbol({ name: spans }), part] : part));
    if (!end) return named(`photo.point.${state}`, name);
    const said = named(`photo.force.${state}`, name, { end: say(`photo.force.${end}`) });
    return opposite.length ? [...said, " ", ...named("photo.force.opposite", opposite)] : said;
  }

  function symbol({ name }) {
    return element("span", { class: "symbol" }, lettering(name));
  }

  function chip(point) {
    const { item } = point;
    const state = plan.points[item] ? "placed" : item in plan.points ? "skipped" : "waiting";
    const [onclick, pressed] = [() => (choose(item), board.focus()), String(item === paper().draft?.item)];
    const attributes = { class: state, title: say(`photo.chip.${state}`), "aria-pressed": pressed, onclick };
    const title = point.end ? `${attributes.title}: ${say(`photo.force.${point.end}`)}` : attributes.title;
    const content = point.end === "head" ? "→" : symbol(point);
    return element("button", { "data-item": item, "data-end": point.end, ...attributes, title }, content);
  }

  const placed = () => wanted.filter(({ item }) => plan.points[item] && item !== paper().draft?.item);

  const tool = {
    confirm,
    undo,
    active: onShow,
    handles() {
      const { draft } = paper();
      return [...placed().map(({ item }) => [item, plan.points[item]]), ...(draft?.at ? [[draft.item, draft.at]] : [])];
    },
    grab: (item) => item === paper().draft?.item || choose(item),
    move(at) {
      Object.assign(paper().draft, { at, state: "placed", faint: false });
      show();
    },
    // A click on an earlier point puts the draft there too, since points of a plan often coincide.
    pick: (at, handle) => (paper().draft ? tool.move(at) : handle !== undefined && choose(handle)),
    shapes(unit) {
      const { draft, plans } = paper();
      const tailOf = ({ item, end }) => end === "head" && plan.points[wanted[numberOf(item) - 1].item];
      const middles = placed().filter(tailOf).map((point) => halfway(tailOf(point), plan.points[point.item]));
      const rings = [...placed().map(({ item }) => plan.points[item]), onShow()].filter(Boolean);
      const label = labeller(unit, [...rings, ...middles]);
      const mark = ({ item, name, end }, at, colour, radius, doubtful = false) => {
        const tail = tailOf({ item, end });
        const parts = [ring(at, colour, unit, radius, doubtful)];
        if (tail) parts.push(arrow(tail, at, colour, 0.7 * unit, true));
        if (tail || !end) parts.push(label(tail ? halfway(tail, at) : at, name, colour, doubtful ? "?" : ""));
        return svgElement("g", { "data-item": item, "data-at": at }, ...parts);
      };
      const others = plans.flatMap((other) => (other === plan ? [] : Object.values(other.points).filter(Boolean)));
      return [
        others.map((at) => ring(at, COLOURS.unjudged, unit, 4)),
        placed().map((point) => mark(point, plan.points[point.item], COLOURS.placed)),
        onShow() ? mark(wanted[numberOf(draft.item)], onShow(), COLOURS.active, 9, !draft.at) : [],
      ];
    },
  };

  async function enter(_, kinds) {
    plan = chooser.enter(kinds);
    wanted = [];
    if (!pointCount(plan)) board.viewport.fit(); // a new plan may be anywhere on the sheet
    try {
      wanted = (await askAbout("points", { ...current.drawn, plan })).points;
    } finally {
      for (const part of [advice, buttons, chips]) part.hidden = !wanted.length;
    }
    if (numberOf(paper().draft?.item) < 0) advance();
    else seekAgain();
  }

  return { panel, enter };
}
