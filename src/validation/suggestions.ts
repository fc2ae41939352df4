const MAX_SUGGESTIONS = 5;

/** Offers the first few of the words that are similar to a mistyped one, worded as graphql-js does. */
export function didYouMean(similar: readonly string[], lead = ''): string | undefined {
  const quoted = similar.slice(0, MAX_SUGGESTIONS).map((name) => `"${name}"`);
  if (quoted.length === 0) return undefined;
  return `Did you mean ${lead}${new Intl.ListFormat('en', { type: 'disjunction' }).format(quoted)}?`;
}

/** graphql-js ends a message with its suggestion, which a finding keeps apart. Other messages stay whole. */
export function splitSuggestion(text: string): { message: string; help?: string } {
  const start = text.lastIndexOf(' Did you mean ');
  if (start < 0 || !text.endsWith('?')) return { message: text };
  return { message: text.slice(0, start), help: text.slice(start + 1) };
}
