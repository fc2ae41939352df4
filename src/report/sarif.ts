import { createHash } from 'node:crypto';
import type { CheckResult } from '../core/check-result.js';
import { type Finding, formatPlace, type Place } from '../core/finding.js';
import { capitalize } from '../core/text.js';
import { VERSION } from '../core/version.js';
import { CODE_TABLE } from '../project/code-table.js';
import { detailLines, isInWorkingTree } from './details.js';
import type { Settings } from './options.js';
import { inReadingOrder } from './sections.js';
import { levelOf } from './verdict.js';
import { plainText, reportJson } from './wording.js';

// https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html, with what GitHub code scanning requires on top.

/** GitHub rejects a run with more. */
const MAX_RESULTS = 25_000;
/** GitHub requires a file for every result, and a schema from a URL has none. */
const NO_FILE = 'remote-schema';

/** In a SARIF message `{0}` is a placeholder and `[a](b)` is a link. */
function messageOf(text: string): { text: string } {
  return { text: plainText(text).replace(/[{}]/g, '$&$&').replaceAll('](', '] (') };
}

function physicalLocationOf(place: Place): object {
  const uri = (place.file ?? NO_FILE).toWellFormed().split('/').map(encodeURIComponent).join('/');
  const known: Place = isInWorkingTree(place) ? place : { line: 1 };
  // GitHub requires an end, so a place without one covers a single character.
  const { line, column = 1, endLine = line, endColumn = column + 1 } = known;
  return {
    artifactLocation: { uri },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
}

function ruleOf(code: string, command: string): object {
  const title = capitalize(code.replaceAll('-', ' '));
  const row = CODE_TABLE.get(code);
  // A caller of the library may render findings with codes of its own.
  const summary = row?.summary ?? `${title}, as found by gqlt ${command}.`;
  const help = row ? `${summary} See docs/${row.anchor} in the gqlt package.` : summary;
  return {
    id: code,
    shortDescription: { text: title },
    fullDescription: messageOf(summary),
    help: messageOf(help),
    defaultConfiguration: row && { level: levelOf(row) },
    properties: { tags: ['graphql'] },
  };
}

/** Gives each finding an identity that holds no line number, so that an alert stays the same when lines move. */
function fingerprinter(): (finding: Finding) => string {
  const uses = new Map<string, number>();
  return ({ code, coordinate, message, file }) => {
    const identity = JSON.stringify([code, coordinate ?? message, file]);
    const use = (uses.get(identity) ?? 0) + 1;
    uses.set(identity, use);
    return `${createHash('sha256').update(identity).digest('hex').slice(0, 16)}:${use}`;
  };
}

function resultOf(finding: Finding, ruleIndex: number, fingerprint: string): object {
  const { code, severity, message, coordinate, related, witness, operations, accepted, revision } = finding;
  const olderPlace = revision === undefined ? [] : [`At ${formatPlace(finding)}`];
  return {
    ruleId: code,
    ruleIndex,
    level: levelOf(finding),
    message: messageOf([message, ...olderPlace, ...detailLines(finding)].join('\n')),
    locations: [
      {
        physicalLocation: physicalLocationOf(finding),
        logicalLocations: coordinate === undefined ? undefined : [{ fullyQualifiedName: coordinate }],
      },
    ],
    relatedLocations: related?.filter(isInWorkingTree).map((other, index) => ({
      id: index + 1,
      physicalLocation: physicalLocationOf(other),
      message: messageOf(other.message),
    })),
    partialFingerprints: { primaryLocationLineHash: fingerprint },
    suppressions: accepted ? [{ kind: 'external', justification: plainText(accepted.reason) }] : [],
    properties: { severity, witness, operations, requests: finding.requests },
  };
}

/** One run of SARIF 2.1.0. Each command is a tool of its own, so that one upload does not close another's alerts. */
export function render(
  { findings, summary, checks }: CheckResult,
  { command, conclusion }: Settings,
): string {
  const listed = inReadingOrder(findings).slice(0, MAX_RESULTS);
  const codes = [...new Set(listed.map(({ code }) => code))];
  const rules = codes.map((code) => ruleOf(code, command));
  const fingerprintOf = fingerprinter();
  const run = {
    tool: { driver: { name: `gqlt ${command}`, semanticVersion: VERSION, rules } },
    invocations: checks && [{ executionSuccessful: checks.every(({ status }) => status !== 'incomplete') }],
    columnKind: 'utf16CodeUnits',
    results: listed.map((finding) => resultOf(finding, codes.indexOf(finding.code), fingerprintOf(finding))),
    properties: { conclusion, summary, checks, omittedResults: findings.length - listed.length },
  };
  return reportJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  });
}
