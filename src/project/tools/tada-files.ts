import { cached } from '../../core/collections.js';
import { parseScript } from '../../javascript/parse.js';
import { isScriptPath, resolveImport } from '../../javascript/resolve.js';
import type { InputFile } from '../../load/files/input-file.js';

const SPECIFIER = /\bfrom\s*["']([^"'\n]+)["']/g;

/** A module's path without what an import may leave out or spell differently. */
const stemOf = (path: string): string => path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');

const lastPartOf = (path: string): string => stemOf(path.slice(path.search(/[^\\/]*$/)));

const specifiersIn = (text: string): string[] =>
  Array.from(text.matchAll(SPECIFIER), ([, each = '']) => each);

/** The modules from which a file imports something that it calls with a document. */
async function sourcesOfCalls(file: InputFile, text: string): Promise<string[]> {
  const parsed = isScriptPath(file.path) ? await parseScript(text, file.path) : undefined;
  if (!parsed || 'problem' in parsed) return specifiersIn(text);
  const called = new Set(
    Array.from(text.matchAll(/(?<![\w$])([\w$]+)\(\s*(?:\/\*[^*]*\*\/\s*)?[`"']/g), ([, name]) => name),
  );
  return [...parsed.links().imports].flatMap(([name, { specifier }]) => (called.has(name) ? specifier : []));
}

/**
 * With several schemas, a document belongs to the one whose `graphql` function it is passed to. That function comes
 * from a module which calls `initGraphQLTada` with the types at the schema's `tadaOutputLocation`.
 */
export function filesOfSchema(files: InputFile[], outputLocation: string): Promise<InputFile[]> {
  const texts = new Map<InputFile, string>();
  const textOf = (file: InputFile): string => cached(texts, file, () => file.decode().file.text);
  // The types are often git-ignored and absent, so they are known by name and not resolved.
  const isSetup = (text: string): boolean =>
    text.includes('initGraphQLTada') &&
    specifiersIn(text).some((each) => lastPartOf(each) === lastPartOf(outputLocation));
  const belongs = async (file: InputFile): Promise<boolean> => {
    const text = textOf(file);
    if (isSetup(text)) return true;
    if (!/\b(?:query|mutation|subscription|fragment)\b/.test(text)) return false;
    for (const specifier of await sourcesOfCalls(file, text)) {
      const source = await resolveImport(file, specifier);
      if (source && isSetup(source.readText().text)) return true;
    }
    return false;
  };
  return Promise.all(files.map(belongs)).then((verdicts) => files.filter((_, index) => verdicts[index]));
}
