import { createHash } from 'node:crypto';
import type { CheckResult } from '../../core/check-result.js';
import { groupBy } from '../../core/collections.js';
import { SEVERITIES } from '../../core/counts.js';
import { countBySeverity, type Finding, type Severity } from '../../core/finding.js';
import { plural } from '../../core/text.js';
import { escapeMarkup } from '../markup.js';
import type { Settings } from '../options.js';
import { sectionsOf } from '../sections.js';
import { stepRows, stepSentence } from '../steps.js';
import { isChange } from '../verdict.js';
import { article } from './entry.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';

/** Above these counts, safe changes start hidden and witnesses start closed, to keep the page short. */
const MAX_SAFE_CHANGES = 100;
const MAX_OPEN_WITNESSES = 20;

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** The page may load nothing, and run nothing but its own script. */
const POLICY = `default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(SCRIPT)}`;

/** A change goes under its type or directive, and a problem under its file. */
function groupOf({ severity, coordinate, file }: Finding): string {
  const type = coordinate?.split(/[.(]/, 1)[0];
  return (isChange(severity) ? type : (file ?? type)) || 'schema';
}

function labelOf(severity: Severity, findings: readonly Finding[]): string {
  const count = countBySeverity(findings, severity);
  if (isChange(severity)) return `${count} ${severity}`;
  const areHits = findings.every((finding) => finding.severity !== severity || finding.cause);
  return plural(count, areHits ? 'hit' : severity);
}

function filters(findings: readonly Finding[]): string {
  const boxes = SEVERITIES.flatMap((severity) => {
    const count = countBySeverity(findings, severity);
    if (count === 0) return [];
    const startsHidden = severity === 'safe' && count > MAX_SAFE_CHANGES && count < findings.length;
    const box = `<input type="checkbox" name="severity" value="${severity}"${startsHidden ? '' : ' checked'}>`;
    return [`<label class="${severity}">${box} ${labelOf(severity, findings)}</label>`];
  });
  return `<form hidden autocomplete="off">
${boxes.join('\n')}
<input type="search" name="text" aria-label="Filter by text" placeholder="Filter by type, field, file or operation">
<output name="status"></output>
</form>`;
}

/** The groups come in the order of their most severe finding. */
function groups(findings: readonly Finding[]): string {
  const entries = sectionsOf(findings).flatMap((section) => section.entries);
  const opensWitnesses = findings.filter(({ witness }) => witness).length <= MAX_OPEN_WITNESSES;
  const sections = [...groupBy(entries, ({ finding }) => groupOf(finding))].map(([name, members]) => {
    const articles = members.map((entry) => article(entry, opensWitnesses));
    return `<section><h2>${escapeMarkup(name)}</h2>\n${articles.join('')}</section>\n`;
  });
  return sections.join('');
}

/** One page that needs no other file and no network. */
export function render(result: CheckResult, { command, conclusion }: Settings): string {
  const { findings, failed } = result;
  const steps = stepRows(result).map((row) => `<li>${escapeMarkup(stepSentence(row))}</li>\n`);
  const name = escapeMarkup(`gqlt ${command}`);
  const verdict = failed ? 'failed' : 'passed';
  const body = `${filters(findings)}\n<main>\n${groups(findings)}</main>\n<script>${SCRIPT}</script>\n`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name} ${verdict}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${name} <span class="${verdict}">${verdict}</span></h1>
<p>${escapeMarkup(conclusion)}</p>
${steps.length > 0 ? `<ul>\n${steps.join('')}</ul>\n` : ''}</header>
${findings.length > 0 ? body : ''}</body>
</html>
`;
}
