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
