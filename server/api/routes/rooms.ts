import { Type } from "@sinclair/typebox";
import { OctetError } from "../../../screens/errors.ts";
import { quote } from "../../../screens/grid/text.ts";
import type { OpenRoom } from "../../../sessions/terminals/link.ts";
import { type Api, answers, exactly, NO_QUERY, nullable } from "../schemas.ts";
import type { Services } from "../services.ts";

const TERMINAL = Type.Integer({ minimum: 0, maximum: 7 });

const ROOM = Type.Object({
  name: Type.String(),
  screen: nullable(Type.String()),
  control: nullable(TERMINAL),
  terminals: Type.Array(
    Type.Object({
      number: TERMINAL,
      operator: Type.String(),
      transport: Type.Union([Type.Literal("ssh"), Type.Literal("websocket")]),
    }),
  ),
});

const ONE_ROOM = { params: exactly({ room: Type.String() }), querystring: NO_QUERY };

export function addRoomRoutes(api: Api, { rooms }: Services): void {
  function roomNamed(name: string): OpenRoom {
    const room = rooms.get(name);
    if (!room) throw new OctetError("not-found", `There is no room ${quote(name)}.`);
    return room;
  }

  api.get(
    "/rooms",
    {
      schema: {
        operationId: "listRooms",
        summary: "Every room",
        querystring: NO_QUERY,
        response: answers(Type.Object({ rooms: Type.Array(ROOM) })),
      },
    },
    async () => ({ rooms: Array.from(rooms.values(), (room) => room.summary()) }),
  );

  api.get(
    "/rooms/:room",
    {
      schema: {
        operationId: "getRoom",
        summary: "Who is in a room, and who holds control",
        ...ONE_ROOM,
        response: answers(ROOM),
      },
    },
    async ({ params }) => roomNamed(params.room).summary(),
  );

  api.get(
    "/rooms/:room/screen",
    {
      schema: {
        operationId: "getRoomScreen",
        summary: "A room's picture, as text",
        ...ONE_ROOM,
        response: answers(Type.String(), "text/plain"),
      },
    },
    async ({ params }) => roomNamed(params.room).text(),
  );

  api.get(
    "/rooms/:room/printout",
    {
      schema: {
        operationId: "getRoomPrintout",
        summary: "The pages accepted while a room's printer was on, as text",
        ...ONE_ROOM,
        response: answers(Type.String(), "text/plain"),
      },
    },
    async ({ params }) => roomNamed(params.room).printout(),
  );

  api.put(
    "/rooms/:room/control",
    {
      schema: {
        operationId: "passControl",
        summary: "Hand control to a terminal",
        ...ONE_ROOM,
        body: exactly({ terminal: TERMINAL }),
        response: answers(ROOM),
      },
    },
    async ({ params, body }) => {
      const room = roomNamed(params.room);
      room.passControl(body.terminal);
      return room.summary();
    },
  );
}
