// Calls the program every second. So the page goes on by itself when the program is started again, and a further
// `serve` knows that it need not open another tab.
//
// Events: "beat" (the program has answered), "silence" (it has not; the detail is the problem).

import { Problem, ask, latest } from "./server.js";
import { emit } from "./store.js";

export function startConnection(start) {
  let { run } = start;
  const beat = latest(async () => {
    try {
      if ((await ask("beat")).run !== run) await restarted();
      emit("beat");
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      emit("silence", problem);
    }
  });

  async function restarted() {
    const next = await ask("start");
    const otherLanguage = next.asked && !(start.asked && next.language === start.language);
    if (next.name !== start.name || next.text !== start.text || otherLanguage) location.reload();
    run = next.run;
  }

  new Worker("/static/clock.js").addEventListener("message", beat);
}
