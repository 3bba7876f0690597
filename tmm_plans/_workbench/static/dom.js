// Builds elements. Strings always become text nodes, so nothing that a user typed is ever read as markup.

export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svgElement(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

// An attribute named "onclick" and the like is a listener; one that is false or null is left out.
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat().filter((child) => child != null && child !== false));
  return node;
}

// A drawing that the server made, to fill its container.
export function drawing(text) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  svg.removeAttribute("width");
  svg.removeAttribute("height");
  svg.querySelector("title")?.remove(); // it would pop up under the pointer
  return svg;
}

// Symbols with their indices and vector bars, from the server's [base, subscript, superscript, bar].
export function lettering(spans) {
  return spans.flatMap(([base, sub, sup, bar]) => [
    bar ? element("span", { class: "barred" }, base) : base,
    ...(sub || sup
      ? [element("span", { class: "indices" }, element("span", {}, sup || " "), element("span", {}, sub || " "))]
      : []),
  ]);
}

export function saveFile(blob, name) {
  const address = URL.createObjectURL(blob);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}
