// The slider of the driver, with its number, its positions and the button that runs it.

import { element } from "./dom.js";
import { emit, keep, on, opened, work } from "./store.js";
import { say } from "./words.js";

const TURN = 6000; // ms

export function startDriver(root) {
  const label = element("label", { for: "slider" });
  const slider = element("input", { id: "slider", type: "range", autofocus: true, oninput: () => move(+slider.value) });
  const number = element("input", { id: "angle", type: "number", step: "any", onchange: typed });
  const unit = element("span");
  const play = element("button", { id: "play", onclick: () => run(!running) });
  const positions = element("select", { id: "position", onchange: () => choose(positions.value) });
  const named = element("label", {}, say("workbench.position"), " ", positions);
  root.append(label, slider, number, unit, play, named);
  let running = null;

  function move(angle, position = null, byItself = false) {
    if (!byItself) run(false);
    keep({ angle, position });
    slider.value = angle;
    number.value = +angle.toFixed(Math.max(1, 1 - Math.floor(Math.log10(slider.step))));
    positions.value = position ?? "";
    emit("angle");
  }

  function typed() {
    const { min, max, loops } = opened.summary.slider;
    const angle = number.value === "" ? work.angle : +number.value;
    move(loops ? ((angle % max) + max) % max : Math.min(max, Math.max(min, angle)));
  }

  function choose(name) {
    move(opened.summary.positions.find((position) => position.name === name).angle, name);
  }

  function run(wanted) {
    cancelAnimationFrame(running);
    running = null;
    play.textContent = wanted ? "❚❚" : "▶";
    play.title = play.ariaLabel = say(wanted ? "workbench.pause" : "workbench.play");
    if (!wanted || !opened.summary) return;
    const { min, max, step, loops, sense } = opened.summary.slider;
    const [began, from, span] = [performance.now(), work.angle - min, max - min];
    running = requestAnimationFrame(function tick() {
      const whole = loops ? span : 2 * span; // a driver that cannot turn goes there and back
      const gone = (((from + (sense * whole * (performance.now() - began)) / TURN) % whole) + whole) % whole;
      move(min + Math.round((gone > span ? whole - gone : gone) / step) * step, null, true);
      running = requestAnimationFrame(tick);
    });
  }

  on("tab", () => run(false));
  on("task", () => {
    const { slider: range, positions: list, analysed } = opened.summary;
    Object.assign(slider, { min: range.min, max: range.max, step: range.step });
    label.textContent = number.ariaLabel = say(range.unit === "°" ? "workbench.crank" : "workbench.travel");
    unit.textContent = range.unit === "°" ? "°" : say(`workbench.${range.unit}`);
    const options = list.map(({ name }) => element("option", { value: name }, name.replace("'", "′")));
    positions.replaceChildren(element("option", { value: "", hidden: true }, "–"), ...options);
    const follows = work.angle === null || work.position === work.analysed;
    keep({ analysed });
    if (!follows && list.some(({ name }) => name === work.position)) choose(work.position);
    else if (!follows && work.angle >= range.min && work.angle <= range.max) move(work.angle);
    else choose(analysed);
  });
  run(false);
}
