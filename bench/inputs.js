import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSchema, isTypeDefinitionNode, parse, print, visit } from 'graphql';
import { PLANTED_TYPE } from './lint.js';
import { generateComponent, generateDocuments } from './operations.js';
import { stressFiles } from './stress.js';
import { subgraphFiles } from './subgraphs.js';

const FILES_PER_COPY = 40;

const installed = (name) =>
  readFileSync(join(import.meta.dirname, '../node_modules', name, 'schema.graphql'), 'utf8');

/** Inspector refuses GitHub 15 as published, which defines some fields twice. */
function withoutRepeatedFields(document) {
  const isFirst = (field, index, fields) =>
    fields.findIndex(({ name }) => name.value === field.name.value) === index;
  return visit(document, {
    ObjectTypeDefinition: (type) => ({ ...type, fields: type.fields.filter(isFirst) }),
  });
}

/** The definitions of a schema and of renamed copies of it, each of which hangs from the query root. */
function multiplied(document, copies) {
  const types = document.definitions.filter(isTypeDefinitionNode);
  const names = new Set(types.map(({ name }) => name.value));
  const copyOf = (suffix) => {
    const rename = (node) => {
      const isTypeName =
        (node.kind === 'NamedType' || isTypeDefinitionNode(node)) && names.has(node.name.value);
      return isTypeName ? { ...node, name: { ...node.name, value: node.name.value + suffix } } : undefined;
    };
    const renamed = types.map((type) => print(visit(type, { leave: rename })));
    return [...renamed, `extend type Query {\n  query${suffix}: Query${suffix}\n}`];
  };
  const suffixes = Array.from({ length: copies - 1 }, (_, index) => `Copy${index + 1}`);
  return [...document.definitions.map(print), ...suffixes.flatMap(copyOf)];
}

/** Makes a folder a repository, and then gives its working tree another schema. */
function branchOff(cwd, newSchema) {
  const settings = ['user.name=bench', 'user.email=bench@example.com', 'commit.gpgsign=false'];
  const git = (...args) =>
    execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], { cwd });
  git('init', '--initial-branch=main');
  git('add', '--all');
  git('commit', '--message=First');
  cpSync(newSchema, join(cwd, 'schema.graphql'));
}

/** The old schema with its documents: as a plain folder, and as a repository whose working tree has the new schema. */
function writeProjects(folder) {
  const [plain, branch] = [join(folder, 'plain'), join(folder, 'branch')];
  cpSync(join(folder, 'x1/documents'), join(plain, 'src'), { recursive: true });
  cpSync(join(folder, 'x1/old.graphql'), join(plain, 'schema.graphql'));
  writeFileSync(join(plain, '.graphqlrc.yml'), 'schema: schema.graphql\ndocuments: src\n');
  cpSync(plain, branch, { recursive: true });
  branchOff(branch, join(folder, 'x1/new.graphql'));
}

/** Writes every input of the benchmark into a folder. All but those of `stressFiles` come from GitHub's public schema. */
export function writeInputs(folder) {
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  const [github14, github15] = [installed('github-schema-14'), installed('@octokit/graphql-schema')];
  write('github-14.graphql', github14);
  write('github-15.graphql', github15);
  write('line-old.graphql', 'type Query { a: Int b: Int }\n');
  write('line-new.graphql', 'type Query { a: Int }\n');

  const schema = buildSchema(github14);
  const versions = { old: parse(github14), new: withoutRepeatedFields(parse(github15)) };
  for (const scale of [1, 10]) {
    const [older, newer] = [multiplied(versions.old, scale), multiplied(versions.new, scale)];
    write(`x${scale}/old.graphql`, older.join('\n\n'));
    write(`x${scale}/lint.graphql`, [...older, `scalar ${PLANTED_TYPE}`].join('\n\n'));
    write(`x${scale}/new.graphql`, newer.join('\n\n'));
    for (const [path, text] of Object.entries(stressFiles(scale))) write(`x${scale}/${path}`, text);
    const chain = join(folder, `x${scale}/chain`);
    cpSync(chain, `${chain}-branch`, { recursive: true });
    branchOff(`${chain}-branch`, join(chain, 'new.graphql'));
    const files = FILES_PER_COPY * scale;
    for (let file = 0; file < files; file += 1) {
      write(
        `x${scale}/parts/${file}.graphql`,
        older.filter((_, index) => index % files === file).join('\n\n'),
      );
    }
    for (const [index, document] of generateDocuments(schema, 1000 * scale).entries()) {
      write(`x${scale}/documents/${index}.graphql`, document);
    }
  }

  const documents = generateDocuments(schema, 400);
  for (let index = 0; index < 4000; index += 1) {
    write(`app/feature-${index % 101}/List${index}.tsx`, generateComponent(index, documents[index / 10]));
  }
  for (const [path, text] of Object.entries(subgraphFiles(191))) write(`graph/${path}`, text);
  writeProjects(folder);
  write('graphox.yaml', 'projects:\n  - schema: x1/old.graphql\n    include: "app/**/*.tsx"\n');
}
