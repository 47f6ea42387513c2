/** Wrong usage, or a file or port that can't be read or written. It ends the program with status 2. */
export class UsageError extends Error {
  constructor(message: string, readonly help?: string) {
    super(message);
  }
}
