// The address holds the whole state, so that any view of the report can be bookmarked or sent.

export type Query = Record<string, string | undefined>;

export function linkTo(view: string, query: Query = {}): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `#/${view}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}

export function currentRoute(): { view: string; query: Query } {
  const [, view = '', query = ''] = /^#\/([a-z-]*)(?:\?(.*))?$/.exec(location.hash) ?? [];
  return { view, query: Object.fromEntries(new URLSearchParams(query)) };
}
