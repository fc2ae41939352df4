import { posix } from 'node:path';
import { uniqueBy } from '../../../core/collections.js';
import { formatJson, quote } from '../../../core/json/text.js';
import { FileSource } from '../../../core/source.js';
import { compareText } from '../../../core/text.js';
import { block } from '../../code.js';
import type { Definition, Model, Operation } from '../../model/types.js';
import { wordSet } from '../../names.js';
import { importExtensionOf, modelOf, OutputFile, type PluginContext } from '../context.js';
import { type DocumentExtras, declareTypedDocuments } from '../documents.js';
import { Naming } from '../naming.js';
import { declareOperationTypes } from '../operation-types.js';
import { PLUGIN_OPTIONS } from '../option-table.js';
import { mustBe, type Options } from '../options.js';
import { declareSchemaTypes } from '../schema-types.js';
import { INCREMENTAL } from '../type-style.js';
import { DOCUMENT_TYPE, maskingHelpers, tagFunction } from './helpers.js';
import { persistedTextOf } from './persisted.js';

// The preset hands only these options to its plugins, so the others have no effect on it.
const ALWAYS = `scalars defaultScalarType strictScalars namingConvention arrayInputCoercion enumValues futureProofEnums
  nonOptionalTypename avoidOptionals documentMode skipTypeNameForRoot customDirectives
  inlineFragmentTypes nullability`;

function passedOptions(major: number): ReadonlySet<string> {
  const ofEnums =
    major >= 6 ? 'enumType' : 'skipTypename enumsAsTypes enumsAsConst onlyOperationTypes onlyEnums';
  return wordSet(`${ALWAYS} ${ofEnums} ${major >= 5 ? 'immutableTypes' : ''}`);
}

function identifier(options: Options, name: string, usual: string): string {
  const value = options.text(name, usual);
  if (!/^[A-Za-z_$][\w$]*$/.test(value)) throw mustBe(name, 'the name of a function');
  return value;
}

/** The preset `client`. `context.file` is its `graphql.ts`; the other files are returned. */
export function writeClientPreset(outer: PluginContext, preset: Options): OutputFile[] {
  preset.refuseLacking({ lacks: wordSet('onExecutableDocumentNode') }, 'the client preset');
  const isMasking = preset.value('fragmentMasking') !== false;
  const isRecent = outer.behaviour.major >= 6;
  const options = outer.options
    .only(passedOptions(outer.behaviour.major))
    .with(isMasking ? { inlineFragmentTypes: 'mask' } : {});
  options.refuseLacking(PLUGIN_OPTIONS['typescript-operations'], 'the client preset');
  const context = { ...outer, options, naming: new Naming(options) };

  const inputMaybeValue = outer.behaviour.major === 5 ? 'T | null | undefined' : undefined;
  if (!isRecent) declareSchemaTypes({ ...context, options: options.with({ inputMaybeValue }) });
  declareOperationTypes(context);
  context.file.declare('Incremental', INCREMENTAL);
  const persisted = new Map<string, string>();
  declareTypedDocuments(context, extrasOf(context, preset, persisted));

  const extension = importExtensionOf(outer.options);
  const files: OutputFile[] = [];
  const add = (name: string): OutputFile => {
    const file = new OutputFile(posix.join(posix.dirname(context.file.path), name));
    files.push(file);
    return file;
  };
  writeTagFile(add('gql.ts'), context, identifier(preset, 'gqlTagName', 'graphql'), extension);
  if (isMasking) {
    const file = add('fragment-masking.ts');
    file.imports.add(`import type { Incremental } from './graphql${extension}';`);
    file.body.push(
      ...maskingHelpers(identifier(preset.inner('fragmentMasking'), 'unmaskFunctionName', 'useFragment')),
    );
  }
  if (!preset.flag('skipIndexFile')) {
    const modules = isMasking ? ['fragment-masking', 'gql'] : ['gql'];
    add('index.ts').body.push(modules.map((name) => `export * from './${name}${extension}';`));
  }
  if (preset.value('persistedDocuments')) {
    add('persisted-documents.json').body.push(formatJson(Object.fromEntries(persisted)).trimEnd());
  }
  return files;
}

