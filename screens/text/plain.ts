// Most text is plain, and can skip the slow rules that other scripts need.

/** Whether a text has only printable ASCII. */
export function isPlainAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

/**
 * Whether a text has only printable ASCII and the composed letters of most European languages.
 * Each of those takes one column, and none depends on its neighbours.
 */
export function isPlainLatin(text: string): boolean {
  return /^[ -~À-ž]*$/.test(text);
}
