/** Yields a source's items, and has the source work on the next while the caller uses each. */
export async function* readAhead<Item>(source: AsyncIterable<Item>): AsyncGenerator<Item> {
  const items = source[Symbol.asyncIterator]();
  try {
    for (let next = await items.next(); !next.done; ) {
      const following = items.next();
      // The caller may stop before it comes to a failure.
      following.catch(() => {});
      yield next.value;
      next = await following;
    }
  } finally {
    items.return?.().catch(() => {});
  }
}
