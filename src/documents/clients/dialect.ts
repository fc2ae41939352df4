import type { Client } from './hint.js';

/** The directives that a client, or an add-on of one, takes out of a document before it sends it. */
export interface Dialect {
  /** For messages. */
  title: string;
  /** Set for a library that sends documents, and not for an add-on. */
  client?: Client;
  /** Depending on or importing one of these is evidence of it. */
  packages?: RegExp;
  directives: RegExp;
  /** Its compiler owns these names, so a definition of one in the schema is only a stub for editors. */
  ownsDirectives?: boolean;
}

/** A pattern for any one of some names, which are set apart by white space. */
export function anyOf(names: string): RegExp {
  return new RegExp(`^(?:${names.trim().split(/\s+/).join('|')})$`);
}
