import { type AccessRules, RULE_NAMES } from "../../definition/access.ts";
import type { Fault } from "../../errors.ts";
import type { Field } from "../../fields/field.ts";
import { isStored } from "../../fields/field-types.ts";
import { FormulaError } from "../../logic/term.ts";
import { checkRule } from "../../searching/access-rule.ts";
import type { Part, YamlReader } from "./yaml-reader.ts";

/** Reads `access`, and checks each rule against the screen's fields. */
export function readAccess(yaml: YamlReader, part: Part, fields: readonly Field[]): AccessRules {
  const rules = [...yaml.settings(part, RULE_NAMES)].map(([name, rule]) => {
    const formula = yaml.text(rule) ?? "";
    yaml.spend("formulas", formula.length, rule);
    try {
      checkRule(formula, fields.filter(isStored));
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      yaml.fault(rule, `access: ${name}: ${error.message}`);
    }
    return [name, formula];
  });
  return Object.fromEntries(rules);
}

/** Whether any of a file's faults is in its `access`. The file may not even be valid YAML. */
export function isAboutAccess(source: string, faults: readonly Fault[]): boolean {
  const lines = source.split("\n");
  const settingAt = (line: number): string =>
    lines.slice(0, line).findLast((text) => /^[^\s#]/.test(text)) ?? "";
  return faults.some(
    ({ line = 1, message }) => message.startsWith("access") || /^\W?access\b/.test(settingAt(line)),
  );
}
