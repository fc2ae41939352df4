import { groupBy } from '../../core/collections.js';
import { formatJson } from '../../core/json/text.js';
import { compareText } from '../../core/text.js';
import { printProperty, printSpecifier, UNIQUE_KEY_CAVEAT } from '../advice/snippets.js';
import { COMMENT_KEY } from '../config/model.js';
import type { Setting, Suggestion } from './model.js';

export const POLICY_FORMATS = ['ts', 'json'] as const;

/** A TypeScript module, or JSON that has each reason under the key `//`. */
export type PolicyFormat = (typeof POLICY_FORMATS)[number];

export function printPolicies(suggestions: readonly Suggestion[], format: PolicyFormat): string {
  const sorted = suggestions.toSorted(
    (a, b) => compareText(a.type, b.type) || compareText(a.field ?? '', b.field ?? ''),
  );
  return format === 'json' ? printJson(sorted) : printModule(sorted);
}

const reasonOf = ({ reason, isGuess }: Suggestion): string => (isGuess ? `Guess: ${reason}` : reason);

function codeOf(setting: Setting): string {
  switch (setting.kind) {
    case 'root':
      return `${setting.operation}Type: true`;
    case 'keyFields':
      return `keyFields: ${printSpecifier(setting.keyFields)}`;
    case 'merge':
      return 'merge: true';
    case 'relay':
      return `relayStylePagination(${setting.keyArgs.length > 0 ? printSpecifier(setting.keyArgs) : ''})`;
  }
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function printModule(suggestions: readonly Suggestion[]): string {
  const has = (kind: Setting['kind']): Suggestion[] =>
    suggestions.filter(({ setting }) => setting.kind === kind);
  const pages = has('relay').some(({ obstacle }) => obstacle === undefined);
  const types = [...groupBy(suggestions, ({ type }) => type)].flatMap(([type, all]) => {
    const own = all.filter(({ field }) => field === undefined).flatMap(linesOf);
    const fields = all.filter(({ field }) => field !== undefined).flatMap(linesOf);
    const body = fields.length === 0 ? own : [...own, 'fields: {', ...indent(fields), '},'];
    return [`${printProperty(type)}: {`, ...indent(body), '},'];
  });
  return [
    '// A starting point from `gqlt cache policies`. Check each guess against what you know of the server.',
    ...(has('keyFields').length > 0 ? [`// ${UNIQUE_KEY_CAVEAT}`] : []),
    '',
    "import type { TypePolicies } from '@apollo/client';",
    ...(pages ? ["import { relayStylePagination } from '@apollo/client/utilities';"] : []),
    '',
    ...(types.length === 0
      ? ['export const typePolicies: TypePolicies = {};']
      : ['export const typePolicies: TypePolicies = {', ...indent(types), '};']),
    '',
  ].join('\n');
}

function linesOf(suggestion: Suggestion): string[] {
  const { field, setting, obstacle } = suggestion;
  const policy = setting.kind === 'relay' ? codeOf(setting) : `{ ${codeOf(setting)} }`;
  const code = field === undefined ? `${codeOf(setting)},` : `${printProperty(field)}: ${policy},`;
  const reason = `// ${reasonOf(suggestion)}`;
  return obstacle === undefined ? [reason, code] : [reason, `// Not yet: first ${obstacle}.`, `// ${code}`];
}

function printJson(suggestions: readonly Suggestion[]): string {
  const types = [...groupBy(suggestions, ({ type }) => type)].map(([type, all]) => {
    const byField = groupBy(all, ({ field }) => field);
    const fields = [...byField].flatMap(([field, own]) =>
      field === undefined ? [] : [[field, jsonPolicyOf(own)]],
    );
    const policy = jsonPolicyOf(byField.get(undefined) ?? []);
    return [type, fields.length === 0 ? policy : { ...policy, fields: Object.fromEntries(fields) }];
  });
  return formatJson(Object.fromEntries(types));
}

function jsonPolicyOf(suggestions: readonly Suggestion[]): Record<string, unknown> {
  if (suggestions.length === 0) return {};
  const comments = suggestions.map((suggestion) => {
    const { setting, obstacle } = suggestion;
    const notYet = ` For \`${codeOf(setting)}\`, first ${obstacle}.`;
    return reasonOf(suggestion) + (obstacle === undefined ? '' : notYet);
  });
  const policy: Record<string, unknown> = { [COMMENT_KEY]: comments.join(' ') };
  for (const { setting } of suggestions.filter(({ obstacle }) => obstacle === undefined)) {
    if (setting.kind === 'root') policy[`${setting.operation}Type`] = true;
    if (setting.kind === 'keyFields') policy.keyFields = setting.keyFields;
    if (setting.kind === 'merge') policy.merge = true;
  }
  return policy;
}
