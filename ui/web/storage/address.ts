// The address bar and the browser's history. Each entry remembers which work it showed, so that a
// reload, Back and Forward all bring that work back.

/** A draft's id, or else the fields of a link that gives the work. */
export interface Place {
  draft?: string;
  link?: string;
}

/** Empty for an entry that the visitor has only now made, by following a link. */
export function rememberedPlace(): Place {
  const state: unknown = history.state;
  return typeof state === "object" && state !== null ? state : {};
}

export function currentFragment(): string {
  return location.hash.slice(1);
}

export function addressOf(fragment: string): string {
  return location.href.replace(/#.*/s, "") + (fragment && `#${fragment}`);
}

/** A page in a frame adds no entries, since they would get in the way of its host's Back. */
export function remember(place: Place, fragment: string, entry: "same" | "new"): void {
  const { draft, link } = rememberedPlace();
  if (draft === place.draft && link === place.link && fragment === currentFragment()) {
    return;
  }
  try {
    const change = entry === "new" && window === top ? "pushState" : "replaceState";
    history[change](place, "", addressOf(fragment));
  } catch {
    // A sandboxed frame may refuse, and then the address stays as it was.
  }
}

/** Gives one field of the address a plain value, or takes it out, and leaves the rest alone. */
export function setField(key: string, value?: string): void {
  const fields = currentFragment()
    .split("&")
    .filter((field) => field !== "" && field.split("=")[0] !== key);
  const added = value === undefined ? [] : [`${key}=${value}`];
  remember(rememberedPlace(), [...fields, ...added].join("&"), "same");
}
