import { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import { DESCRIBED_START, NAMED_START } from './keywords.js';

const FENCE = /^([ \t>]{0,40}(?:[-*+] +|\d{1,9}[.)] +)?)(`{3,}|~{3,})[ \t]*([^\s`]*)[^`\r\n]*$/gm;
const TEMPLATE_TAG = /<\/template|<template(?=[\s>])(?:[^<>"]|"[^"]{0,2000}"){0,2000}>/g;
const CUSTOM_BLOCK = /(?:^|>)[ \t]*<([\w-]{1,200})(?:\s[^<>]{0,2000})?(?<!\/)>/gm;
const DOCUMENT_START = new RegExp(
  String.raw`^(?:\s|#.*\n){0,200}(?:${NAMED_START}|${DESCRIBED_START}|\{\s*\w)`,
);

export const isMarkdownPath = (path: string): boolean => /\.(?:mdx?|markdown)$/i.test(path);

function partOf(file: TextFile, start: number, end: number, body = file.text.slice(start, end)): FileSource {
  return new FileSource(file, body, (offset) => start + offset);
}

/** The `graphql` and `gql` fences of a Markdown page. A fence inside another is only text. */
export function fencesOf(file: TextFile): FileSource[] {
  const sources: FileSource[] = [];
  let open: RegExpExecArray | undefined;
  const close = (
    { 0: line, 1: margin = '', 3: language = '', index }: RegExpExecArray,
    end: number,
  ): void => {
    if (!/^(?:graphql|gql)\b/i.test(language)) return;
    const start = index + line.length;
    const text = file.text.slice(start, end);
    const unquoted = text.replace(/^[ \t>]+/gm, (marks) => ' '.repeat(marks.length));
    sources.push(partOf(file, start, end, margin.includes('>') ? unquoted : text));
  };
  for (const match of file.text.matchAll(FENCE)) {
    if (!open) open = match;
    else if (match[2]?.startsWith(open[2] ?? '') && !match[3]) {
      close(open, match.index);
      open = undefined;
    }
  }
  if (open) close(open, file.text.length);
  return sources;
}

/** Only the template can hold elements of its own name. */
function endOfTemplate(text: string, start: number): number {
  let depth = 1;
  for (const { 0: tag, index } of text.slice(start).matchAll(TEMPLATE_TAG)) {
    if (!tag.endsWith('/>')) depth += tag.startsWith('</') ? -1 : 1;
    if (depth === 0) return start + index;
  }
  return text.lastIndexOf('</template');
}

/** The custom blocks of a Vue component that the config names, and the others that look like a document. */
export function vueBlocksOf(
  file: TextFile,
  named: string | undefined,
): { source: FileSource; isNamed: boolean }[] {
  const text = file.text.replace(/(?<!["'`])<!--[\s\S]*?(?:-->|$)/g, (comment) => ' '.repeat(comment.length));
  const blocks: { source: FileSource; isNamed: boolean }[] = [];
  CUSTOM_BLOCK.lastIndex = 0;
  for (let match = CUSTOM_BLOCK.exec(text); match; match = CUSTOM_BLOCK.exec(text)) {
    const [, name] = match;
    const start = CUSTOM_BLOCK.lastIndex;
    const closing = name === 'template' ? endOfTemplate(text, start) : text.indexOf(`</${name}`, start);
    const end = closing < start ? text.length : closing;
    const source = partOf(file, start, end);
    const isCustom = name !== 'template' && name !== 'script' && name !== 'style';
    if (name === named || (isCustom && DOCUMENT_START.test(source.body)))
      blocks.push({ source, isNamed: name === named });
    CUSTOM_BLOCK.lastIndex = end;
  }
  return blocks;
}
