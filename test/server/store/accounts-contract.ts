import { expect, test } from "vitest";

/** What every engine must do with accounts and tokens. `open` gives an empty store. */
export function accountsContract(open): void {
  test("an account is added once, changed and removed", async () => {
    const { accounts } = await open();
    const zoe = { id: "zoë", name: "Zoë", role: "operator", passwordHash: null, keys: ["a key"] };
    const [, second] = await Promise.allSettled([accounts.add(zoe), accounts.add(zoe)]);
    expect(second).toMatchObject({ reason: { code: "conflict" } });
    await accounts.change("zoë", (account) => ({ ...account, role: "watcher" }));
    expect(await accounts.list()).toEqual([{ ...zoe, role: "watcher" }]);
    expect([await accounts.remove("zoë"), await accounts.remove("zoë")]).toEqual([true, false]);
  });

  test("a token is added and removed", async () => {
    const { tokens } = await open();
    const token = { id: "t", name: "T", scope: "read", hash: "h", createdAt: "2024-03-01T00:00Z" };
    await tokens.add(token);
    expect(await tokens.list()).toEqual([token]);
    await tokens.remove("t");
    expect(await tokens.list()).toEqual([]);
  });
}
