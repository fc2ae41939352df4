/** The two halves of `name=SOURCE`. A URL with a query is no such thing, since a name has no colon or slash. */
export function splitNamedSource(word: string): [name: string, source: string] | undefined {
  const [, name, source] = /^(\w[\w.-]*)=(.*)$/s.exec(word) ?? [];
  return name === undefined || source === undefined ? undefined : [name, source];
}
