// The user's picture. The browser keeps it, and the program only for a while, so it is sent again when it is missed.

import { Problem, ask, send } from "./server.js";
import { say } from "./words.js";

const KEPT = 5; // pictures: each task that the program is started with has its own work, and so its own last picture

let last = null; // serves until the page is reloaded, even if the browser will keep nothing

// Gives the upload's name, and whether it will outlive a reload.
export async function upload(file, megabytes) {
  // The program would cut the connection in the middle of the file, and its reason would be lost.
  if (file.size > megabytes * 1e6) throw problem("too_large", { name: file.name, megabytes });
  const content = await file.arrayBuffer().catch(() => null); // a File goes stale when it is moved or changed
  if (!content) throw problem("unreadable", { name: file.name });
  const blob = new Blob([content]);
  last = { blob, time: Date.now(), ...(await ask("photo/upload", blob, { file: file.name })) };
  return { upload: last.upload, kept: await shelve(last).then(() => true, () => false) };
}

// As `send`, for a request that names an upload.
export async function sendAbout(path, body) {
  try {
    return await send(`photo/${path}`, body);
  } catch (refusal) {
    if (refusal.cause !== say("photo.forgotten.cause")) throw refusal;
    const kept = last?.upload === body.upload ? last : await shelf((all) => all.get(body.upload)).catch(() => null);
    if (!kept) throw refusal;
    await send("photo/upload", kept.blob, { file: body.file });
    return send(`photo/${path}`, body);
  }
}

export async function askAbout(path, body) {
  return (await sendAbout(path, body)).json();
}

export function problem(key, values) {
  return new Problem(say(`photo.${key}`, values));
}

async function shelve(picture) {
  await shelf((all) => all.put(picture));
  const newest = (await shelf((all) => all.getAll())).sort((one, other) => other.time - one.time);
  for (const old of newest.slice(KEPT)) await shelf((all) => all.delete(old.upload));
}

function shelf(action) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("tmm-plans photographs");
    opening.onupgradeneeded = () => opening.result.createObjectStore("pictures", { keyPath: "upload" });
    opening.onerror = reject;
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction("pictures", "readwrite");
        const request = action(transaction.objectStore("pictures"));
        Object.assign(transaction, { oncomplete: () => resolve(request.result), onabort: reject });
      } catch (error) {
        reject(error);
      }
      opening.result.close();
    };
  });
}
