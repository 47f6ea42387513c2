/** The parts of a path such as `wheel.keys[2]`. A name has no dot or bracket of its own. */

/** Whether a path is the entry with this name, or a part of it. */
export function isWithin(path: string, name: string): boolean {
  return path === name || path.startsWith(`${name}.`) || path.startsWith(`${name}[`);
}

/** `wheel.keys`. */
export function withoutIndex(path: string): string {
  return path.replace(/\[.*/s, "");
}

/** `keys`. */
export function lastName(path: string): string {
  return withoutIndex(path).replace(/.*\./s, "");
}

/** The path under the first of the new names that concerns it. */
export function renamedPath(
  path: string,
  names: readonly (readonly [old: string, now: string])[],
): string | undefined {
  const found = names.find(([old]) => isWithin(path, old));
  return found && found[1] + path.slice(found[0].length);
}
