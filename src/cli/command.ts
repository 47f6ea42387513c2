export interface Flag {
  /** What `--help` calls its value. Without one, the flag is a switch. */
  value?: string;
  choices?: readonly string[];
  /**
   * What a second value does: it adds to a list with commas, or it overrides a setting, as one in a
   * project's script. Otherwise it is an error, since one of two files or names would be dropped.
   */
  repeated?: "adds" | "overrides";
  /** For a switch that names may follow: what `--help` calls them. */
  names?: string;
  help: string;
}

export interface Arguments {
  positionals: string[];
  /** The values of the flags that take one. */
  values: Partial<Record<string, string>>;
  switches: ReadonlySet<string>;
  /** The words after a switch that takes names. */
  names: string[];
}

/** What each file in `commands/` exports as `command`. */
export interface Command {
  /** The positional part of the usage line: `[FILE...]`. */
  usage: string;
  maxPositionals: number;
  flags: Record<string, Flag>;
  /** Shown by `--help`, after `anypin `. */
  example: string;
  /** Returns the exit status: 0, or 1 for an error in the input. */
  run(args: Arguments): number | Promise<number>;
}
