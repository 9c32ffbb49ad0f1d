import { expect, test } from "vitest";
import { readScreen } from "../../../screens/formats/yaml/read-screen.ts";
import { AccessRule } from "../../../screens/searching/access-rule.ts";
import { finish } from "../../../screens/steps.ts";

const FIELDS = `fields:
  - { id: site }
  - { id: ward, type: integer }
  - { id: user }
  - { id: lines, type: rows, fields: [{ id: site }] }
`;
const NOW = "2027-01-02T10:00";
const { fields } = readScreen("s", FIELDS);
const ruleOf = (formula, user) =>
  new AccessRule(formula, fields, { name: "ann", role: "operator", ...user }, NOW);

test.each([
  ["site == user.site", { site: "A" }, { site: "A" }, true],
  ["site == user.site", { site: "A" }, { site: "B" }, false],
  ["site == user.site", { site: "A" }, {}, false],
  ["ward == user.ward", { ward: "07" }, { ward: 7 }, true],
  ["ward < user.ward", { ward: "10" }, { ward: 9 }, true],
  ["user == user.name", {}, { user: "ann" }, true],
  ["_operator == user.name", {}, {}, true],
  ["any(lines.site == user.site)", { site: "A" }, { lines: [{ site: "B" }, { site: "A" }] }, true],
  ["", { site: "A" }, { site: "A" }, false],
  ["ward > 1", {}, {}, false],
  // The user has no site.
  ["site == user.site", {}, {}, false],
  ["site != user.site", {}, { site: "A" }, false],
  ["not (site == user.site)", {}, { site: "A" }, false],
  ["(site == user.site) == false", {}, { site: "A" }, false],
  ["same(site, user.site)", {}, {}, false],
  ["contains(site, user.site)", {}, { site: "A" }, false],
  ['concat(user.site, "x") != site', {}, { site: "A" }, false],
  ["if(site == user.site, false, true)", {}, { site: "A" }, false],
  ["if(true, user.site, user.site) == site", {}, {}, false],
  ["site == user.constructor", {}, {}, false],
  ['site == user.site or user.name == "ann"', {}, { site: "A" }, true],
  ["isblank(user.site)", {}, {}, true],
  ['site == coalesce(user.site, "A")', {}, { site: "A" }, true],
])("%j for %j on %j is %j", (formula, user, values, expected) => {
  const record = { id: 1, revision: 1, operator: "ann", submittedAt: "", values };
  expect(finish(ruleOf(formula, user).holdsFor(record, NOW))).toBe(expected);
});

test("what the user alone decides is worked out once, so that an index can serve the rest", () => {
  const formula = 'site == user.site or user.role == "lead"';
  expect(ruleOf(formula, { role: "lead" }).verdict).toBe(true);
  expect(ruleOf(formula, {}).verdict).toBe(false);
  expect(ruleOf(formula, { site: "A" })).toMatchObject({
    verdict: undefined,
    required: ["site", "A"],
  });
  expect(ruleOf("site == user.site or ward == 1", { site: "A" }).required).toBeUndefined();
});

test("two users share a signature only if the rule reads the same of both", () => {
  const of = (formula, user) => ruleOf(formula, user).signature;
  expect(of("site == user.site", { site: "A", name: "al" })).toBe(
    of("site == user.site", { site: "A" }),
  );
  expect(of("site == user.site", { site: "B" })).not.toBe(of("site == user.site", { site: "A" }));
  expect(of("user == user.name", { name: "al" })).not.toBe(of("user == user.name", {}));
});

test.each([
  ["see: sitte == user.site", /access: see: there is no field "sitte".*site/],
  ["see: site = user.site", /access: see: use ==/],
  ["add: site", /access: add: /],
  ["read: true", /read/],
])("a screen file with %j is refused at its line", (rule, message) => {
  const faults = [{ line: 2, message: expect.stringMatching(message) }];
  expect(() => readScreen("s", `access:\n  ${rule}\n${FIELDS}`)).toThrow(
    expect.objectContaining({ faults }),
  );
});
