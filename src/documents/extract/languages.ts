/** The languages that gqlt only searches for text that looks like GraphQL, by extension. */
const LANGUAGES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'C#': '.cs',
    'C++': '.cc .cpp',
    Clojure: '.clj .cljs',
    Dart: '.dart',
    Elixir: '.ex .exs',
    Elm: '.elm',
    Go: '.go',
    Groovy: '.groovy',
    HTML: '.html .erb',
    Java: '.java',
    Kotlin: '.kt .kts',
    Lua: '.lua',
    'Objective-C': '.m .mm',
    PHP: '.php',
    Python: '.py',
    ReScript: '.res .re',
    Ruby: '.rb .rake',
    Rust: '.rs',
    Scala: '.scala',
    shell: '.sh .bash',
    Swift: '.swift',
  }).flatMap(([name, extensions]) => extensions.split(' ').map((extension) => [extension, name] as const)),
);

export const OTHER_LANGUAGE_EXTENSIONS: readonly string[] = [...LANGUAGES.keys()];

export function languageOf(path: string): string | undefined {
  return LANGUAGES.get(path.slice(path.lastIndexOf('.')).toLowerCase());
}
