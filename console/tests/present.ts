/** Fails the test where a value that it needs is missing. */
export function present<Value>(value: Value | null | undefined): Value {
  if (value == null) throw new Error("a value that the test needs is missing");
  return value;
}
