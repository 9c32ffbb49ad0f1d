import { oneLine } from "../plain-text.ts";
import { comment, inline, type Line } from "../read-back.ts";
import { SETTING_NAMES, type SettingName } from "../yaml/settings.ts";
import { type Conversion, drop, type FieldConversion, isField, titleOf } from "./conversion.ts";
import type { Study } from "./study.ts";

export function lossesOf({ variable, losses }: Conversion): string[] {
  return losses.map((loss) => oneLine(`${variable.name || "(no name)"}: ${loss}`));
}

/** Writes the screen file, with `remarks` as comments at the top and losses above each field. */
export function screenLines(
  title: string,
  remarks: readonly string[],
  conversions: readonly Conversion[],
  study?: Study,
): Line[] {
  const forms = new Map<string, Conversion[]>();
  for (const conversion of conversions) {
    const form = forms.get(conversion.variable.form) ?? [];
    forms.set(conversion.variable.form, form);
    form.push(conversion);
  }
  return [
    ...remarks.flatMap((remark) => comment("", remark)),
    { text: `title: ${inline(title)}` },
    ...(study ? [{ text: "skipped: hide" }] : []),
    ...(study?.missing.size ? mapLines("missing", study.missing).map((text) => ({ text })) : []),
    ...identityLines(conversions),
    { text: "pages:" },
    ...[...forms].flatMap(([form, own]) => pageLines(form, own)),
  ];
}

/** The record's id names a record, if it is unique and is always asked for. */
function identityLines(conversions: readonly Conversion[]): Line[] {
  const field = conversions.filter(isField).find(({ settings }) => settings.unique);
  if (!field || field.settings.when || field.settings.type === "multi") return [];
  return [{ text: `identity: [${inline(field.settings.id)}]` }];
}

function pageLines(form: string, conversions: readonly Conversion[]): Line[] {
  const title = titleOf(form);
  const body = conversions.flatMap((conversion, at): Line[] => {
    const { group } = conversion;
    const own = [
      ...lossesOf(conversion).flatMap((loss) => comment("      ", `Not carried over: ${loss}`)),
      ...(isField(conversion) ? fieldLines(conversion) : []),
    ];
    if (!group) return own;
    const head = [
      `- id: ${inline(group)}`,
      "  type: rows",
      `  label: ${inline(title)}`,
      "  fields:",
    ];
    return [
      ...(conversions[at - 1]?.group ? [] : head.map((text) => ({ text: `      ${text}` }))),
      ...own.map((line) => ({ ...line, text: `    ${line.text}` })),
    ];
  });
  if (!conversions.some(isField)) return body;
  return [{ text: "" }, { text: `  - title: ${inline(title)}` }, { text: "    fields:" }, ...body];
}

function fieldLines(conversion: FieldConversion): Line[] {
  return SETTING_NAMES.flatMap((name) => {
    const value = conversion.settings[name];
    if (value === undefined || value === "") return [];
    const texts = typeof value === "object" ? mapLines(name, value) : [`${name}: ${inline(value)}`];
    const indent = name === "id" ? "      - " : "        ";
    return texts.map(
      (text): Line => ({ text: indent + text, mend: (fault) => mend(conversion, name, fault) }),
    );
  });
}

function mapLines(name: string, labels: ReadonlyMap<string, string>): string[] {
  return [`${name}:`, ...[...labels].map(([code, label]) => `  ${inline(code)}: ${inline(label)}`)];
}

function mend(field: FieldConversion, name: SettingName, fault: string): boolean {
  if (name === "id" || field.settings[name] === undefined) return false;
  const column = [field.group, field.variable.name].filter(Boolean).join(".");
  drop(field, name, fault.replace(`${column}: `, "").replace(`${name}: `, ""));
  return true;
}
