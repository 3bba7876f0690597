// Requests to the program. A refusal is thrown as a Problem, with a cause, a remedy and perhaps a line of the task.

import { say } from "./words.js";

// It reads as the first of the faults that it is made from, and has them `all`.
export class Problem extends Error {
  constructor(...all) {
    const { cause, remedy, line } = all[0];
    super(cause);
    Object.assign(this, { cause, remedy, line, all });
  }
}

// The program has not answered, which says nothing about the task.
export class Offline extends Problem {
  constructor() {
    super(say("workbench.offline"));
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
    throw new Offline();
  }
  if (response.ok) return response;
  const problems = (await response.json().catch(() => null))?.problems;
  throw problems ? new Problem(...problems) : new Offline();
}

export async function ask(path, body, query) {
  return (await send(path, body, query)).json().catch(() => Promise.reject(new Offline()));
}

// Runs a job for the newest state only: calls that come while it runs become one more run. Each waits for the last.
export function latest(job) {
  let running = null;
  let again = false;
  async function runAll() {
    await null; // `running` is set before the job can end, or call for itself
    try {
      while (again) {
        again = false;
        await job();
      }
    } finally {
      running = null;
    }
  }
  return () => {
    again = true;
    return (running ??= runAll());
  };
}
