import type { Form } from "../../screens/forms/form.ts";
import type { Menu } from "../../screens/forms/menu.ts";
import { Canvas } from "../../screens/grid/canvas.ts";
import { type Size, USUAL_PICTURE } from "../../screens/grid/geometry.ts";
import type { Window } from "../../screens/grid/window.ts";
import type { Locale, Text } from "../../screens/messages/locale.ts";
import type { Plot } from "../../screens/plots/plot.ts";
import type { Prompt } from "../../screens/views/dialogue.ts";
import type { OpenReader } from "../../screens/views/reader-view.ts";
import { Disclosure } from "../records/access/disclosure.ts";
import type { User } from "../role.ts";

/** The size of a window inside its border. */
export interface WindowOptions {
  readonly rows: number;
  readonly cols: number;
  readonly title?: string;
  /** Puts a sub-program's window below the picture, which shrinks to fit, instead of over it. */
  readonly below?: boolean;
}

/** A form, a menu or pages of text, with an optional notice line above it. */
export type Backdrop = { readonly notice?: Text } & (
  | {
      readonly form: Form;
      readonly typist?: User;
      readonly menu?: undefined;
      readonly reader?: undefined;
    }
  | { readonly menu: Menu; readonly form?: undefined; readonly reader?: undefined }
  | (OpenReader & { readonly form?: undefined; readonly menu?: undefined })
);

/** The layers of one picture, from the bottom up. It is only data: `compose.ts` draws it. */
export interface Scene {
  /** The outer scene and the window, if this scene is drawn in a window over another. */
  readonly inside?: { readonly outer: Scene; readonly window: WindowOptions };
  /** The locale to draw the scene in. Only a scene that `sceneFor` returns has one. */
  readonly locale?: Locale;
  backdrop?: Backdrop;
  frame?: { readonly title: Text; readonly footer: readonly Text[] };
  canvas: Canvas;
  plot?: Plot;
  windows: Window[];
  /** Whether the canvas's cursor is shown. It is, unless a form or a menu is taking input. */
  writing: boolean;
  /** The line being read, for line mode. */
  prompt?: Prompt;
  /** The records that the program has read for this scene, or for one that led to it. */
  reads: Disclosure;
}

/** The canvas is as large as a layout can be. Terminals see the part around the cursor. */
const PAGE: Size = { rows: 5000, cols: 500 };

export function blankScene(inside?: Scene["inside"], reads = Disclosure.NONE): Scene {
  const canvas = new Canvas(PAGE, [0, USUAL_PICTURE.rows - 1]);
  const absent = { backdrop: undefined, frame: undefined, plot: undefined };
  return { ...absent, inside, canvas, windows: [], writing: true, reads };
}
