/** One schema source, with what the place that named it knows about it. */
export interface SchemaPointer {
  /** A URL, file, folder, glob, `git:REF:PATH` or `-`. */
  source: string;
  /** The folder that a relative path starts from, when that is not the working folder. */
  base?: string;
  /** The headers that graphql-config gives for a URL. */
  headers?: Readonly<Record<string, string>>;
}

export function isUrl(source: string): boolean {
  return /^https?:\/\//i.test(source);
}

/** Takes the `!patterns` out of a list of paths; they say what to leave out of the others. */
export function splitNegations(patterns: readonly string[]): { wanted: string[]; unwanted: string[] } {
  const isNegation = (pattern: string): boolean => pattern.startsWith('!') && !pattern.startsWith('!(');
  return {
    wanted: patterns.filter((pattern) => !isNegation(pattern)),
    unwanted: patterns.filter(isNegation).map((pattern) => pattern.slice(1)),
  };
}
