// The page's words, from the catalogues of the package. A key begins with its topic: "workbench.play".

let topics = {};

export function learn(words) {
  topics = words;
}

export function say(key, values = {}) {
  const entry = key.split(".").reduce((table, name) => table[name], topics);
  return typeof entry === "string" ? entry.replace(/\{(\w+)\}/g, (_, name) => values[name]) : entry;
}
