import type { TextFile } from '../../core/text-file.js';
import { languagesOf, loadScriptParser, parseInAny } from '../../javascript/parse.js';
import type { ScriptImport } from './extract.js';

/** An export that comes from another module. `exported` is missing for `export * from`. */
export interface Reexport extends ScriptImport {
  exported: string | undefined;
}

/** What an index file passes on from other modules. */
export async function reexportsOf(file: TextFile, path: string): Promise<Reexport[]> {
  if (!/\bexport\s*[*{]/.test(file.text)) return [];
  const parsed = parseInAny(await loadScriptParser(), file.text, languagesOf(path));
  if ('problem' in parsed) return [];
  return parsed
    .takeModule()
    .staticExports.flatMap(({ entries }) => entries)
    .flatMap(({ moduleRequest, importName, exportName }) => {
      if (!moduleRequest) return [];
      const exported = exportName.name ?? (exportName.kind === 'Default' ? 'default' : undefined);
      return [{ specifier: moduleRequest.value, name: importName.name ?? '*', exported }];
    });
}
