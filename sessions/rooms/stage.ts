import type { Dialogue } from "../../screens/forms/dialogue.ts";
import { sameLine } from "../../screens/grid/cells.ts";
import type { Size } from "../../screens/grid/geometry.ts";
import type { Picture } from "../../screens/grid/grid.ts";
import { type Rendering, render } from "../../screens/grid/sheet.ts";
import { type Bindings, DEFAULT_BINDINGS } from "../../screens/keys/bindings.ts";
import type { Plot } from "../../screens/plots/plot.ts";

/** What a room's program has put on show. */
export interface Showing {
  /** `graphics` says whether the terminal can show braille. */
  render(size: Size, graphics: boolean): Rendering;
  readonly plot?: Plot;
  /** The name of the screen, if that is what it is. */
  readonly screen?: string;
  readonly bindings?: Bindings;
  /** The same, for line mode. */
  readonly dialogue?: () => Dialogue;
  readonly form?: { isUnsaved(): boolean; discard(): void };
}

const NOTHING: Showing = {
  render: (size) =>
    render({ header: [], footer: [], focus: { row: 0, col: 0 }, draw: () => {} }, size),
};

/** Sizes whose last picture is kept. A resize passes through many, and a room needs eight. */
const SIZES_KEPT = 16;

/** The room's one picture, rendered once for each size of terminal that looks at it. */
export class Stage {
  readonly #onChange: () => void;
  readonly #pictures = new Map<number, { picture: Picture; of: Showing }>();
  #showing = NOTHING;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get showing(): Showing {
    return this.#showing;
  }

  get bindings(): Bindings {
    return this.#showing.bindings ?? DEFAULT_BINDINGS;
  }

  show(showing: Showing): void {
    this.#showing = showing;
    this.#onChange();
  }

  picture(size: Size, graphics: boolean): Picture {
    const key = (size.cols * 1000 + size.rows) * (graphics || !this.#showing.plot ? 1 : -1);
    const last = this.#pictures.get(key);
    if (last?.of === this.#showing) return last.picture;
    const { grid, cursor } = this.#showing.render(size, graphics);
    // A line that has not changed stays the same object, so each painter passes it at a glance.
    const lines = grid.lines.map((line, row) => {
      const was = last?.picture.lines[row];
      return was && sameLine(was, line) ? was : line;
    });
    if (!last && this.#pictures.size >= SIZES_KEPT) this.#pictures.clear();
    const picture = { lines, cursor };
    this.#pictures.set(key, { picture, of: this.#showing });
    return picture;
  }
}
