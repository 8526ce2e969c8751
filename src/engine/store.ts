/** State that lasts as long as the document and that every bundle in it sees. */
export function stored<Value>(name: string, create: () => Value): Value {
  const key = Symbol.for(`curbcut.store.${name}`);
  if (!(key in window)) Object.defineProperty(window, key, { value: create() });
  return Reflect.get(window, key) as Value;
}
