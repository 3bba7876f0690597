// Chooses which of the photograph's plans is being traced, and takes its μ.

import { current } from "./current.js";
import { element } from "./dom.js";
import { change, clearPlan, keepDraft, paper, planOf, pointCount, positionNames, remember } from "./photo_work.js";
import { work } from "./store.js";
import { say } from "./words.js";

export function planChooser({ act, muTyped }) {
  let plan;
  const kind = element("select", { id: "photo-plan", class: "grow", title: say("photo.plan"), onchange: choose });
  const position = element("select", { id: "photo-position", onchange: choose });
  const mu = element("input", { id: "photo-mu", type: "text", maxlength: 40, placeholder: say("photo.optional") });
  const unit = element("span");
  const clear = element("button", { id: "photo-clear", onclick: () => act(() => clearPlan(plan)) }, say("photo.clear"));
  const adopt = element("button", { id: "photo-adopt", onclick: () => act(takeOver) });
  const positionLabel = element("label", { class: "row" }, say("photo.position"), position);
  const root = element(
    "div",
    {},
    element("div", { class: "row" }, kind, positionLabel),
    element("div", { class: "row" }, element("label", { class: "row", title: say("photo.mu") }, "μ", mu, unit), clear),
    adopt,
  );
  mu.addEventListener("input", () => ((plan.mu = mu.value), change()));
  mu.addEventListener("change", muTyped);

  // The same plan in another position: the user may have traced it before noticing which position was chosen.
  const sibling = () => paper().plans.findLast((other) => other.key === plan.key && pointCount(other));

  function choose() {
    const chosen = { key: kind.value, position: position.value };
    act(() => {
      keepDraft();
      // Its points may have been clicked before the user saw which plan was chosen.
      plan.left = !plan.marked && Boolean(plan.waiting?.some((item) => !(item in plan.points)));
      change({ chosen, draft: null });
    });
  }

  function takeOver() {
    const source = sibling();
    remember();
    Object.assign(plan, { points: source.points, faint: source.faint ?? [], mu: source.mu });
    source.points = {};
    change({ draft: null });
  }

  function show() {
    const source = !pointCount(plan) && sibling();
    clear.disabled = !Object.keys(plan.points).length;
    adopt.hidden = !source;
    if (source) adopt.textContent = say("photo.adopt", source);
  }

  // Gives the chosen plan, which is made if it is new.
  function enter(kinds) {
    const [names, { chosen, plans }] = [positionNames(), paper()];
    const wanted = {
      key: (kinds.find(({ key }) => key === chosen?.key) ?? kinds[0]).key,
      position: [chosen?.position, work.position].find((name) => names.includes(name)) ?? current.summary.analysed,
    };
    plan = planOf(wanted) ?? { ...wanted, mu: plans.findLast(({ key }) => key === wanted.key)?.mu ?? "", points: {} };
    plan.left = false;
    const kept = [...new Set([...plans, plan])].filter((each) => each === plan || pointCount(each));
    const same = chosen?.key === wanted.key && chosen.position === wanted.position;
    change({ chosen: wanted, plans: kept, draft: same ? paper().draft : null });
    kind.replaceChildren(...kinds.map(({ key, title }) => element("option", { value: key }, title)));
    position.replaceChildren(...names.map((name) => element("option", {}, name)));
    [kind.value, position.value, mu.value] = [plan.key, plan.position, plan.mu];
    unit.textContent = say(`photo.mu_unit.${kinds.find(({ key }) => key === plan.key).kind}`);
    positionLabel.hidden = names.length < 2;
    show();
    return plan;
  }

  return { root, enter, show };
}
