// The draft of the largest form has 12 MB of JSON, and every save would wait while that was written.
// A large draft is therefore compressed first, on another thread.
import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";

const LARGE = 256 * 1024;

/** A small draft that happens to start with this is compressed too, so that it is never mistaken. */
const MARK = "deflated:";

interface HasContent {
  readonly content: string;
}

export async function packed<Draft extends HasContent>(draft: Draft): Promise<Draft> {
  if (draft.content.length < LARGE && !draft.content.startsWith(MARK)) return draft;
  const bytes = await promisify(deflate)(draft.content, { level: 1 });
  return { ...draft, content: MARK + bytes.toString("base64") };
}

export async function unpacked<Draft extends HasContent>(draft: Draft): Promise<Draft> {
  if (!draft.content.startsWith(MARK)) return draft;
  const bytes = await promisify(inflate)(Buffer.from(draft.content.slice(MARK.length), "base64"));
  return { ...draft, content: bytes.toString() };
}
