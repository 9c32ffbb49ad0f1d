import { expect, test } from "vitest";
import { open, screenOf } from "../../helpers/form.ts";

const SMALL = { cols: 20, rows: 7 };
const QUESTION = "How many days did the fever last before help came?";
const LONG = `id: days, type: integer, max: 30, label: "${QUESTION}"`;
const flat = (form) => form.text().replace(/\s+/g, " ");

test("a small terminal shows the whole question before the fields after it, and before its help", () => {
  const help = "help: Count the first day and the last day of the fever as whole days";
  const source = screenOf("id: a", "id: b", `${LONG}, ${help}`, "id: c", "id: d");
  const form = open(source, SMALL).type("\r\r");
  expect(flat(form)).toContain(QUESTION);
  expect(form.lines(6, 7)).toEqual(["Count the first day", "and the last day..."]);
});

test("words to read stay in sight with the question after them", () => {
  const words = "id: note, type: info, label: Read this aloud to them before you ask";
  const form = open(screenOf("id: a", "id: b", words, "id: c", "id: d", "id: e"), SMALL);
  expect(flat(form.type("\r\r"))).toContain("Read this aloud to them before you ask 3. c");
});

test("a refusal's cause is never pushed out by its label", () => {
  expect(flat(open(screenOf(LONG), SMALL).type("31\r"))).toContain("must be at most 30");
  expect(flat(open(screenOf(LONG)).type("31\r"))).toContain(`${QUESTION}: must be at most 30`);
});

test("a title keeps the page's own name and its number as the room runs out", () => {
  const source = `title: Household survey
pages:
  - { title: Water and sanitation, fields: [{ id: a }] }
  - { fields: [{ id: b }] }`;
  expect([80, 40, 20].flatMap((cols) => open(source, { cols }).lines(1))).toEqual([
    "Household survey: Water and sanitation (page 1 of 2)",
    "Water and sanitation (page 1 of 2)",
    "Water and san... 1/2",
  ]);
});
