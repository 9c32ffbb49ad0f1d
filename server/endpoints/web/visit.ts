import type { WebSocket } from "@fastify/websocket";
import type { Phrasebook } from "../../../screens/definition/phrasebook.ts";
import { messageOf, OctetError, wordsOf } from "../../../screens/errors.ts";
import { ENGLISH } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import type { Log } from "../../../sessions/log.ts";
import type { Seat } from "../../../sessions/terminals/link.ts";
import type { Authenticator } from "../access/authenticator.ts";
import type { RequestLimit } from "../access/floods.ts";
import type { Operator } from "../access/operators.ts";
import { HELLO_EXPECTED, type Hello, readHello, readRequest, sendMessage } from "./messages.ts";
import type { Resumption, Resumptions } from "./resumptions.ts";
import { answerAboutRooms } from "./room-requests.ts";
import { roundTripsOf, SocketLink } from "./socket-link.ts";

/** Clients connect with the hello ready, so this is a wait for the network, not for a person. */
const HELLO_MS = 10_000;

/**
 * Limits on the frames that are buffered between the hello and the welcome. A script may type
 * early, but a client that has not logged in must not be able to fill the memory.
 */
const MAX_EARLY_FRAMES = 256;
const MAX_EARLY_BYTES = 128 * 1024;

/** A client that leaves this much unread gets no more lists of rooms. */
const MAX_BACKLOG_BYTES = 256 * 1024;

/** RFC 6455's close code for "policy violation". */
const REFUSED = 1008;

interface Frame {
  readonly data: Buffer;
  readonly isBinary: boolean;
}

type Stage =
  | { readonly name: "awaiting-hello" }
  | { readonly name: "admitting"; readonly early: Frame[] }
  | { readonly name: "seated"; readonly seat: Seat };

interface VisitOptions {
  readonly authenticator: Authenticator;
  readonly resumptions: Resumptions;
  readonly phrasebook: Phrasebook;
  readonly address: string;
  readonly log: Log;
  readonly requestLimit: RequestLimit;
  readonly onAdmitted: () => void;
}

/** One WebSocket's life: its hello, its admission, and then its keys until it closes. */
export class Visit {
  readonly #socket: WebSocket;
  readonly #options: VisitOptions;
  #stage: Stage = { name: "awaiting-hello" };
  #right: Resumption | undefined;
  /** The locale of a refusal, which comes before there is a seat with its `linkLocale`. */
  #locale = ENGLISH;

  constructor(socket: WebSocket, options: VisitOptions) {
    this.#socket = socket;
    this.#options = options;
  }

