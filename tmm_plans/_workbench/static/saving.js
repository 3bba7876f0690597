// Every file that depends on the task is saved through here: it is of the task on the screen, or it is refused.

import { current, settled, stem } from "./current.js";
import { saveFile } from "./dom.js";
import { attempt, tell } from "./messages.js";
import { Problem, send } from "./server.js";
import { work } from "./store.js";
import { say } from "./words.js";

// The task's own text is saved even if it has faults, or the program is stopped: unfinished work must be savable.
export function saveTask() {
  return attempt(async () => {
    await settled();
    if (Object.keys(work.drafts).length && current.status !== "ready") throw refusal();
    saveFile(new Blob([current.text], { type: "application/toml" }), `${stem(current.name)}.toml`);
    if (current.status === "faulty") tell([say("workbench.saved_faulty"), ...current.faults], "warning");
  });
}

// Gives the {name, text} on the screen, once all that was typed is in it, if anything can be drawn from it.
export async function readyTask() {
  await settled();
  if (current.status !== "ready") throw refusal();
  return current.drawn;
}

// `wanted` is called once the task is ready. It gives the rest of the request, and the `ending` of the file's name.
export function download(path, wanted, busy) {
  return attempt(async () => {
    const task = await readyTask();
    const { ending = "", ...request } = wanted();
    const response = await send(path, { ...task, ...request }).catch((problem) => {
      throw new Problem(say("workbench.not_saved.failed"), ...problem.all);
    });
    const name = stem(task.name) + ending + response.headers.get("X-Suffix");
    saveFile(await response.blob(), name);
    if (current.drawn !== task || current.status !== "ready") {
      tell([say("workbench.saved_earlier", { name })], "warning");
    }
  }, busy);
}

function refusal() {
  const { status, refused, faults, silence } = current;
  if (status === "offline") return new Problem(say("workbench.not_saved.offline"), silence);
  if (status === "faulty") return new Problem(say("workbench.not_saved.faulty"), ...faults);
  const reasons = [...refused.values()].map(({ cause, remedy }) => ({ cause, remedy }));
  return new Problem(say("workbench.not_saved.refused", { names: [...refused.keys()].join(", ") }), ...reasons);
}
