/** `diff` judges changes as breaking, dangerous or safe; every other check reports errors and warnings. */
export type Severity = 'breaking' | 'dangerous' | 'safe' | 'error' | 'warning';

/** Where something is, in the file that the user edits. Every key is absent for a URL source. */
export interface Place {
  /** Relative to the working folder, with forward slashes. */
  file?: string;
  /** The git revision that the file was read at, if it was not read from disk. */
  revision?: string;
  /** Counted from 1. Absent for a JSON source. */
  line?: number;
  /** Counted from 1, in UTF-16 code units as editors do. */
  column?: number;
  /** The line on which the marked text ends. Absent where only its start is known. */
  endLine?: number;
  /** The column just after the marked text. */
  endColumn?: number;
  /** The text of the first line, for code frames. JSON reports leave it out. */
  excerpt?: string;
}

/** A place that gets no code frame, for a file whose lines may hold secrets or users' data. */
export function withoutExcerpt({ excerpt: _, ...place }: Place): Place {
  return place;
}

/** A second place that explains a finding, such as the first of two definitions. */
export interface Related extends Place {
  message: string;
}

/** An operation that is valid against the old schema and shows what a change breaks. */
export interface Witness {
  operation: string;
  fails: 'validation' | 'response' | 'execution';
}

/** What every check returns and every report renders. */
export interface Finding extends Place {
  /** Stable and documented, in kebab case. */
  code: string;
  severity: Severity;
  /** What is wrong. */
  message: string;
  /** What to do about it. */
  help?: string;
  /** The schema coordinate, such as `User.email` or `Query.users(first:)`. */
  coordinate?: string;
  related?: Related[];
  witness?: Witness;
  /** The operations that the finding affects, by name. */
  operations?: string[];
  /** For `cache replay`: the shortest order of operations that shows it, by name. */
  order?: string[];
  /** How many requests of a log a hit, or the hits of a change, would have broken. */
  requests?: number;
  /** For an operation that `diff` found to be hit: the change that hits it. */
  cause?: { code: string; coordinate: string };
  /** Present when an accept file lists the finding. It is still shown, and no longer fails the check. */
  accepted?: { reason: string };
}

/** `file:line:column`, as far as it is known, in the form that terminals turn into links. */
export function formatPlace({ file, revision, line, column }: Place): string {
  if (file === undefined) return '';
  const path = revision === undefined ? file : `git:${revision}:${file}`;
  return [path, line, column].filter((part) => part !== undefined).join(':');
}

export function countBySeverity(findings: readonly Finding[], severity: Severity): number {
  return findings.filter((finding) => finding.severity === severity).length;
}
