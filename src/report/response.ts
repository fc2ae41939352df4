import { type JsonToken, replaceTokens, unmarkNumbers } from '../core/json/exact-numbers.js';
import { reportJson } from './wording.js';

export interface ResponseStyle {
  /** 0 puts it on one line. */
  indent: 0 | 2;
  color: boolean;
}

/** A GraphQL response as JSON, with its numbers as the server wrote them. */
export async function renderResponse(response: unknown, { indent, color }: ResponseStyle): Promise<string> {
  const json = unmarkNumbers(reportJson(response, indent));
  if (!color) return json;
  const { Chalk } = await import('chalk');
  const { cyan, green, yellow, magenta } = new Chalk({ level: 1 });
  const paints: Record<JsonToken['kind'], (text: string) => string> = {
    key: cyan,
    string: green,
    number: yellow,
    word: magenta,
  };
  return replaceTokens(json, ({ kind, text }) => paints[kind](text));
}
