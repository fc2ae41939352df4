import type { Span } from '../../javascript/parse.js';
import { isScriptPath } from '../../javascript/resolve.js';
import { codeInMdx } from './mdx.js';

/** A part of a file that is code. */
export interface CodeBlock {
  start: number;
  code: string;
  /** An expression in markup is no whole script, and in an attribute of Vue it may hold HTML's escapes. */
  kind: 'script' | 'expression' | 'attribute';
}

/** Right after a quote, `<script` is text in an attribute or an expression. */
const COMMENT_OR_SCRIPT =
  /<!--|(?<!["'`])<(script|style)(?=[\s>])(?:[^>"']|"[^"]{0,2000}"|'[^']{0,2000}'){0,2000}>/gi;
const FENCE = /^---[ \t]*$/gm;
/** A fence, or a comment, string or template, in which a line of dashes is only text. */
const FENCE_OR_TEXT =
  /^---[ \t]*$|\/\/.*|\/\*[\s\S]*?(?:\*\/|(?![\s\S]))|"[^"\n]*"|'[^'\n]*'|`(?:\\[\s\S]|[^`\\])*`?/gm;
const VUE_EXPRESSION =
  /[\s(](?:v-|[:@#])[^\s=<>"']{0,200}\s?=\s?(?:"([^"]*)"?|'([^']*)'?)|\{\{([\s\S]*?)(?:\}\}(?!\s*[}`])|$)/dg;
const DOCUMENT_ATTRIBUTE = /\s(?!v-)[\w-]{1,200}=("\s*(?:query|mutation|subscription|\{)[^"`]*")/g;
const GLIMMER_TEMPLATE = /<template(?:\s[^<>]{0,500})?>|<\/template>/g;

const isComponentPath = (path: string): boolean => /\.(?:vue|svelte|astro)$/i.test(path);
const isGlimmerPath = (path: string): boolean => /\.g[jt]s$/i.test(path);
export const isMdxPath = (path: string): boolean => /\.mdx$/i.test(path);

/** Whether a file is a script or a component. */
export function holdsCode(path: string): boolean {
  return isScriptPath(path) || isComponentPath(path) || isGlimmerPath(path);
}

/** All of a script, or a component's scripts, an Astro page's front matter and the expressions in their markup. */
export function codeBlocksOf(path: string, text: string): CodeBlock[] {
  if (isMdxPath(path)) return blocksOfMdx(text);
  if (!isComponentPath(path))
    return [{ start: 0, code: isGlimmerPath(path) ? withoutTemplates(text) : text, kind: 'script' }];
  const { scripts, markup } = partsOf(path, text);
  const expressionsIn = /\.vue$/i.test(path) ? vueExpressionsIn : bracedExpressionsIn;
  return [
    ...scripts.map(({ start, end }): CodeBlock => ({ start, code: text.slice(start, end), kind: 'script' })),
    ...markup.flatMap(({ start, end }) => expressionsIn(text.slice(start, end), start)),
    ...markup.flatMap(({ start, end }) => plainAttributesIn(text.slice(start, end), start)),
  ].sort((a, b) => a.start - b.start);
}

function blocksOfMdx(text: string): CodeBlock[] {
  const { scripts, expressions } = codeInMdx(text);
  const blocksAt = (spans: Span[], kind: CodeBlock['kind']): CodeBlock[] =>
    spans.map(({ start, end }) => ({ start, code: text.slice(start, end), kind }));
  return [...blocksAt(scripts, 'script'), ...blocksAt(expressions, 'expression')].sort(
    (a, b) => a.start - b.start,
  );
}

function partsOf(path: string, text: string): { scripts: Span[]; markup: Span[] } {
  const front = /\.astro$/i.test(path) ? frontMatterOf(text) : undefined;
  const scripts = front ? [front] : [];
  const markup: Span[] = [];
  let done = front?.end ?? 0;
  COMMENT_OR_SCRIPT.lastIndex = done;
  for (let match = COMMENT_OR_SCRIPT.exec(text); match; match = COMMENT_OR_SCRIPT.exec(text)) {
    const [opening, element] = match;
    if (opening.endsWith('/>')) continue;
    const closing = element ? new RegExp(`</${element}\\s*>`, 'gi') : /-->/g;
    const start = COMMENT_OR_SCRIPT.lastIndex;
    closing.lastIndex = start;
    markup.push({ start: done, end: match.index });
    done = closing.exec(text)?.index ?? text.length;
    if (element?.toLowerCase() === 'script') scripts.push({ start, end: done });
    COMMENT_OR_SCRIPT.lastIndex = done;
  }
  return { scripts, markup: [...markup, { start: done, end: text.length }] };
}

function frontMatterOf(text: string): Span | undefined {
  const [open, close, third] = text.matchAll(FENCE);
  if (!open) return undefined;
  const start = open.index + open[0].length;
  for (const { 0: token, index } of third ? text.slice(start).matchAll(FENCE_OR_TEXT) : [])
    if (token.startsWith('---')) return { start, end: start + index };
  return { start, end: close?.index ?? text.length };
}

function vueExpressionsIn(markup: string, offset: number): CodeBlock[] {
  return Array.from(markup.matchAll(VUE_EXPRESSION), (match) => {
    const [start, end] = match.indices?.slice(1).find(Boolean) ?? [0, 0];
    return { start: offset + start, code: markup.slice(start, end), kind: 'attribute' };
  });
}

/** The value of a plain attribute is a string that may span lines, as a template does. */
function plainAttributesIn(markup: string, offset: number): CodeBlock[] {
  return Array.from(markup.matchAll(DOCUMENT_ATTRIBUTE), ({ 0: whole, 1: quoted = '', index }) => ({
    start: offset + index + whole.length - quoted.length,
    code: `\`${quoted.slice(1, -1)}\``,
    kind: 'attribute',
  }));
}

/** Svelte and Astro write `{…}`. A comment or a script may cut one in two, so what is left open counts too. */
function bracedExpressionsIn(markup: string, offset: number): CodeBlock[] {
  const spans: Span[] = [];
  let depth = 0;
  for (const { 0: brace, index } of markup.matchAll(/"[{}]"|'[{}]'|[{}]/g)) {
    if (brace.length > 1) continue;
    if (brace === '{' && depth === 0) spans.push({ start: index + 1, end: markup.length });
    const last = spans.at(-1);
    if (brace === '}' && depth === 1 && last) last.end = index;
    depth = Math.max(0, depth + (brace === '{' ? 1 : -1));
  }
  return spans.map(({ start, end }) => ({
    start: offset + start,
    code: markup.slice(start, end),
    kind: 'expression',
  }));
}

/** Puts `[0]` for each `<template>` of Ember, which parses both as a value and as a member of a class. */
function withoutTemplates(text: string): string {
  let code = '';
  let opening: number | undefined;
  for (const { 0: tag, index } of text.matchAll(GLIMMER_TEMPLATE)) {
    // The last opening counts, since a comment may speak of `<template>`.
    if (tag !== '</template>') opening = index;
    else if (opening !== undefined) {
      const blank = text.slice(opening + '[0]'.length, index + tag.length).replace(/[^\r\n]/g, ' ');
      code += `${text.slice(code.length, opening)}[0]${blank}`;
      opening = undefined;
    }
  }
  return code + text.slice(code.length);
}
