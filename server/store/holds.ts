import type { Holder, HoldStore } from "../../sessions/storage/holds.ts";
import type { Database } from "./database.ts";

export function holdStore({ read, write }: Database): HoldStore {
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
    async list(): Promise<Map<string, Holder>> {
      const now = new Date().toISOString();
      const rows = await read((sql) =>
        sql.selectFrom("holds").selectAll().where("until", ">=", now).execute(),
      );
      return new Map(rows.map(({ name, room, operator }) => [name, { room, operator }]));
    },
    release: (room) =>
      write(async (sql) => {
        await sql
          .deleteFrom("holds")
          .$if(room !== undefined, (all) => all.where("room", "=", room ?? ""))
          .execute();
      }),
  };
}