  start(): void {
    const timer = setTimeout(() => this.#refuse(`No hello came. ${HELLO_EXPECTED}`), HELLO_MS);
    this.#socket.once("message", () => clearTimeout(timer));
    this.#socket.on("message", (data: Buffer, isBinary: boolean) => {
      try {
        this.#receive({ data, isBinary });
      } catch (error) {
        this.#fail(error);
      }
    });
    this.#socket.on("close", () => {
      clearTimeout(timer);
      const seat = this.#seat;
      seat?.leave();
      if (seat && this.#right) this.#options.resumptions.release(this.#right, seat);
    });
  }

  get #seat(): Seat | undefined {
    return this.#stage.name === "seated" ? this.#stage.seat : undefined;
  }

  get #isOpen(): boolean {
    return this.#socket.readyState === this.#socket.OPEN;
  }

  #receive(frame: Frame): void {
    const stage = this.#stage;
    if (stage.name === "seated") this.#forward(frame, stage.seat);
    else if (!this.#isOpen) return;
    else if (stage.name === "admitting") hold(frame, stage.early);
    else if (frame.isBinary) this.#refuse(HELLO_EXPECTED);
    else this.#admit(frame.data.toString()).catch((error: unknown) => this.#fail(error));
  }

  async #admit(text: string): Promise<void> {
    const { authenticator, resumptions, phrasebook, onAdmitted } = this.#options;
    const hello = readHello(text);
    const early: Frame[] = [];
    this.#stage = { name: "admitting", early };
    if (hello.resume) this.#locale = phrasebook.localeAskedFor(hello.newcomer.languages);
    const earlier =
      typeof hello.resume === "string" ? resumptions.find(hello.resume, hello.name) : undefined;
    // The password is checked before the room, so that a stranger cannot learn which rooms exist.
    const operator = earlier?.operator ?? (await this.#signIn(hello));
    if (!this.#isOpen) return;
    onAdmitted();

    const room = await authenticator.room(hello.room, operator);
    if (!this.#isOpen) return; // Nothing would ever free a seat taken now.
    const link = new SocketLink(this.#socket, () => this.#seat?.drained());
    if (hello.resume) link.roundTrip = roundTripsOf(this.#socket);
    if (earlier) resumptions.vacate(earlier);
    const seat = room.join(link, {
      operator: operator.name,
      role: operator.role,
      attributes: operator.attributes,
      ...hello.newcomer,
    });
    this.#stage = { name: "seated", seat };
    const stopWatching = operator.watch((reason) => seat.dismiss(reason));
    this.#socket.once("close", stopWatching);
    this.#right = earlier ?? (hello.resume ? resumptions.grant(operator) : undefined);
    if (this.#right) resumptions.hold(this.#right, seat);
    const place = { terminal: seat.number, room: room.name, role: operator.role };
    sendMessage(this.#socket, { type: "welcome", ...place, resume: this.#right?.token });
    for (const frame of early) this.#forward(frame, seat);
  }

  async #signIn({ name, password, resume }: Hello): Promise<Operator> {
    // A reloaded page has no password to offer, and that must not count as a failed guess.
    if (typeof resume === "string" && password === "")
      throw new OctetError("unauthorized", say("sign-in-again"));
    const { authenticator, address } = this.#options;
    return authenticator.admit({ name, address, by: "websocket" }, password);
  }

  #forward({ data, isBinary }: Frame, seat: Seat): void {
    if (isBinary) {
      seat.receive(data);
      return;
    }
    if (!this.#options.requestLimit.spend()) return;
    const request = readRequest(data.toString());
    if (request?.type === "resize") seat.resize(request.size);
    else if (request?.type === "leave") this.#leave(seat);
    else if (request?.type === "ping") {
      // Any unsent frame will serve as the reply, so beats never pile up for a stalled client.
      if (this.#socket.bufferedAmount === 0) sendMessage(this.#socket, { type: "beat" });
    } else if (request && seat.navigator) {
      void answerAboutRooms(seat.navigator, request, seat.linkLocale).then((answer) => {
        if (this.#socket.bufferedAmount < MAX_BACKLOG_BYTES) sendMessage(this.#socket, answer);
      });
    }
  }

  /** A client that never asked to resume has no such request, and its frame is ignored. */
  #leave(seat: Seat): void {
    if (!this.#right) return;
    this.#options.resumptions.end(this.#right);
    this.#right = undefined;
    seat.endInput();
  }

  #fail(error: unknown): void {
    const isExpected = error instanceof OctetError;
    if (!isExpected) this.#options.log.error("terminal failed", { cause: messageOf(error) });
    this.#refuse(
      isExpected ? this.#locale.word(wordsOf(error)) : "The server failed. Its log says why.",
    );
  }

  #refuse(message: string): void {
    sendMessage(this.#socket, { type: "error", message });
    this.#socket.close(REFUSED);
  }
}

function hold(frame: Frame, early: Frame[]): void {
  early.push(frame);
  const bytes = early.reduce((sum, { data }) => sum + data.length, 0);
  if (early.length > MAX_EARLY_FRAMES || bytes > MAX_EARLY_BYTES) {
    throw new OctetError("too-large", "Too much was sent before the welcome.");
  }
}
