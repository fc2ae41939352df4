import { defineCode } from '../../core/codes.js';
import type { Finding } from '../../core/finding.js';
import { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import { type Import, importsByText, requiresByText } from '../../javascript/links.js';
import { parseScript, type ScriptProblem } from '../../javascript/parse.js';
import type { SourceFile } from '../../javascript/resolve.js';
import { type CodeBlock, codeBlocksOf } from './blocks.js';
import { type Declarations, findConstants } from './constants.js';
import { findLiterals, guessLiterals, type Literal } from './literals.js';
import { MarkerSearch } from './markers.js';
import { ModuleReader, scriptOf } from './modules.js';
import type { Tags } from './tags.js';
import { rawTagsIn, type Script, type Template, templateOf } from './template.js';
import { partOf } from './text-search.js';

export interface Extracted {
  templates: Template[];
  /** By local name. Read only where a template includes something. */
  imports: Map<string, Import>;
  findings: Finding[];
  /** Other files had a say in this, so it may change while the file does not. */
  dependsOnImports: boolean;
}

/** One file while it is searched. */
interface Host extends Script {
  input: SourceFile;
  scripts: readonly CodeBlock[];
  extracted: Extracted;
}

export const unparsedScript = defineCode(
  'unparsed-script',
  'warning',
  'A script does not parse, so a text search found its templates.',
);

/** The strings of a component's scripts are the same for each of its templates, so the first ones stand for all. */
const MAX_SHARING_TEMPLATES = 50;
const PLAIN_STRING = /"[^"\n]*"|'[^'\n]*'|`[^`]*`/g;
const FOR_OTHER_SERVICE = /\.graphql(?:\.\w+)?(?:<[^()]{0,200}>)?\(\s*([\w$]+)\s*[,)]/g;

/** Finds the GraphQL in scripts and components, without running them. */
export class Extractor {
  readonly search: MarkerSearch;
  readonly #modules: ModuleReader;

  constructor(tags: Tags, wanted: 'documents' | 'types' = 'documents') {
    this.search = new MarkerSearch(tags, wanted);
    this.#modules = new ModuleReader(tags);
  }

  async extract(input: SourceFile, file: TextFile, takesUnmarked: () => boolean): Promise<Extracted> {
    const extracted: Extracted = { templates: [], imports: new Map(), findings: [], dependsOnImports: false };
    const blocks = codeBlocksOf(input.path, file.text);
    const scripts = blocks.filter(({ kind }) => kind === 'script');
    const host: Host = { input, file, scripts, extracted, rawTags: rawTagsIn(file.text) };
    const findMarkers = this.search.finderFor(file.text, takesUnmarked);
    for (const block of blocks) {
      const markers = findMarkers(block.code);
      if (markers.length === 0) continue;
      const { literals, syntax, problem, isCutOff } =
        block.kind === 'script'
          ? await findLiterals(block.code, input.path, markers)
          : guessLiterals(block.code, markers);
      const templates = await this.#templatesOf(host, block, literals);
      for (const template of templates) extracted.templates.push(template);
      if (templates.some(({ includes }) => includes.length > 0)) {
        const imports = syntax ? [...syntax.links().imports, ...requiresByText(block.code)] : undefined;
        for (const [name, imported] of imports ?? importsByText(file.text))
          extracted.imports.set(name, imported);
      }
      const isMarked = markers.some(({ by }) => by !== 'unmarked' && by !== 'variable');
      if (problem && isMarked && (isCutOff || !isFlow(input.path, block.code)))
        extracted.findings.push(parseWarning(file, block, problem));
    }
    return { ...extracted, templates: withoutStrays(host) };
  }

  async #templatesOf(host: Host, block: CodeBlock, literals: readonly Literal[]): Promise<Template[]> {
    if (literals.some(({ pieces }) => pieces.length > 1))
      host.constants ??= await findConstants(host.file.text, declarationsIn(host.input.path, block));
    let script: SourceFile | undefined;
    const asScript = (): SourceFile => {
      host.extracted.dependsOnImports = true;
      script ??= scriptOf(host.input, host.file, block);
      return script;
    };
    const templates: Template[] = [];
    for (const { marker, pieces } of literals) {
      const { receiver } = marker;
      const kind = receiver && (await this.#modules.kindOfTag(asScript(), receiver.name));
      const by = kind === 'own' ? (receiver?.isTag ? 'tag' : 'call') : marker.by;
      const template = kind !== 'excluded' && templateOf(host, block, { marker: { ...marker, by }, pieces });
      if (!template) continue;
      if (template.computedAt || template.borrowsAt) {
        const strings = await this.#modules.stringsBehind(asScript(), template.offset);
        // Where the code does not parse, any of it may end up in the template.
        template.behind = strings ?? [
          new FileSource(host.file, block.code, (offset) => block.start + offset),
        ];
        if (template.computedAt && host.extracted.templates.length < MAX_SHARING_TEMPLATES)
          template.behind = [...template.behind, ...stringsOfOtherScripts(host, block)];
      }
      templates.push(template);
    }
    return templates;
  }
}

/** The markup and the scripts of a component share their variables, and each is parsed apart. */
function stringsOfOtherScripts({ file, scripts }: Host, block: CodeBlock): FileSource[] {
  return scripts
    .filter((script) => script !== block)
    .flatMap(({ start, code }) =>
      Array.from(code.matchAll(PLAIN_STRING), ({ 0: text, index }) =>
        partOf(file, start + index + 1, start + index + text.length - 1),
      ),
    );
}

/** Unmarked text is no document of its own if it is only a part of other templates, or goes to another service. */
function withoutStrays({ file, extracted: { templates } }: Host): Template[] {
  if (!templates.some(({ unmarked }) => unmarked)) return templates;
  const foreign = new Set(Array.from(file.text.matchAll(FOR_OTHER_SERVICE), ([, name]) => name));
  const exported = new Set(
    Array.from(file.text.matchAll(/\bexport\s+const\s+([\w$]+)/g), ([, name]) => name),
  );
  const inlined = new Set(templates.flatMap((template) => template.inlined ?? []));
  return templates.filter(({ unmarked, binding }) => {
    if (!unmarked || binding === undefined) return true;
    return !foreign.has(binding) && (exported.has(binding) || !inlined.has(binding));
  });
}

function declarationsIn(path: string, { start, code }: CodeBlock): Declarations {
  const read: Declarations = async () => {
    const parsed = await parseScript(code, path);
    if ('problem' in parsed) return undefined;
    const { declarationsByName } = await import('../../javascript/syntax.js');
    const byName = [...declarationsByName(parsed.program())];
    return new Map(byName.map(([name, nodes]) => [name, nodes.map((node) => start + node.start)]));
  };
  let declarations: ReturnType<Declarations> | undefined;
  return () => {
    declarations ??= read();
    return declarations;
  };
}

/** oxc cannot parse Flow, so a Flow file is searched as text without a warning. */
function isFlow(path: string, code: string): boolean {
  return /\.jsx?$/i.test(path) && /@flow\b|\bimport\s+type(?:of)?\s/.test(code);
}

function parseWarning(file: TextFile, block: CodeBlock, { message, offset, end }: ScriptProblem): Finding {
  return unparsedScript({
    message: `This code does not parse, so its templates were found by a text search. ${message}.`,
    help: 'Correct the syntax at that place.',
    ...file.placeAt(block.start + offset, end && block.start + end),
  });
}
