import type { TextFile } from '../../core/text-file.js';

/** A file to read documents from. Reading is pure: this is its only way to the outside. */
export interface DocumentInput {
  /** No two inputs have the same label. */
  readonly label: string;
  /** Its extension says how it is read. */
  readonly path: string;
  readBytes(): Buffer;
  readText(bytes?: Buffer): TextFile;
  /** The file at a path relative to this one, if there is one. */
  sibling(relativePath: string): DocumentInput | undefined;
}

export interface ReadingOptions {
  /** More names of template tags and functions that mark GraphQL. */
  tags?: readonly string[];
  /** The rest of the project, asked for only when a spread is found in none of the inputs. */
  elsewhere?: () => Promise<readonly DocumentInput[]>;
}
