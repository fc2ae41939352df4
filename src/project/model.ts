import { resolve } from 'node:path';
import type { GqltError } from '../core/errors.js';
import type { Place } from '../core/finding.js';
import type { ClientHint } from '../documents/clients/hint.js';
import type { PluckConfig } from '../documents/extract/tags.js';
import type { DocumentFiles } from '../load/documents/files.js';
import type { InputFile } from '../load/files/input-file.js';
import type { SchemaPointer } from '../load/pointer.js';
import type { Settings } from './settings.js';

export interface ProjectEndpoint extends SchemaPointer {
  /** Where subscriptions go instead, if the config says so. */
  subscription?(): SchemaPointer & { connectionParams?: Record<string, unknown> };
}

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
  /** Where its config lists one of those. */
  placeOfPath?(pattern: string): Place;
  /** More paths and globs, which make a file its own when that file is named. */
  include?(): string[];
  exclude(): string[];
  /** Picks its own among the files that it lists, where paths cannot tell. */
  narrow?(files: InputFile[]): Promise<InputFile[]>;
  /** Where `run` sends operations: the endpoint of this name, or else its usual one. */
  endpoint(name?: string): ProjectEndpoint | undefined;
  settings(): Settings;
  /** Which tags, comments and blocks hold its documents, where its config says so. */
  pluck?(): PluckConfig;
  /** What its configs and its `package.json` say about its client. */
  client?(): ClientHint | Promise<ClientHint>;
  /** The paths of its client's local types and fields, as that client's own config gives them. */
  localSchema?(): string[];
  /** Its config lets a later file give a field another type. */
  readonly retypesFields?: boolean;
  /** Its config is only about the schema, so it takes no documents from another project. */
  readonly isSchemaOnly?: boolean;
  /** It comes from another tool's config, or from one that was found by looking down. */
  readonly isInferred?: boolean;
  /** Set when nobody asked for its config, so that nothing in it is called or run. It says how to ask. */
  readonly unasked?: string;
  /** The project whose schema it has when it names none and none is found. */
  readonly outer?: Project;
}

/** A project with these parts, and nothing for the others. */
export function projectOf(parts: Pick<Project, 'root' | 'origin'> & Partial<Project>): Project {
  return {
    name: 'default',
    schema: () => [],
    documents: () => [],
    exclude: () => [],
    endpoint: () => undefined,
    settings: () => ({}),
    ...parts,
  };
}

/** A project whose list cannot be read has one all the same, and gives the error when it is used. */
export function listsDocuments(project: Project): boolean {
  try {
    return project.documents().length > 0;
  } catch {
    return true;
  }
}

/** The sources of a project's schema, in a form that can be compared with another project's. */
export function schemaPathsOf(project: Project): string[] {
  return project.schema().map(({ source, base = project.root }) => resolve(base, source));
}

/** A project with the files that fall to it. */
export interface Share {
  project: Project;
  files: DocumentFiles;
  /** Why its files cannot be listed. */
  error?: GqltError;
  /** Where a nearer config has split a project: all of that project's files, whose fragments may still be spread. */
  elsewhere?: InputFile[];
  /** Its config was found by looking down. */
  isNearer?: boolean;
}

/** The projects of one config file, of any tool. */
export interface Config {
  /** As findings show it. */
  file: string;
  /** The absolute path of its folder. */
  root: string;
  projects: Project[];
  /** The settings at its top, which hold for each project. */
  settings?(): Settings;
}

/** The projects that a run can be about. */
export interface Projects {
  all: Project[];
  /**
   * The one that is meant when nothing picks another. Where there are several and none is called `default`, it has
   * only the settings that they share, and asking for its schema or documents is an error that lists them.
   */
  usual: Project;
  /** Nothing here or above says what the schema is, so the projects may be in the folders below. */
  isBare?: boolean;
}
