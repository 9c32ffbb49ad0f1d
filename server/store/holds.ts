import type { HoldStore } from "../../sessions/storage/holds.ts";
import type { Database } from "./database.ts";

export function holdStore({ write }: Database): HoldStore {
  return {
    take: (name, { room, operator }, milliseconds) =>
      write(async (sql) => {
        const now = Date.now();
        await sql
          .deleteFrom("holds")
          .where((row) =>
            row.or([row("room", "=", room), row("until", "<", new Date(now).toISOString())]),
          )
          .execute();
        const rival = await sql
          .selectFrom("holds")
          .select(["room", "operator"])
          .where("name", "=", name)
          .executeTakeFirst();
        const until = new Date(now + milliseconds).toISOString();
        if (!rival) await sql.insertInto("holds").values({ name, room, operator, until }).execute();
        return rival;
      }),
    release: (room) =>
      write(async (sql) => {
        await sql.deleteFrom("holds").where("room", "=", room).execute();
      }),
  };
}
