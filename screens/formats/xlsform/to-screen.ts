import { LIMITS } from "../../definition/screen.ts";
import { OctetError } from "../../errors.ts";
import { addTo } from "../../lists.ts";
import { plainText } from "../plain-text.ts";
import { comment, inline, type Line, readBack, type Translation } from "../read-back.ts";
import { ChoiceNames } from "./choice-names.ts";
import { convertQuestion } from "./convert-question.ts";
import type { Drafts } from "./draft.ts";
import { giveIds } from "./ids.ts";
import type { List } from "./list.ts";
import { type FileReader, Lists } from "./lists.ts";
import { withLoopsUnrolled } from "./loops.ts";
import { fieldsOf, pagesOf } from "./pages.ts";
import { type Question, readQuestions } from "./questions.ts";
import { omittedFrom, reportOn } from "./report.ts";
import { findSheet, type Row, refuseRow, rowsOf, type Sheet, yesOrNo } from "./sheets.ts";
import { findChoices } from "./type-settings.ts";
import { Languages } from "./words.ts";
import { listLines, pageLines, trialLines } from "./write-screen.ts";
import { Formulas } from "./xpath/formulas.ts";
import { repeatsOf } from "./xpath/paths.ts";

/**
 * `tooLarge` names the lists to leave out, because they did not fit in an earlier attempt.
 * @throws OctetError if the sheets are not an XLSForm, or are over a screen's limits.
 */
export function toScreen(
  name: string,
  sheets: readonly Sheet[],
  readFile: FileReader,
  tooLarge: readonly string[] = [],
): Translation {
  const remarks = new Set<string>();
  const remark = (words: string): unknown => remarks.add(words);
  const rowsIn = (sheet: string): Row[] => rowsOf(findSheet(sheets, sheet), remark);
  const survey = rowsIn("survey").filter(({ cells }) => !yesOrNo(cells.get("disabled")));
  const [settings] = rowsIn("settings");
  const choices = [...rowsIn("choices"), ...rowsIn("external_choices")];
  if (!findSheet(sheets, "survey")) refuse('it has no sheet called "survey"');
  if (!survey.some(({ cells }) => cells.has("type")))
    refuse('its survey has no questions under a heading "type"');

  const questions = readQuestions(withLoopsUnrolled(survey, choices), remark);
  giveIds(questions);
  const ids = new Set(questions.map(({ id }) => id));
  const top = questions.filter(({ parent }) => !parent);
  const preferred = settings?.cells.get("default_language") ?? "";
  const languages = new Languages([...survey, ...choices], preferred, remark);
  const lists = new Lists(choices, languages, readFile, ids);
  for (const list of tooLarge) lists.asked.set(list, `${list} is too large for the screen`);
  const version = settings?.cells.get("version") ?? "";
  const drafts = draftsOf(questions, top, { languages, lists, ids, version });
  if (fieldsOf(top, drafts).length === 0) refuse("its survey has no questions");

  const omitted = omittedFrom(sheets, settings, survey);
  const title = plainText(settings?.cells.get("form_title") ?? "").slice(0, 200) || name;
  const head: Line[] = [
    ...[...remarks, ...omitted.map((each) => `Not carried over: ${each}`)].flatMap((words) =>
      comment("", words),
    ),
    { text: `title: ${inline(title)}` },
    ...(languages.names.length > 0 ? [{ text: `languages: ${inline(languages.names)}` }] : []),
    { text: "skipped: hide" },
  ];
  const asked = [...lists.asked.values()].filter((list) => typeof list !== "string");
  const foot = listLines(asked, languages);
  try {
    readBack(name, () => [...head, { text: "fields:" }, ...trialLines(top, drafts), ...foot]);
    const screen = readBack(name, () => {
      nameDependants(questions, drafts);
      return [...head, { text: "pages:" }, ...pageLines(pagesOf(top, drafts), drafts), ...foot];
    });
    return { screen, remarks: [...remarks], ...reportOn(drafts, omitted) };
  } catch (error) {
    const longest = isTooLarge(error) && lists.longest();
    if (!longest) throw error;
    return toScreen(name, sheets, readFile, [...tooLarge, longest]);
  }
}

function isTooLarge(error: unknown): boolean {
  return (
    error instanceof OctetError &&
    error.faults.some(({ message }) => message.startsWith("too large"))
  );
}

interface Surroundings {
  readonly languages: Languages;
  readonly lists: Lists;
  /** The ids that fields and lists have taken. */
  readonly ids: Set<string>;
  readonly version: string;
}

/** Converts every question. Added calculations are inserted in `top` or their parent's children. */
function draftsOf(
  questions: readonly Question[],
  top: Question[],
  { languages, lists, ids, version }: Surroundings,
): Drafts {
  const byName = new Map<string, Question[]>();
  for (const each of questions) {
    addTo(byName, each.name, each);
    if (repeatsOf(each).length > LIMITS.nesting)
      refuseRow(each.row, `repeats nest at most ${LIMITS.nesting} deep`);
  }
  for (const question of questions) findChoices(question, byName, lists);
  const found = (list: List | string): List | undefined =>
    typeof list === "string" ? undefined : list;
  const formulas = new Formulas({
    children: top,
    version,
    list: (name) => found(lists.get(name)),
    file: (name) => found(lists.file(name)),
  });
  const choiceNames = new ChoiceNames(formulas, lists, ids);
  const form = { byName, languages, lists, formulas, choiceNames };
  const drafts = new Map(questions.map((each) => [each, convertQuestion(each, form)]));
  for (const twin of choiceNames.added.keys()) drafts.set(twin, convertQuestion(twin, form));
  for (const [twin, question] of choiceNames.added) {
    const siblings = question.parent?.children ?? top;
    siblings.splice(siblings.indexOf(question) + 1, 0, twin);
  }
  for (const { kind, children, losses } of questions)
    if (kind === "repeat" && !fieldsOf(children, drafts)[0])
      losses.push("the repeat, which is empty");
  return drafts;
}

/** Reports each question that reads a dropped calculation, since it then depends on typed input. */
function nameDependants(questions: readonly Question[], drafts: Drafts): void {
  for (const lost of questions) {
    if (!lost.xpath.calculation || drafts.get(lost)?.settings.compute) continue;
    const reads = (formula = ""): boolean =>
      formula.includes(`\${${lost.name}}`) || formula.includes(`/${lost.name}`);
    for (const { xpath, losses } of questions.filter((each) => each !== lost))
      if (Object.values(xpath).some(reads)) losses.push(`it reads ${lost.name}, which is typed in`);
  }
}

function refuse(cause: string): never {
  throw new OctetError("bad-values", cause);
}