/** `persisted` gets the text of each operation by its hash. */
function extrasOf(
  { behaviour }: PluginContext,
  preset: Options,
  persisted: Map<string, string>,
): DocumentExtras {
  const settings = preset.inner('persistedDocuments');
  const isPersisting = Boolean(preset.value('persistedDocuments'));
  const isRecent = behaviour.major >= 6;
  const algorithm = settings.choice('hashAlgorithm', isRecent ? ['sha256', 'sha1'] : ['sha1', 'sha256']);
  const prefix = isRecent && algorithm === 'sha256' ? 'sha256:' : '';
  return {
    omitsOperations:
      settings.choice('mode', ['embedHashInDocument', 'replaceDocumentWithHash']) ===
      'replaceDocumentWithHash',
    metaOf(operation) {
      const deferredFields = deferredFieldsOf(operation);
      if (!isPersisting) return deferredFields && { deferredFields };
      const text = persistedTextOf(operation);
      // Not imported, since it is slow to load and few configs persist documents.
      const { createHash } = process.getBuiltinModule('node:crypto');
      const hash = prefix + createHash(algorithm).update(text).digest('hex');
      persisted.set(hash, text);
      return { [settings.text('hashPropertyName', 'hash')]: hash, deferredFields };
    },
  };
}

/** For each deferred fragment, the keys that are there once it has arrived, whatever the object's type. */
function deferredFieldsOf(operation: Operation): Record<string, string[]> | undefined {
  const shapes = [operation, ...operation.fragments].flatMap((definition) => definition.shapes);
  const fragments = shapes.flatMap(({ deferred }) => deferred ?? []);
  if (fragments.length === 0) return undefined;
  const keysOf = ({ root }: Definition): string[] => {
    const objects = root.variants ? [...root.variants.values()] : [root];
    const [first = [], ...others] = objects.map(
      (shape) => shape?.fields.filter(({ conditional }) => !conditional).map(({ name }) => name) ?? [],
    );
    return first.filter((key) => others.every((keys) => keys.includes(key)));
  };
  return Object.fromEntries(fragments.map((fragment) => [fragment.name, keysOf(fragment)]));
}

/** Each template's text stands for the first definition in it. A `.graphql` file is handed to no function. */
function documentsByText({ inputs, naming }: PluginContext, model: Model): [text: string, name: string][] {
  const generated = {
    operation: new Map<string | undefined, Definition>(model.operations.map((each) => [each.name, each])),
    fragment: new Map<string | undefined, Definition>(model.fragments.map((each) => [each.name, each])),
  };
  const entries = [...inputs.documents.operations, ...inputs.documents.fragments]
    .toSorted((a, b) => (a.node.loc?.start ?? 0) - (b.node.loc?.start ?? 0))
    .flatMap(({ kind, name, node }): [string, string][] => {
      const [source, definition] = [node.loc?.source, generated[kind].get(name)];
      const isTemplate = source instanceof FileSource && source.body !== source.file.text;
      return isTemplate && definition
        ? [[source.body.replace(/\r\n?/g, '\n'), naming.document(definition)]]
        : [];
    });
  return uniqueBy(entries, ([text]) => text).sort(([, a], [, b]) => compareText(a, b));
}

function writeTagFile(file: OutputFile, context: PluginContext, tag: string, extension: string): void {
  const entries = documentsByText(context, modelOf(context)).map(([text, name]) => [
    quote(text),
    `types.${name}`,
  ]);
  if (entries.length > 0) file.imports.add(`import * as types from './graphql${extension}';`);
  file.body.push(
    block(
      'type Documents =',
      entries.map(([text, name]) => `${text}: typeof ${name};`),
      ';',
    ),
    block(
      'const documents: Documents =',
      entries.map(([text, name]) => `${text}: ${name},`),
      ';',
    ),
    tagFunction(tag),
    context.options.text('documentMode') !== 'string' && DOCUMENT_TYPE,
  );
}
