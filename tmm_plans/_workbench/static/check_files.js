// The files that the user hands in: picked, or dropped with their folders. The program keeps them only for a while.

import { Problem, ask } from "./server.js";
import { say } from "./words.js";

const uploads = new WeakMap(); // the program's name for each File that it has been sent

// Each is a {name, file}; the name has the folders round the file.
export function picked(files) {
  return [...files].map((file) => ({ name: file.webkitRelativePath || file.name, file }));
}

// The entries must be taken before the drop's event ends.
export async function dropped(transfer) {
  const entries = [...transfer.items].map((item) => item.webkitGetAsEntry?.()).filter(Boolean);
  if (!entries.some((entry) => entry.isDirectory)) return picked(transfer.files);
  return (await Promise.all(entries.map(filesUnder))).flat();
}

async function filesUnder(entry) {
  const unreadable = () => Promise.reject(problem("unreadable", { name: entry.name }));
  if (entry.isFile) {
    return [{ name: entry.fullPath, file: await new Promise((...ends) => entry.file(...ends)).catch(unreadable) }];
  }
  const [reader, found] = [entry.createReader(), []];
  for (;;) {
    const some = await new Promise((...ends) => reader.readEntries(...ends)).catch(unreadable); // a hundred at a time
    if (!some.length) return found;
    for (const inner of some) found.push(...(await filesUnder(inner)));
  }
}

// Gives the {name, upload} by which a request names the file.
export async function sent({ name, file }, megabytes) {
  if (!uploads.has(file)) {
    // The program would cut the connection in the middle of the file, and its reason would be lost.
    if (file.size > megabytes * 1e6) throw problem("too_large", { name, megabytes });
    const content = await file.arrayBuffer().catch(() => null); // a File goes stale when it is moved or changed
    if (!content) throw problem("unreadable", { name });
    uploads.set(file, (await ask("check/upload", new Blob([content]), { file: name })).upload);
  }
  return { name, upload: uploads.get(file) };
}

// Runs a job that sends these files, and runs it again if the program has forgotten them.
export async function resending(files, job) {
  try {
    return await job();
  } catch (refusal) {
    if (refusal.cause !== say("checking.forgotten.cause")) throw refusal;
    for (const { file } of files) uploads.delete(file);
    return job();
  }
}

function problem(key, values) {
  return new Problem(say(`checking.${key}`, values));
}
