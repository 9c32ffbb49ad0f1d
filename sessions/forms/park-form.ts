// Implements Ctrl-B, which asks for a note and parks the form.

import { entriesOf, isSkipped } from "../../screens/answers/answers.ts";
import { fieldAt } from "../../screens/definition/screen.ts";
import { OctetError } from "../../screens/errors.ts";
import { columnOf } from "../../screens/fields/path.ts";
import { draftOf } from "../../screens/forms/draft.ts";
import type { Form } from "../../screens/forms/form.ts";
import { answersSoFar, holdsTyping } from "../../screens/forms/typed.ts";
import { toCells } from "../../screens/grid/cells.ts";
import { clamp, USUAL_TERMINAL } from "../../screens/grid/geometry.ts";
import { PLAIN } from "../../screens/grid/style.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { graphemes } from "../../screens/text/width.ts";
import { isEntered } from "../../screens/tree/entry.ts";
import { shownText } from "../../screens/views/entry-view.ts";
import { blankScene } from "../display/scene.ts";
import type { Actor } from "../records/actor.ts";
import { Parking } from "../records/parking.ts";
import type { User } from "../role.ts";
import { readLine } from "../run/read-line.ts";
import { Cancelled, type Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import type { ServedScreen } from "../storage/catalog.ts";
import type { ParkedForm } from "../storage/parked.ts";
import type { SavedRecord } from "../storage/records.ts";
import type { FormId } from "./form-id.ts";

const LONGEST_NOTE = 200;
const PREVIEWED = { values: 4, characters: 24 };
const WINDOW = { rows: 5, cols: 66 };

/** What a form is used for, which decides whether it can be parked. */
export interface Purpose {
  /** Whether the form is a dialog, which only asks a question and makes no record. */
  readonly isDialog?: boolean;
  /** The record that the form corrects or, with `blank`, keys again. */
  readonly of?: { readonly record: SavedRecord; readonly blank?: boolean };
}

interface Parkable {
  readonly screen: ServedScreen;
  readonly form: Form;
  readonly id: FormId;
  readonly firstTypist?: string;
  readonly typist?: User;
}

/** Returns the reason why a form cannot be parked, or `undefined` if it can. */
export function whyNotParkable(
  { form, id }: Parkable,
  { isDialog, of }: Purpose,
): Text | undefined {
  if (of?.blank) return say("verify-not-parkable");
  if (isDialog) return say("dialog-not-parkable");
  if (form.partial) return say("part-not-parkable");
  return holdsTyping(form) || id.taken ? undefined : say("nothing-to-park");
}

/**
 * Returns `true` if the form was parked, `false` if the operator backed out, or the store's error.
 */
export async function parkForm(
  run: Run,
  session: Parkable,
  { of }: Purpose,
): Promise<boolean | OctetError> {
  try {
    const note = await askNote(run, session.id.taken?.note);
    await park(run, run.actor, session, { of, note });
    return true;
  } catch (error) {
    if (error instanceof Cancelled) return false;
    if (error instanceof OctetError) return error;
    throw error;
  } finally {
    run.overlay = undefined;
    run.refresh();
  }
}

/** Parks a form for its typist, so that someone who may not see it can use the room. */
export async function putAway(
  run: Run,
  session: Parkable,
  { isDialog, of }: Purpose,
): Promise<void> {
  if (isDialog || of?.blank || !holdsTyping(session.form)) return;
  const { operator = "program" } = session.typist ?? {};
  const typist = { operator, role: "operator", room: run.roomName } as const;
  await park(run, typist, session, { of, note: session.id.taken?.note ?? "" }).catch(
    (error: unknown) => {
      if (!(error instanceof OctetError) || error.code !== "erased") throw error;
    },
  );
}

async function park(
  run: Run,
  actor: Actor,
  session: Parkable,
  { of, note }: Purpose & { readonly note: string },
): Promise<void> {
  const { screen, id, form } = session;
  const parked = {
    screen: screen.name,
    screenVersion: screen.version,
    source: screen.version ? undefined : screen.source,
    content: await sliced(() => draftOf(form)),
    preview: await sliced(() => previewOf(form)),
    record: of?.record,
    note,
  };
  const owner = run.room?.owner;
  const desk = owner === undefined ? undefined : { owner, firstTypist: session.firstTypist };
  const parking = new Parking(run.services, actor);
  await run.whileLive(() =>
    id.parking((key) => parking.park({ ...parked, id: key }, id.taken, desk)),
  );
}

async function askNote(run: Run, text = ""): Promise<string> {
  const scene = blankScene({ outer: run.scene, window: WINDOW });
  const label = toCells(`${run.locale.say("park-note")} `, PLAIN);
  const at = { row: 1, col: label.length };
  const { cols } = run.member?.terminal.size ?? USUAL_TERMINAL;
  scene.frame = { title: say("park-title"), footer: [say("park-keys")] };
  scene.canvas.put({ ...at, col: 0 }, label);
  run.overlay = scene;
  const width = clamp(cols - 3, label.length + 1, WINDOW.cols - 1) - label.length;
  return (await readLine(run, at, { text, width }, { longest: LONGEST_NOTE })).trim();
}

function previewOf(form: Form): ParkedForm["preview"] {
  const answers = answersSoFar(form);
  const shown: ParkedForm["preview"][number][] = [];
  for (const [path, entry] of entriesOf(answers)) {
    if (shown.length === PREVIEWED.values) break;
    const { secret, hidden, fields } = fieldAt(answers.screen, path);
    // A value carried over from the previous record may be all that tells two forms apart.
    const isOwn = isEntered(entry) || (entry.origin === "carried" && !path.includes("["));
    if (!entry.text || !isOwn || secret || hidden || fields || isSkipped(answers, path)) continue;
    const letters = graphemes(shownText(answers, path).replace(/\s+/g, " "));
    shown.push([columnOf(path), letters.slice(0, PREVIEWED.characters).join("")]);
  }
  return shown;
}
