/** Empties the current origin's web storage. A page without an origin has none, and throws when asked. */
export function clearStorage(): void {
  try {
    localStorage.clear();
    sessionStorage.clear();
  } catch {
    // Nothing was stored.
  }
}
