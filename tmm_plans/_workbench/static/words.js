// The page's words, from the catalogues of the package. A key begins with its topic: "workbench.play".

let topics = {};

export function learn(words) {
  topics = words;
}

// An entry is a text, or a table of them such as a cause with its remedy.
export function say(key, values) {
  const entry = key.split(".").reduce((table, name) => table[name], topics);
  const filled = (text) => text.replace(/\{(\w+)\}/g, (_, name) => values?.[name]);
  if (typeof entry === "string") return filled(entry);
  return values ? Object.fromEntries(Object.entries(entry).map(([name, text]) => [name, filled(text)])) : entry;
}
