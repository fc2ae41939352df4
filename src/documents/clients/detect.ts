import type { Source } from 'graphql';
import type { SourceFile } from '../../javascript/resolve.js';
import type { ParsedDocument } from '../extract/document.js';
import { APOLLO_IOS, APOLLO_KOTLIN } from './apollo.js';
import { DIALECTS, type Evidence } from './clients.js';
import type { Dialect } from './dialect.js';
import type { Client, ClientHint } from './hint.js';
import { RELAY, RELAY_MARKS } from './relay/dialect.js';
import { TADA } from './tada.js';
import { URQL, URQL_POPULATE } from './urql.js';

export interface FileWithDocuments {
  input: SourceFile;
  content: { documents: readonly ParsedDocument[] };
}

const IMPORTED = /\b(?:from|require\s*\(|import\s*\()\s*["']([^"'\s]{1,200})["']/g;
const MAX_LEVELS_UP = 12;

/** What marks an app that has no `package.json`: text in a document or its path, or a build file that names Apollo. */
const MOBILE = [
  {
    dialect: APOLLO_KOTLIN,
    mark: /(?:^|\/)src\/(?:main|\w+Main)\/graphql\//,
    buildFiles: ['build.gradle.kts', 'build.gradle', 'pom.xml'],
  },
  {
    dialect: APOLLO_IOS,
    mark: /@apollo_client_ios_/,
    buildFiles: ['apollo-codegen-config.json', 'Package.swift', 'Podfile'],
  },
];

function dialectsOf(packages: readonly string[]): Dialect[] {
  return DIALECTS.filter((dialect) => packages.some((name) => dialect.packages?.test(name)));
}

/** The dialects of the packages that a script imports. */
export function importedDialects(code: string): Dialect[] {
  return dialectsOf([...code.matchAll(IMPORTED)].flatMap(([, name]) => name ?? []));
}

const clientsAmong = (dialects: Iterable<Dialect>): Client[] =>
  [...dialects].flatMap(({ client }) => client ?? []);

/** Weighs a project's config, its dependencies, and what the files with documents import. */
export function findEvidence(hint: ClientHint, files: readonly FileWithDocuments[]): Evidence {
  const imported = new Set<Dialect>();
  const bySource = new Map<Source | undefined, Client>();
  for (const { content } of files) {
    const own = importedDialects(content.documents[0]?.source.file.text ?? '');
    const [client] = clientsAmong(own);
    for (const dialect of own) imported.add(dialect);
    if (client) for (const { source } of content.documents) bySource.set(source, client);
  }
  const configured = DIALECTS.filter(({ client }) => client && client === hint.client);
  const installed = dialectsOf(hint.packages ?? []);
  const dialects = new Set([...configured, ...imported, ...installed, ...mobileDialects(files)]);
  const hasMarks = ({ content }: FileWithDocuments): boolean =>
    content.documents.some(({ source }) => RELAY_MARKS.test(source.body));
  if (clientsAmong(dialects).length === 0 && files.some(hasMarks)) dialects.add(RELAY);
  // The exchange is imported where the client is set up, so without a package.json nothing could show it.
  if (dialects.has(URQL) && !hint.packages) dialects.add(URQL_POPULATE);

  const only = [configured, imported, dialects].map(clientsAmong).find((clients) => clients.length === 1);
  const usual = only?.[0] ?? (hint.client === 'gql.tada' || dialects.has(TADA) ? 'gql.tada' : 'plain');
  return { dialects, usual, bySource, config: hint.config };
}

/** Build files are looked for only from a document that has one of the directives. */
function mobileDialects(files: readonly FileWithDocuments[]): Dialect[] {
  const texts = files.flatMap(({ input, content }) =>
    content.documents.flatMap(({ source: { body } }) => {
      const names = [...body.matchAll(/@(\w+)/g)].flatMap(([, name]) => name ?? []);
      return names.length > 0 ? [{ input, body, names }] : [];
    }),
  );
  return MOBILE.filter(({ dialect, mark, buildFiles }) => {
    const users = texts.filter(({ names }) => names.some((name) => dialect.directives.test(name)));
    if (users.some(({ input, body }) => mark.test(input.path) || mark.test(body))) return true;
    return users[0] !== undefined && hasBuildFile(users[0].input, buildFiles);
  }).map(({ dialect }) => dialect);
}

function hasBuildFile(from: SourceFile, names: readonly string[]): boolean {
  const folders = Array.from({ length: MAX_LEVELS_UP }, (_, levels) => '../'.repeat(levels));
  return folders.some((folder) =>
    names.some((name) => {
      const file = from.sibling(folder + name);
      return file !== undefined && /apollo/i.test(name + file.readText().text);
    }),
  );
}
