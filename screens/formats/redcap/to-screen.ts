import { OctetError } from "../../errors.ts";
import { quote } from "../../text/phrases.ts";
import { readBack, type Translation } from "../read-back.ts";
import { addLogic, hideEmptySections } from "./add-logic.ts";
import { arrange, namer } from "./arrange.ts";
import { type Conversion, isField } from "./conversion.ts";
import { convertAll } from "./convert-field.ts";
import type { Dictionary } from "./dictionary.ts";
import { pipe } from "./piping.ts";
import type { Study } from "./study.ts";
import { lossesOf, screenLines } from "./write-screen.ts";

/** @throws OctetError if the dictionary has no field, or is over a screen's limits. */
export function toScreen(
  name: string,
  { variables, unread }: Dictionary,
  study?: Study,
): Translation {
  const plain = convertAll(variables, study);
  const conversions = study ? ofStudy(plain, study) : plain;
  const fields = conversions.filter(isField);
  const [recordId] = fields;
  if (!recordId) throw new OctetError("bad-request", "the dictionary has no fields");
  const byId = new Map(fields.map((field) => [field.variable.name, field]));
  if (!study) for (const field of fields) addLogic(field, byId);

  const remarks = [
    ...(study?.remarks ?? [
      `${recordId.variable.name} is not unique, since exports of longitudinal and repeating projects repeat it. In any other project, add "identity: [${recordId.variable.name}]".`,
    ]),
    "Alignment, question numbers, matrix groups and annotations other than action tags are left out.",
    ...unread.map((heading) => `The column ${quote(heading)} is unknown, and is left out.`),
  ];
  const screen = readBack(name, () => {
    hideEmptySections(fields);
    return screenLines(name, remarks, conversions, study);
  });
  return { screen, remarks, losses: conversions.flatMap(lossesOf) };
}

function ofStudy(plain: readonly Conversion[], study: Study): Conversion[] {
  const free = namer(plain);
  const arranged = arrange(plain, study, free);
  const fields = new Map(arranged.filter(isField).map((field) => [field.variable.name, field]));
  return arranged.flatMap((here) => {
    if (!isField(here)) return here;
    addLogic(here, fields, study);
    const helpers = pipe(here, { study, fields, here }, free);
    // Without missing-data codes, or on a computed field, `missing: none` would only be noise.
    if (study.missing.size === 0 || here.settings.compute) {
      delete here.settings.missing;
    }
    return [here, ...helpers];
  });
}
