// Requests to the program. A refusal is thrown as a Problem, with a cause, a remedy and perhaps a line of the task.

import { saveFile } from "./dom.js";
import { say } from "./words.js";

export class Problem extends Error {
  constructor({ cause, remedy, line }) {
    super(cause);
    Object.assign(this, { cause, remedy, line });
  }
}

export function address(path, query = {}) {
  return `/api/${path}?${new URLSearchParams({ ...query, lang: document.documentElement.lang })}`;
}

// With no body it is a GET. A Blob is sent as it is, and anything else as JSON.
export async function send(path, body, query) {
  const json = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const options = body === undefined ? {} : body instanceof Blob ? { method: "POST", body } : json;
  let response;
  try {
    response = await fetch(address(path, query), options);
  } catch {
    throw new Problem(say("workbench.offline"));
  }
  if (!response.ok) throw new Problem((await response.json().catch(() => null))?.problem ?? say("workbench.offline"));
  return response;
}

export async function ask(path, body, query) {
  return (await send(path, body, query)).json();
}

export async function download(path, body, stem) {
  const response = await send(path, body);
  saveFile(await response.blob(), stem + response.headers.get("X-Suffix"));
}

// Runs a job for the newest state only: calls that come while it runs become one more run.
export function latest(job) {
  let running = false;
  let again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        await job();
      }
    } finally {
      running = false;
    }
  };
}
