/** Derived state that is made from its own last value, to update that by difference or to keep it. */
export function following<T>(next: (before: T | undefined) => T): { readonly value: T } {
  let last: T | undefined;
  const value = $derived.by(() => (last = next(last)));
  return {
    get value() {
      return value;
    },
  };
}
