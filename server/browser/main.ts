// The terminal page: joins the sign-in form, the connection, the terminal and the seats.
import { Connection, type Ending, type Size, type Welcome } from "./connection.ts";
import { byId } from "./elements.ts";
import { NOBODY, showSeats } from "./seats.ts";
import { SignIn } from "./sign-in.ts";
import { openTerminal } from "./terminal.ts";

const HEADINGS: Readonly<Record<Ending["kind"], string>> = {
  left: "You have left the room",
  stopped: "The server has stopped",
  failed: "Disconnected",
  refused: "Could not join",
  lost: "Connection lost",
};

const roomView = byId("room-view", HTMLElement);
const ended = byId("ended", HTMLDialogElement);
const terminal = openTerminal(byId("terminal", HTMLElement));
const signIn = new SignIn(join);

let connection: Connection | undefined;
/** Where this page sits, or last sat. There is none while the sign-in form shows. */
let place: Welcome | undefined;

function terminalSize(): Size {
  return { cols: terminal.cols, rows: terminal.rows };
}

function join(): void {
  if (connection) return;
  signIn.showWaiting();
  byId("ended-reason", HTMLElement).textContent = "Connecting…";
  connection = new Connection(signIn.credentials, terminalSize(), {
    welcome: showRoom,
    output: (bytes) => terminal.write(bytes),
    seats: (seats) => showSeats(seats, place?.terminal),
    end: showEnding,
  });
}

function showRoom(welcome: Welcome): void {
  place = welcome;
  document.title = `Terminal ${welcome.terminal} · ${welcome.room} · Octet`;
  byId("room-name", HTMLElement).textContent = welcome.room;
  signIn.hide();
  ended.close();
  roomView.classList.remove("unseen");
  terminal.reset();
  terminal.focus();
  // The window may have changed while the socket was opening.
  connection?.resize(terminalSize());
}

function showEnding({ kind, reason }: Ending): void {
  connection = undefined;
  if (!place) {
    signIn.show(reason);
    return;
  }
  document.title = `${HEADINGS[kind]} · Octet`;
  byId("ended-heading", HTMLElement).textContent = HEADINGS[kind];
  byId("ended-reason", HTMLElement).textContent = reason;
  if (ended.open) return;
  ended.showModal();
  // Not a button: a typist's next Enter would rejoin, and send the rest to the wrong field.
  byId("ended-heading", HTMLElement).focus();
}

function signOut(): void {
  place = undefined;
  connection?.leave();
  document.title = "Octet";
  ended.close();
  roomView.classList.add("unseen");
  terminal.reset();
  showSeats(NOBODY);
  signIn.clear();
  signIn.show();
}

terminal.onData((text) => connection?.type(text));
terminal.onResize((size) => connection?.resize(size));
byId("leave", HTMLElement).addEventListener("click", () => connection?.leave());
byId("rejoin", HTMLElement).addEventListener("click", join);
byId("sign-out", HTMLElement).addEventListener("click", signOut);
// Escape would close the dialog and leave a dead terminal that looks alive.
ended.addEventListener("close", () => {
  if (place && !connection) ended.showModal();
});
// After a stray click the next Ctrl-R would reload the page, and not repeat a field.
roomView.addEventListener("click", () => terminal.focus());

showSeats(NOBODY);
signIn.show();
