// A spreadsheet runs text that looks like a formula, unless it has an apostrophe in front. A CSV
// export adds that apostrophe. An import takes it off, and so do the scripts for R and SPSS.

/** The characters that can start a formula. The hyphen is last, as a character class needs. */
export const FORMULA_STARTS = "=+@\t\r-";

/** The pattern of a text that has been guarded. */
export const GUARDED_PATTERN = `^'+[${FORMULA_STARTS}]`;

const GUARDED = new RegExp(GUARDED_PATTERN);
const LIKE_A_FORMULA = new RegExp(`^'*[${FORMULA_STARTS}]`);

/**
 * A `plain` export is for programs, which run no formulas. It guards only text that looks guarded
 * already, which would otherwise lose an apostrophe when it is read back.
 */
export function guarded(text: string, plain: boolean): string {
  return (plain ? GUARDED : LIKE_A_FORMULA).test(text) ? `'${text}` : text;
}

export function unguarded(text: string): string {
  return GUARDED.test(text) ? text.slice(1) : text;
}
