/** The languages that gqlt only searches for text that looks like GraphQL, by extension. */
const LANGUAGES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    C: '.c .h',
    'C#': '.cs .cshtml .razor',
    'C++': '.cc .cpp .cxx .hpp',
    Clojure: '.clj .cljc .cljs',
    CoffeeScript: '.coffee',
    Dart: '.dart',
    Elixir: '.ex .exs',
    Elm: '.elm',
    Erlang: '.erl',
    'F#': '.fs',
    Go: '.go',
    Groovy: '.groovy',
    Haskell: '.hs',
    HTML: '.html .htm',
    'HTML templates': '.ejs .erb .hbs .liquid .marko .njk .pug .twig',
    Java: '.java',
    Kotlin: '.kt .kts',
    Lua: '.lua',
    'Objective-C': '.m .mm',
    OCaml: '.ml',
    Perl: '.pl .pm',
    PHP: '.php',
    PowerShell: '.ps1',
    Python: '.py',
    R: '.r',
    ReScript: '.res .re',
    Ruby: '.rb .rake',
    Rust: '.rs',
    Scala: '.scala',
    shell: '.sh .bash .zsh',
    Swift: '.swift',
  }).flatMap(([name, extensions]) => extensions.split(' ').map((extension) => [extension, name] as const)),
);

export const OTHER_LANGUAGE_EXTENSIONS: readonly string[] = [...LANGUAGES.keys()];

export function languageOf(path: string): string | undefined {
  return LANGUAGES.get(path.slice(path.lastIndexOf('.')).toLowerCase());
}
