// Makes a screen, the record that someone means to enter on it, and an earlier record to correct.
//
// A screen is planned as pages of parts. A part is a recipe, or a group with `parts` of its own.
import { computed, ROW_KEY, typed } from "./model.ts";
import { RECIPES, SHARED_SETTINGS } from "./recipes.ts";

/** The plain field that begins each page and each row, by which the typist finds her way. */
function heading(id) {
  return {
    fields: [{ id }],
    answers: (dice) => ({ [id]: typed(`${dice.word("Egg Soup Tea Cake")} ${dice.digits(3)}`) }),
  };
}

function planPages(dice, names) {
  const recipes = dice.shuffled(names).map((name) => ({ ...RECIPES[name], isRecipe: true }));
  const loose = recipes.filter((recipe) => recipe.notInRows || dice.oneIn(3));
  const [first, ...others] = recipes.filter((recipe) => !loose.includes(recipe));
  const group = (id, parts) => ({
    id,
    isCounted: dice.oneIn(5),
    parts: [heading(`${id}Name`), ...parts],
  });
  const inner = dice.oneIn(5) ? [group("packs", others)] : others;
  const parts = dice.shuffled([...loose, ...(first ? [group("lines", [first, ...inner])] : [])]);
  if (dice.oneIn(2)) return [[heading("opening"), ...parts]];
  return [
    [heading("opening"), ...parts.slice(0, 1)],
    [heading("overleaf"), ...parts.slice(1)],
  ];
}

function fieldsOf(part) {
  // The help tells the typist which field has the cursor.
  if (!part.parts)
    return part.fields.map((field) =>
      field.type === "info" ? field : { ...field, help: `<${field.id}>` },
    );
  const { id, isCounted, parts } = part;
  const rows = { id, type: "rows", fields: parts.flatMap(fieldsOf) };
  const size = { id: `${id}Size`, type: "integer", help: `<${id}Size>` };
  if (isCounted) return [size, { ...rows, count: size.id }];
  return [rows, { ...size, compute: `count(${id})` }];
}

export function screenOf(pages) {
  const written = pages.map((parts) => ({ fields: parts.flatMap(fieldsOf) }));
  const identity = pages
    .flat()
    .find((part) => part.isIdentity)
    ?.fields.map(({ id }) => id);
  return { title: "Sample", ...SHARED_SETTINGS, ...(identity && { identity }), pages: written };
}

function groupEntry({ id, isCounted }, rows) {
  if (isCounted) return { [`${id}Size`]: typed(rows.length), [id]: rows };
  return { [id]: rows, [`${id}Size`]: computed(rows.length) };
}

function newRow(dice, { parts }) {
  return { ...newEntry(dice, parts), [ROW_KEY]: dice.digits(12) };
}

function newEntry(dice, parts) {
  const answers = parts.map((part) => {
    if (!part.parts) return part.answers(dice);
    return groupEntry(
      part,
      Array.from({ length: dice.int(1, 3) }, () => newRow(dice, part)),
    );
  });
  return Object.assign({}, ...answers);
}

/** What a correction may do to rows. Each gives the rows as they were before it. */
const ROW_CHANGES = {
  "a row added": (dice, rows) => rows.toSpliced(dice.int(0, rows.length - 1), 1),
  "a row removed": (dice, rows, group) =>
    rows.toSpliced(dice.int(0, rows.length), 0, newRow(dice, group)),
  "rows moved": (dice, rows) => dice.shuffled(rows),
};

export const CHANGES = ["values edited", ...Object.keys(ROW_CHANGES)];

/** The entry before `changes` were made. It shares the answers that they left alone. */
function earlierEntry(dice, parts, entry, changes) {
  const answers = parts.map((part) => {
    if (!part.parts) {
      const isEdited = changes.includes("values edited") && !part.fixed && dice.oneIn(2);
      return isEdited ? part.answers(dice) : {};
    }
    let rows = entry[part.id].map((row) => earlierEntry(dice, part.parts, row, changes));
    for (const [name, undo] of Object.entries(ROW_CHANGES))
      if (changes.includes(name) && !part.isCounted) rows = undo(dice, rows, part);
    return groupEntry(part, rows);
  });
  return Object.assign({ ...entry }, ...answers);
}

export function makeSample(dice, { recipes, changes, hasIdentity }) {
  const pages = planPages(dice, recipes);
  if (hasIdentity) Object.assign(pages[0][0], { isIdentity: true, fixed: true });
  const meant = newEntry(dice, pages.flat());
  const earlier = earlierEntry(dice, pages.flat(), meant, changes);
  return { pages, screen: screenOf(pages), meant, earlier };
}
