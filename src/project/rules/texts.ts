import type { ASTNode } from 'graphql';
import { cached } from '../../core/collections.js';
import { type FileSource, fileSourceOf } from '../../core/source.js';
import { isGenerated } from '../../documents/extract/generated.js';
import type { Schema } from '../../schema/model.js';
import { membersOf } from '../../schema/nodes.js';
import type { LoadedProject } from '../loaded.js';
import { COMMENT_START } from './comments.js';

/** GraphQL text that may hold a suppression comment. */
export interface CommentedText {
  source: FileSource;
  /** Whether a comment that silences nothing is reported: not in a generated file, or one that was read only in part. */
  isJudged: boolean;
}

function commented(
  sources: ReadonlySet<FileSource | undefined>,
  wasReadWhole: (path: string) => boolean = () => true,
): CommentedText[] {
  return [...sources].flatMap((source) => {
    if (source?.file.path === undefined || !source.body.includes(COMMENT_START)) return [];
    const { path, text } = source.file;
    return { source, isJudged: wasReadWhole(path) && !isGenerated(path, text) };
  });
}

function sourcesOfSchema(schema: Schema): Set<FileSource | undefined> {
  const sources = new Set<FileSource | undefined>();
  const add = ({ name }: { name: ASTNode }): void => void sources.add(fileSourceOf(name));
  for (const directive of schema.directives.values()) add(directive);
  for (const type of schema.types.values()) {
    add(type);
    // An extension adds members from another file.
    for (const member of membersOf(type)) add(member);
  }
  return sources;
}

/** Each check of a run asks for them. */
const textsBySchema = new WeakMap<Schema, readonly CommentedText[]>();

export function textsOfSchema(schema: Schema): readonly CommentedText[] {
  return cached(textsBySchema, schema, () => commented(sourcesOfSchema(schema)));
}

/** Those of the project's schema and of its documents. */
export async function textsOfProject(project: LoadedProject): Promise<CommentedText[]> {
  const { operations, fragments, unchecked } = await project.documentsIfAny();
  const sources = new Set([...operations, ...fragments].map(({ node }) => fileSourceOf(node)));
  for (const { source } of unchecked) sources.add(source);
  const paths = new Set((await project.documentFiles()).files.map(({ path }) => path));
  return [...textsOfSchema(await project.schema()), ...commented(sources, (path) => paths.has(path))];
}
