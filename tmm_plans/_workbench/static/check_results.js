// Builds one student's report, and the tables of a class.

import { element } from "./dom.js";
import { say } from "./words.js";

// `student` is a {name, variant} with the program's report. `actions` are buttons to stand beside the name.
export function studentReport(student, actions) {
  const { name, variant, verdict, said, files, failures, summary } = student;
  const whose = variant ? say("checking.of_variant", { name, variant }) : name;
  const text = element(
    "div",
    { id: "check-text" },
    element("div", { class: "bar" }, element("h2", { class: "grow" }, whose), actions),
    element("p", { class: "quiet" }, say("checking.files", { names: files.join(", ") })),
    element("div", { id: "check-verdict", class: verdict }, element("b", {}, said), summary?.map(paragraph) ?? []),
    failures.map(({ cause, remedy }) => element("p", {}, element("b", {}, cause), " ", remedy)),
  );
  if (summary) {
    const items = table(student.headings, student.items);
    student.statuses.forEach((status, index) => (items.tBodies[0].rows[index].className = status));
    text.append(
      element("ol", { id: "check-errors" }, student.errors.map((message) => element("li", {}, message))),
      ...student.shortfalls.map((list) => listed(list, true)),
      items,
      ...student.footnotes.map((list) => listed(list, false)),
    );
  }
  return text;
}

// A student has no `verdict` until they are marked. `results` come once all are. `open` is given a student's index.
export function classTables(students, results, open) {
  const rows = students.map(({ name, variant, verdict, said, first, failures }, index) => {
    const { score, review } = results?.scores[index] ?? {};
    const opener = element("button", { class: "link", disabled: !verdict, onclick: () => open(index) }, name);
    const remark = failures?.[0]?.cause ?? [first, review].filter(Boolean).join(". ");
    return [opener, variant, element("span", { class: verdict }, said ?? "…"), score ?? "", remark];
  });
  const columns = (...keys) => keys.map((key) => say(`checking.column.${key}`));
  const parts = [table(columns("student", "variant", "verdict", "score", "remark"), rows, "check-class")];
  if (results) parts.push(...results.sentences.map(paragraph));
  if (results?.mistakes.length) {
    parts.push(
      element("h3", {}, say("checking.commonest")),
      table(columns("why", "step", "count", "who"), results.mistakes, "check-mistakes"),
    );
  }
  return element("div", { id: "check-text" }, parts);
}

function paragraph(text) {
  return element("p", {}, text);
}

function listed([heading, sentences], open) {
  const items = sentences.map((sentence) => element("li", {}, sentence));
  return element("details", { open }, element("summary", {}, heading), element("ul", {}, items));
}

function table(headings, rows, id) {
  const row = (tag, cells) => element("tr", {}, cells.map((cell) => element(tag, {}, cell)));
  const body = element("tbody", {}, rows.map((cells) => row("td", cells)));
  return element("table", { id }, element("thead", {}, row("th", headings)), body);
}
