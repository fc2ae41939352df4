import type { EcmaScriptModule } from 'oxc-parser';

/** Something that a script takes from another module. */
export interface Import {
  specifier: string;
  /** The name that the other module exports, `default`, or `*` for all of it. */
  name: string;
  /** Where the statement starts. */
  offset: number;
}

/** The `import` and `export` statements of a script, but for `export default` of an expression. */
export interface ModuleLinks {
  /** By local name. */
  imports: Map<string, Import>;
  /** By exported name: the name of a local variable, or what is passed on from another module. */
  exports: Map<string, string | Import>;
  /** Each `export * from`. */
  starExports: Import[];
}

function importsIn({ staticImports }: EcmaScriptModule): Map<string, Import> {
  const imports = new Map<string, Import>();
  for (const { moduleRequest, entries, start } of staticImports) {
    for (const { localName, importName } of entries) {
      const name = importName.name ?? (importName.kind === 'Default' ? 'default' : '*');
      imports.set(localName.value, { specifier: moduleRequest.value, name, offset: start });
    }
  }
  return imports;
}

export function linksIn(module: EcmaScriptModule): ModuleLinks {
  const exports: ModuleLinks['exports'] = new Map();
  const starExports: Import[] = [];
  for (const { entries, start } of module.staticExports) {
    for (const { moduleRequest, importName, exportName, localName, isType } of entries) {
      const imported = moduleRequest && {
        specifier: moduleRequest.value,
        name: importName.name ?? '*',
        offset: start,
      };
      const source = imported ?? localName.name;
      if (isType || !source) continue;
      if (imported && exportName.kind === 'None') starExports.push(imported);
      else exports.set(exportName.name ?? 'default', source);
    }
  }
  return { imports: importsIn(module), exports, starExports };
}

const IMPORT = /\bimport\s([\w$\s,{}]{1,2000}?)\bfrom\s*["']([^"'\n]{1,500})["']/g;
const REQUIRE =
  /\b(?:const|let|var)\s([\w$\s,:{}]{1,2000}?)=\s*require\(\s*["']([^"'\n]{1,500})["']\s*\)(?:\.([\w$]+))?/g;

function namesBy(pattern: RegExp, text: string, whole: string): [local: string, Import][] {
  return [...text.matchAll(pattern)].flatMap(({ 1: clause = '', 2: specifier = '', 3: member, index }) => {
    const [outside = '', inside = ''] = clause.split(/[{}]/);
    const entry = (local: string, name: string): [string, Import] => [
      local,
      { specifier, name, offset: index },
    ];
    const named = [...inside.matchAll(/([\w$]{1,200})(?:(?:\s+as\s|\s*:)\s*([\w$]{1,200}))?/g)];
    return [
      ...(outside.match(/[\w$]{1,200}/g) ?? []).map((local) => entry(local, member ?? whole)),
      ...named.map(([, name = '', local = name]) => entry(local, name)),
    ];
  });
}

/** What a script takes with `require`, by local name. The parser's list of imports lacks these. */
export function requiresByText(text: string): Map<string, Import> {
  return new Map(text.includes('require(') ? namesBy(REQUIRE, text, '*') : []);
}

/** What a script imports or requires, by a text search, which also serves code that does not parse. */
export function importsByText(text: string): Map<string, Import> {
  return new Map([...namesBy(IMPORT, text, 'default'), ...requiresByText(text)]);
}
