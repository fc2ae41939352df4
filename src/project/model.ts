import type { Place } from '../core/finding.js';
import type { ClientHint } from '../documents/clients/hint.js';
import type { SchemaPointer } from '../load/pointer.js';
import type { Settings } from './settings.js';

/** What to read. Each part is worked out when it is asked for, so a variable that no command uses may be unset. */
export interface Project {
  readonly name: string;
  /** The absolute path of the folder that its paths start from. */
  readonly root: string;
  /** The config that describes it, or `folder` where there is none. */
  readonly origin: Place | 'folder';
  schema(): SchemaPointer[];
  /** Paths and globs. With none, its documents are all those under `root`. */
  documents(): string[];
  exclude(): string[];
  /** Where `run` sends operations. */
  endpoint(): SchemaPointer | undefined;
  settings(): Settings;
  /** What its configs and its `package.json` say about its client. */
  client?(): ClientHint | Promise<ClientHint>;
}

/** The projects that a run can be about. */
export interface Projects {
  all: Project[];
  /**
   * The one that is meant when nothing picks another. Where there are several and none is called `default`, it has
   * only the settings that they share, and asking for its schema or documents is an error that lists them.
   */
  usual: Project;
}
