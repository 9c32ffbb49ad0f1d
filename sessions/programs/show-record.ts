import { inEachLanguage } from "../../screens/definition/translated.ts";
import { OctetError, wordsOf } from "../../screens/errors.ts";
import { wordsIn } from "../../screens/fields/languages.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { blankScene } from "../display/scene.ts";
import { describe } from "../records/describe.ts";
import type { Run } from "../run/run.ts";
import { noRecord } from "../storage/records.ts";
import { readPages } from "./read-pages.ts";
import { recordsOf } from "./room-records.ts";

/** Shows a saved record over the form, which stays as it is, until the operator goes back. */
export async function showRecord(run: Run, id: number): Promise<void> {
  const records = recordsOf(run);
  const { scene } = run;
  const { reads } = scene;
  try {
    const record = (await records.get(id)) ?? noRecord(id);
    const pages = await records.pagesOf(record);
    // The pages are joined, because a list of them would need a scene of its own.
    const whole = inEachLanguage(await records.screenOf(record), (language) => ({
      title: "",
      lines: pages.flatMap(
        (page): readonly Text[] => (wordsIn(page.translations, language) ?? page).lines,
      ),
    }));
    run.overlay = blankScene(undefined, scene.reads);
    const view = { title: say("record-title", { id }), notice: describe(record), pages: [whole] };
    await readPages(run, view, async () => undefined);
  } catch (error) {
    if (!(error instanceof OctetError)) throw error;
    run.tellAuthor(wordsOf(error));
  } finally {
    [run.overlay, scene.reads] = [undefined, reads];
    run.refresh();
  }
}
