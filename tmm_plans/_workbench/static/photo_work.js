// What the user has marked. Each picture and page has its own `paper`, so opening another loses nothing.
//
// A paper has the `turn`, `corners` and `size` being edited; the `rectangle` of those three that was last flattened;
// whether the user has said that it is `upright`; its `plans`, of which the last was edited last; the `chosen` plan;
// the `draft` of a point that is not confirmed yet; and what to `undo`.
//
// A plan has a `key`, a `position`, `mu` and `points`, where a point is [column, row] of the flat picture or null if
// it is not drawn. `faint` lists the points that rest on a faint proposal alone, and `waiting` those not yet gone
// through. It is `marked` once the user has seen its marking, and `left` if they chose another before that, half-way.

import { current } from "./current.js";
import { keep, work } from "./store.js";
import { say } from "./words.js";

const PAPERS = 40;
const UNDOS = 60;

export const picture = () => work.photo?.picture;

export const paper = () => picture() && work.photo.papers[nameOf(picture())];

export const planOf = ({ key, position }) => paper().plans.find((one) => one.key === key && one.position === position);

export function change(changes = {}) {
  Object.assign(paper(), changes);
  keep({});
}

export function remember() {
  const { plans, chosen, draft } = paper();
  change({ undo: [...paper().undo.slice(1 - UNDOS), structuredClone({ plans, chosen, draft })] });
}

// A point that the user has put somewhere stays there when they go elsewhere. A mere proposal does not.
export function keepDraft() {
  const { chosen, draft } = paper();
  if (draft?.state !== "placed") return;
  const plan = planOf(chosen);
  if (String(plan.points[draft.item]) !== String(draft.at)) settle(plan, draft.at);
}

// Puts the draft's point into the plan; with null, as not drawn.
export function settle(plan, at) {
  const { item, faint } = paper().draft;
  remember();
  plan.points[item] = at;
  plan.faint = [...(plan.faint ?? []).filter((other) => other !== item), ...(at && faint ? [item] : [])];
  change({ plans: [...paper().plans.filter((other) => other !== plan), plan] });
}

export function clearPlan(plan) {
  remember();
  Object.assign(plan, { points: {}, faint: [], marked: false });
  change({ draft: null });
}

// A point that is taken up again. A faint one is only hinted at, so that Enter alone does not vouch for it.
export function draftOf(plan, item) {
  const at = plan.points[item] ?? null;
  if (at && plan.faint?.includes(item)) return { item, at: null, hint: at, state: "faint" };
  return { item, at, state: at ? "placed" : "seeking" };
}

export function choosePicture(chosen) {
  const { [nameOf(chosen)]: known, ...others } = work.photo?.papers ?? {};
  const blank = { stage: "corners", turn: 0, corners: null, size: null, rectangle: null, plans: [], undo: [] };
  const papers = Object.fromEntries([...Object.entries(others).slice(1 - PAPERS), [nameOf(chosen), known ?? blank]]);
  keep({ photo: { picture: chosen, papers } });
}

export const viewRequest = () => ({ ...picture(), turn: paper().turn });

export const flatRequest = () => ({ ...picture(), rectangle: paper().rectangle });

export const pointCount = (plan) => Object.values(plan.points).filter(Boolean).length;

// There are none while another task is being opened.
export const positionNames = () => current.summary?.positions.map(({ name }) => name) ?? [];

// Plans that a changed task no longer has are kept, in case it is changed back.
export function plansOfTask(kinds) {
  const positions = positionNames();
  return paper().plans.filter((plan) => positions.includes(plan.position) && kinds.some(({ key }) => key === plan.key));
}

export function planTitle(kinds, { key, position }) {
  const { title } = kinds.find((kind) => kind.key === key);
  return positionNames().length > 1 ? say("photo.in_position", { title, position }) : title;
}

function nameOf({ upload, page }) {
  return `page ${page} of ${upload}`;
}
