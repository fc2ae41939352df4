import type { SourceFile } from '../../javascript/resolve.js';
import type { FileContent } from '../extract/file.js';

/** A file to read documents from. */
export type DocumentInput = SourceFile;

/** What files held when they were last read, by label. */
export type ReadingMemory = Map<string, { bytes: Buffer; content: FileContent }>;

export interface ReadingOptions {
  /** Kept from one reading to the next, it spares parsing the files that have not changed. */
  memory?: ReadingMemory;
  /** More names of template tags and functions that mark GraphQL. */
  tags?: readonly string[];
  /** The rest of the project, asked for only when the inputs lack a fragment, or hold something that they never use. */
  elsewhere?: () => Promise<readonly DocumentInput[]>;
}
