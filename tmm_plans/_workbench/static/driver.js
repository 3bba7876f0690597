// The slider of the driver, with its number, its positions and the button that runs it.
//
// Event: "angle" (`work.angle`, `work.position` or `driver.back` has changed).

import { current } from "./current.js";
import { element } from "./dom.js";
import { tell } from "./messages.js";
import { Problem } from "./server.js";
import { emit, keep, on, work } from "./store.js";
import { say } from "./words.js";

const TURN = 6000; // ms for a turn of the crank, or for going there and back
const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)$/;

export const driver = {
  back: false, // a driver that cannot turn is on its way back
  problem: null, // what is wrong with the typed number
};

export function startDriver(root) {
  const label = element("label", { for: "slider" }, say("workbench.crank"));
  const slider = element("input", { id: "slider", type: "range", autofocus: true, oninput: () => move(+slider.value) });
  // A field of the type "number" drops a decimal comma, unless the browser's own language has one.
  const number = element("input", { id: "angle", type: "text", inputmode: "decimal", autocomplete: "off" });
  const unit = element("span");
  const play = element("button", { id: "play", onclick: () => run(!running) });
  const positions = element("select", { id: "position", onchange: () => choose(positions.value) });
  const named = element("label", {}, say("workbench.position"), " ", positions);
  root.append(label, slider, number, unit, play, named);
  const range = () => current.summary?.slider;
  let running = null;

  function move(angle, position = null) {
    run(false);
    place(angle, position, false);
  }

  function place(angle, position, back) {
    if (!range()) return;
    keep({ angle, position });
    Object.assign(driver, { back, problem: null });
    slider.value = angle;
    const decimals = Math.max(position === null ? 2 : 1, 1 - Math.floor(Math.log10(range().step)));
    const rounded = String(+angle.toFixed(decimals));
    number.value = work.language === "en" ? rounded : rounded.replace(".", ",");
    number.ariaInvalid = false;
    positions.value = position ?? "";
    emit("angle");
  }

  function typed() {
    const text = number.value.replace(/[−–]/, "-").replace(/°$/, "").trim();
    tell(null);
    if (!text) move(work.angle, work.position);
    else if (NUMBER.test(text) && text.length < 12) moveWithin(+text.replace(",", "."));
    else {
      driver.problem = new Problem(say("workbench.not_angle", { text: text.slice(0, 20) }));
      number.ariaInvalid = true;
      tell([driver.problem]);
    }
  }

  // As for `solve --angle`, an angle from −360° to 360° lies in the first turn of a cycle of two.
  function moveWithin(angle) {
    if (!range()) return;
    const { min, max, loops, period } = range();
    if (!loops) return move(Math.min(max, Math.max(min, angle)));
    const inPeriod = angle - period * Math.floor(angle / period);
    move((inPeriod + period * Math.floor(Math.abs(angle) / period)) % max);
  }

  function numberKey(event) {
    const by = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === "Escape") (tell(null), move(work.angle, work.position));
    if (event.key === "Enter" && work.tab === "steps") number.blur(); // so that the arrows turn the steps again
    if (!by || !range()) return;
    event.preventDefault();
    moveWithin(work.angle + by * range().step);
  }

  function choose(name) {
    move(current.summary.positions.find((position) => position.name === name).angle, name);
  }

  function run(wanted) {
    cancelAnimationFrame(running);
    running = null;
    play.textContent = wanted && range() ? "❚❚" : "▶";
    play.title = play.ariaLabel = say(wanted && range() ? "workbench.pause" : "workbench.play");
    if (!wanted || !range()) return;
    const { min, max, step, loops, sense } = range();
    const span = max - min;
    const [whole, duration] = loops ? [span, (TURN * span) / 360] : [2 * span, TURN];
    const ahead = sense > 0 ? work.angle - min : max - work.angle;
    const [began, from] = [performance.now(), driver.back ? whole - ahead : ahead];
    running = requestAnimationFrame(function tick() {
      const gone = (from + (whole * (performance.now() - began)) / duration) % whole;
      const along = Math.round((gone > span ? whole - gone : gone) / step) * step;
      place(sense > 0 ? min + along : max - along, null, gone > span);
      running = requestAnimationFrame(tick);
    });
  }

  function showTask() {
    run(false);
    if (!range()) return;
    const { positions: list, analysed } = current.summary;
    const { min, max, step, unit: sign } = range();
    Object.assign(slider, { min, max, step });
    label.textContent = number.ariaLabel = say(sign === "°" ? "workbench.crank" : "workbench.travel");
    unit.textContent = sign === "°" ? "°" : say(`workbench.${sign}`);
    const options = list.map(({ name }) => element("option", { value: name }, name.replace("'", "′")));
    positions.replaceChildren(element("option", { value: "", hidden: true }, "–"), ...options);
    const follows = work.angle === null || work.position === work.analysed;
    keep({ analysed });
    if (!follows && list.some(({ name }) => name === work.position)) choose(work.position);
    else if (!follows && work.angle >= min && work.angle <= max) move(work.angle);
    else choose(analysed);
  }

  // While a task is being read nothing is disabled, as that would take the focus from the slider.
  function enable() {
    const idle = !range() && current.status !== "pending";
    for (const control of [slider, number, play, positions]) control.disabled = idle;
    if (idle) [number.value, positions.value, unit.textContent] = ["", "", ""];
  }

  number.addEventListener("change", typed);
  number.addEventListener("keydown", numberKey);
  number.addEventListener("focus", () => run(false));
  on("tab", () => (driver.back ? move(work.angle) : run(false)));
  on("task", showTask);
  on("status", enable);
  run(false);
}
