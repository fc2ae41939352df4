import type { Location } from 'graphql';
import { compareByPlace } from '../core/check-result.js';
import { groupBy, uniqueBy } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Finding, Severity } from '../core/finding.js';
import { placeOf } from '../core/source.js';
import { Suggester } from '../core/suggest.js';
import { operationNames, operationsReaching } from '../documents/affected.js';
import { whyAdded } from '../documents/clients/added.js';
import type { Documents, Operation } from '../documents/model.js';
import { MAX_CONFLICTING, type Rule, type RuleContext, type RuleInput, type Violation } from './rule.js';
import { Walker } from './walker.js';

/** The user's choices, by finding code. */
export type RuleSettings = Readonly<
  Record<string, { severity?: 'error' | 'warning' | 'off'; options?: RuleContext['options'] }>
>;

export type ReportedViolation = Violation & { rule: Rule; severity: Severity };

/** One error of a document against a schema. `code` and `node` identify it across two schemas. */
export interface DocumentError extends ReportedViolation {
  code: string;
  coordinates: readonly string[];
  operations: readonly Operation[];
  finding: Finding;
}

const MAX_RELATED = 5;
/** Each operation repeats those of the fragments that it reaches, and each takes about 1 KB. */
const MAX_OPERATION_VIOLATIONS = 250_000;

export function runRules(
  rules: readonly Rule[],
  input: RuleInput,
  settings: RuleSettings = {},
): ReportedViolation[] {
  const violations: ReportedViolation[] = [];
  const contexts = new Map<Rule, RuleContext>();
  for (const rule of rules) {
    const { severity = rule.severity, options = {} } = settings[rule.code] ?? {};
    if (severity === 'off') continue;
    const report = (violation: Violation): void => void violations.push({ ...violation, rule, severity });
    contexts.set(rule, { ...input, options, suggester: new Suggester(), report });
  }

  if (rules.some((rule) => rule.visitor || rule.checkOperation)) {
    const walker = new Walker(input, contexts);
    let count = 0;
    const perOperation = [...contexts].filter(([rule]) => rule.checkOperation);
    for (const root of input.roots) {
      const usage = walker.walkFrom(root);
      if (root.kind === 'fragment') continue;
      const earlier = violations.length;
      for (const [rule, context] of perOperation) rule.checkOperation?.(context, root, usage);
      count += violations.length - earlier;
      if (count > MAX_OPERATION_VIOLATIONS) throw tooManyViolations(violations.at(-1));
    }
  }
  for (const [rule, context] of contexts) rule.checkAll?.(context);
  return violations;
}

function tooManyViolations(last: Violation | undefined): GqltError {
  return new GqltError(
    `Counted once for each operation, the findings are more than the limit of ${MAX_OPERATION_VIOLATIONS}. One is: ${last?.message}`,
    { place: placeOf(last?.node), help: 'Correct that fault, or check fewer files in one run.' },
  );
}

/** Merges the violations that say the same of one node, and sorts them by place. */
export function toErrors(documents: Documents, violations: readonly ReportedViolation[]): DocumentError[] {
  return [...groupBy(violations, ({ node }): Location | undefined => node.loc).values()]
    .flatMap((atNode) => [...groupBy(atNode, ({ rule, message }) => rule.code + message).values()])
    .flatMap((same) => toError(documents, same))
    .sort((a, b) => compareByPlace(a.finding, b.finding));
}

function toError(documents: Documents, same: readonly ReportedViolation[]): DocumentError[] {
  const [first] = same;
  if (!first) return [];
  const { rule, severity, message, node } = first;
  const help = whyAdded(node) ?? first.help;
  const operations = [
    ...new Set(same.flatMap((each) => each.operations ?? operationsReaching(documents, each.definition))),
  ];
  const coordinates = [...new Set(same.flatMap((each) => each.coordinates ?? []))];
  const related = uniqueBy(
    same.flatMap((each) => each.related ?? []),
    (each) => each.node.loc,
  );
  const finding = rule({ severity, message });
  if (help) finding.help = help;
  if (coordinates[0]) finding.coordinate = coordinates[0];
  Object.assign(finding, placeOf(node));
  if (related.length > 0) {
    finding.related = related
      .slice(0, rule.code === 'field-conflict' ? MAX_CONFLICTING : MAX_RELATED)
      .map((each) => ({ message: each.message, ...placeOf(each.node) }));
  }
  if (operations.length > 0) finding.operations = operationNames(operations);
  return [{ ...first, code: rule.code, related, coordinates, operations, finding }];
}
