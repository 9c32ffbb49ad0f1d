const WIDTHS = Array.from({ length: 25 }, (_, at) => [36 + at, 24]);
export const SIZES = [[20, 8], [24, 16], ...WIDTHS];

/** Text without its line breaks, padding and borders, so that a wrapped value can be found in it. */
export const packed = (text) => text.replace(/[\s│]/g, "");
