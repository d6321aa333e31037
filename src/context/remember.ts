/** Distinct strings remembered per cache, so that generated ones cannot pile up. */
const CACHE_SIZE = 2048;

export function remember<Value>(cache: Map<string, Value>, key: string, value: Value): Value {
  if (cache.size >= CACHE_SIZE) cache.clear();
  cache.set(key, value);
  return value;
}
