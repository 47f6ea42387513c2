/** Help that names a change, with what came of trying that on the whole target. */
export function tried(help: string, works: boolean | undefined): string {
  if (works) return help;
  return `${help}, though that alone ${works === undefined ? "may not be" : "is not"} enough`;
}
