import { USUAL_PICTURE } from "../../screens/grid/geometry.ts";
import { linesText } from "../../screens/grid/grid.ts";
import type { Compositor } from "../display/compositor.ts";
import type { User } from "../role.ts";
import type { OpenRoom } from "../terminals/link.ts";
import type { LiveRoom } from "./live-room.ts";
import { MovableSeat, type RoomFinder } from "./movable-seat.ts";

/** Wraps a room in the interface that the server uses. Those who join can move on to `others`. */
export function openRoom(room: LiveRoom, others?: RoomFinder): OpenRoom {
  const compositorFor = (user?: User): Compositor =>
    user ? room.veil.compositorFor(user, () => false) : room.compositor;
  return {
    name: room.name,
    join: (link, newcomer) => new MovableSeat(room, link, newcomer, others),
    summary: () => room.summary(),
    text: (user) => linesText(compositorFor(user).picture(USUAL_PICTURE, true).lines),
    plot: (user) => compositorFor(user).plot,
    printout: (user) => room.printout.text((audience) => !user || room.veil.admits(user, audience)),
    passControl: (terminal) => room.passControl(terminal),
  };
}
