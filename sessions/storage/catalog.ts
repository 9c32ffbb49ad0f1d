import type { Screen } from "../../screens/definition/screen.ts";
import type { Perform } from "../../screens/designer/tasks.ts";

/** A screen in service. Its version counts up from 1 each time that its file changes. */
export interface ServedScreen extends Screen {
  readonly version: number;
}

/** The screens that a server offers. */
export interface Catalog {
  /** Lists the screens in order of name. */
  list(): readonly ServedScreen[];
  get(name: string): ServedScreen | undefined;
  /**
   * Lists the views in order of name. They are files like the screens, but `list` and `get` leave
   * them out.
   */
  views(): readonly ServedScreen[];
  /** A screen as it was at any version, even if its file has since been removed. */
  version(name: string, version: number): Promise<ServedScreen | undefined>;
  /** Every version that a screen has had, on any server, latest first. */
  versions(name: string): Promise<ServedScreen[]>;
  /** The names of all screens that have versions, including those that are deleted or are a program's. */
  names(): Promise<string[]>;
  /** Returns the screen with each field marked secret that is secret in any of its versions. */
  masked(screen: ServedScreen): Promise<ServedScreen>;
  /**
   * Writes a screen's file and puts it in service. `base` is the version that the edit began from,
   * or `null` for a new screen. If `base` is out of date, the write is refused with `conflict`.
   */
  put(name: string, source: string, base?: number | null): Promise<ServedScreen>;
  /** Deletes a screen's file, with the same check of `base`. Its records and versions stay. */
  remove(name: string, base?: number): Promise<void>;
  /** Gives a version to a screen that a program defines, so that records can refer to it. */
  adopt(screen: Screen): Promise<ServedScreen>;
  /**
   * Parses a screen's text. Neither this nor `perform` blocks other rooms, however large the
   * screen.
   */
  read(name: string, source: string): Promise<Screen>;
  readonly perform: Perform;
  /** Returns `FILE:LINE: cause` for each fault that keeps a screen's file out of service. */
  faultsOf(name: string): string[];
  /** Whether one of those faults is in the file's access rules. */
  hasFaultyRules(name: string): boolean;
}
