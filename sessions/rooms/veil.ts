// The notice that a terminal gets in place of a picture that its user may not see.
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { Audience } from "../display/audience.ts";
import { Compositor } from "../display/compositor.ts";
import { blankScene } from "../display/scene.ts";
import type { User } from "../role.ts";
import type { Catalog } from "../storage/catalog.ts";

export class Veil {
  /** The rules, which come with the room's program. Without them, everyone sees everything. */
  catalog: Catalog | undefined;
  readonly #compositor: Compositor;
  readonly #erased = new Set<number>();
  readonly #notices = {
    waiting: noticeOf([say("hidden-picture")]),
    stuck: noticeOf([say("hidden-picture"), say("how-to-put-away")]),
  };

  constructor(compositor: Compositor) {
    this.#compositor = compositor;
  }

  /** Whether a user may see the room's picture or, with `audience`, a page that was printed. */
  admits(user: User, audience = new Audience(this.#compositor.scene)): boolean {
    return (
      !audience.showsAnyOf(this.#erased) && (!this.catalog || audience.admits(this.catalog, user))
    );
  }

  /** Returns what draws a user's picture. `canPutAway` adds the way out to a notice. */
  compositorFor(user: User, canPutAway: () => boolean): Compositor {
    if (this.admits(user)) return this.#compositor;
    return this.#notices[canPutAway() ? "stuck" : "waiting"];
  }

  /** Hides from everyone a picture that has this record. */
  noteErased(id: number): void {
    this.#erased.add(id);
  }
}

function noticeOf(lines: readonly Text[]): Compositor {
  const compositor = new Compositor();
  const reader = { title: say("hidden-title"), pages: [{ title: "", lines }], page: 0, offset: 0 };
  compositor.show({ ...blankScene(), backdrop: { reader }, writing: false });
  return compositor;
}
