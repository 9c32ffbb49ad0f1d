import type { Socket } from "node:net";
import type { ServerChannel } from "ssh2";
import type { Ending, Link } from "../../sessions/terminals/link.ts";

/** More than a repaint of a large terminal, and little enough that a slow one stays current. */
const MOST_UNSENT_BYTES = 32 * 1024;

/** An SSH channel as the way to a terminal. */
export class ChannelLink implements Link {
  readonly transport = "ssh";
  onDrained: () => void = () => {};
  readonly #channel: ServerChannel;
  readonly #socket: Socket;
  #behind = false;

  constructor(channel: ServerChannel, socket: Socket) {
    this.#channel = channel;
    this.#socket = socket;
    socket.on("drain", this.#checkDrained);
    channel.once("close", () => socket.off("drain", this.#checkDrained));
  }

  write(bytes: Uint8Array): void {
    if (this.#channel.writable) this.#channel.write(bytes, this.#checkDrained);
  }

  /** The channel waits for the client's window, but knows nothing of a full socket. */
  isBehind(): boolean {
    this.#behind =
      this.#channel.writableLength > MOST_UNSENT_BYTES || this.#socket.writableNeedDrain;
    return this.#behind;
  }

  close({ kind }: Ending): void {
    if (!this.#channel.writable) return;
    this.#channel.exit(kind === "failed" ? 1 : 0);
    this.#channel.end();
  }

  readonly #checkDrained = (): void => {
    if (this.#behind && !this.isBehind()) this.onDrained();
  };
}
