import { Readable } from "node:stream";
import type { FastifyReply } from "fastify";
import { messageOf } from "../../../screens/errors.ts";
import type { Log } from "../../../sessions/log.ts";
import type { Format } from "../../transfer/export/formats.ts";
import type { ExportTable } from "../../transfer/export/table.ts";

/** Streams a table as a file to download. `name` is the file's name without its extension. */
export async function sendTable(
  reply: FastifyReply,
  log: Log,
  file: { name: string; format: Format; plain?: boolean },
  table: ExportTable,
): Promise<FastifyReply> {
  const { name, format, plain } = file;
  const { write } = await format.load();
  // Fastify would read the whole body for a HEAD, only to drop it.
  const chunks = reply.request.method === "HEAD" ? [] : await write(table, { plain });
  return sendFile(reply, log, name, format, chunks);
}

export function sendFile(
  reply: FastifyReply,
  log: Log,
  name: string,
  format: Pick<Format, "extension" | "mediaType">,
  chunks: AsyncIterable<string | Buffer> | readonly never[],
): FastifyReply {
  // If the export fails midway, Fastify drops the connection, so the file never looks complete.
  const body = Readable.from(chunks, { objectMode: false }).on("error", (error) =>
    log.error("An export failed", { screen: name, cause: messageOf(error) }),
  );
  return reply
    .type(format.mediaType)
    .header("content-disposition", attachment(`${name}.${format.extension}`))
    .send(body);
}

/** Builds a `Content-Disposition` with the UTF-8 file name (RFC 6266) and an ASCII fallback. */
function attachment(file: string): string {
  const ascii = file.replace(/[^\w. -]/gu, "_");
  return `attachment; filename="${ascii}"; filename*=UTF-8''${encodeURIComponent(file)}`;
}
