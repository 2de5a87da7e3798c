// A browser may forbid storage. The console then only forgets its settings.

type Store = "localStorage" | "sessionStorage";

export function recall(store: Store, name: string): string | undefined {
  try {
    return window[store].getItem(`sortie.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep(store: Store, name: string, value: string | undefined): void {
  try {
    if (value === undefined) window[store].removeItem(`sortie.${name}`);
    else window[store].setItem(`sortie.${name}`, value);
  } catch {
    // See above.
  }
}
