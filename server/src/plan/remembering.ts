/** Remembers a function's results, and forgets them all when there are more than `limit`. */
export function remembering<Key, Result>(limit: number, compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    if (results.size > limit) results.clear();
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key)!;
  };
}
