// Puts work off until its result is first needed, so that a cold start does not pay for it.

export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
