// esbuild splits only ES modules, and Node takes longer to start its loader of those than to run a small command.
// So the command line's chunks are rewritten as CommonJS. They import each other without cycles, and none changes
// what it exports once it has run, so a copy of each binding does as well as a live one.
import { parseSync } from 'oxc-parser';

const IMPORT_META = "({url:require('node:url').pathToFileURL(__filename).href})";

/** `import()` would first search this CommonJS package for its exports, which takes longer than loading it. */
const REQUIRED_PACKAGE = 'oxc-resolver';

const isChunk = (specifier) => specifier.startsWith('./');

function requireOf({ moduleRequest, entries }) {
  const call = `require(${JSON.stringify(moduleRequest.value)})`;
  const whole = entries.filter(({ importName }) => importName.kind !== 'Name');
  if (whole.length > 0 && isChunk(moduleRequest.value)) {
    throw new Error(`A chunk imports ${moduleRequest.value} other than by name.`);
  }
  const named = entries
    .filter(({ importName }) => importName.kind === 'Name')
    .map(({ importName, localName }) => `${importName.name}:${localName.value}`);
  const bindings = whole.map(({ localName }) => localName.value);
  if (named.length > 0) bindings.push(`{${named.join()}}`);
  return bindings.length === 0 ? `${call};` : `const ${bindings.map((each) => `${each}=${call}`).join()};`;
}

function exportsOf(statements) {
  const pairs = statements
    .flatMap(({ specifiers }) => specifiers)
    .map(({ exported, local }) => `${exported.name}:${local.name}`);
  return `module.exports={${pairs.join()}};`;
}

/** esbuild runs an ES module that CommonJS requires only when it is asked for, and sets its variables then. */
function refuseLateExports(path, code, { body }, exported) {
  if (!code.includes('__esm(')) return;
  const unset = body
    .flatMap((statement) => statement.declarations ?? [])
    .filter(({ init }) => !init)
    .map(({ id }) => id.name);
  const late = exported
    .flatMap(({ specifiers }) => specifiers)
    .find(({ local }) => unset.includes(local.name));
  if (late) throw new Error(`${path} exports ${late.local.name} before it has a value.`);
}

/** The CommonJS form of a chunk that esbuild wrote. Other packages are still loaded by `import()`. */
export function toCommonJs(path, code) {
  const { module, program, errors } = parseSync(path, code, { sourceType: 'module' });
  if (errors.length > 0) throw new Error(`${path} cannot be parsed: ${errors[0].message}`);
  const exported = program.body.filter(({ type }) => type === 'ExportNamedDeclaration');
  refuseLateExports(path, code, program, exported);
  const late = module.dynamicImports
    .map(({ start, end, moduleRequest }) => ({
      start,
      end,
      request: code.slice(moduleRequest.start, moduleRequest.end),
    }))
    .filter(({ request }) => isChunk(request.slice(1)) || request.slice(1, -1) === REQUIRED_PACKAGE);
  const edits = [
    ...[...module.staticImports, ...exported].map(({ start, end }) => ({ start, end, text: '' })),
    ...late.map(({ start, end, request }) => ({ start, end, text: `(async()=>require(${request}))()` })),
    ...module.importMetas.map(({ start, end }) => ({ start, end, text: IMPORT_META })),
  ];
  let body = code;
  for (const { start, end, text } of edits.sort((a, b) => b.start - a.start)) {
    body = body.slice(0, start) + text + body.slice(end);
  }
  return `'use strict';${module.staticImports.map(requireOf).join('')}${body}\n${exportsOf(exported)}\n`;
}
