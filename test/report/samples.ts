import { renderReport } from '../../src/report/index.js';

export const REMOVED = {
  code: 'field-removed',
  severity: 'breaking',
  message: 'User.email was removed.',
  help: 'Keep it until no client uses it.',
  coordinate: 'User.email',
  file: 'old.graphql',
  line: 12,
  column: 3,
  endLine: 12,
  endColumn: 8,
  excerpt: '  email: String',
  witness: { operation: 'query {\n  me {\n    email\n  }\n}', fails: 'validation' },
};

export const HIT = {
  code: 'operation-invalid',
  severity: 'error',
  message: 'Cannot query field "email" on type "User".',
  file: 'src/profile.graphql',
  line: 2,
  column: 8,
  endLine: 2,
  endColumn: 13,
  excerpt: '  me { email }',
  operations: ['Profile'],
  cause: { code: 'field-removed', coordinate: 'User.email' },
};

export const DANGEROUS = {
  code: 'enum-value-added',
  severity: 'dangerous',
  message: 'Role.GUEST was added.',
  coordinate: 'Role.GUEST',
  file: 'new.graphql',
  line: 30,
  column: 3,
  excerpt: '  GUEST',
};

export const SAFE = {
  code: 'field-added',
  severity: 'safe',
  message: 'User.age was added.',
  coordinate: 'User.age',
};

export const ACCEPTED = {
  code: 'type-removed',
  severity: 'breaking',
  message: 'Coupon was removed.',
  coordinate: 'Coupon',
  accepted: { reason: 'Never shipped.' },
};

const potAt = (line) => ({ line, column: 6, endLine: line, endColumn: 9, excerpt: 'type Pot {' });

export const CONFLICT = {
  code: 'type-conflict',
  severity: 'error',
  message: 'Pot is defined twice.',
  help: 'Rename one.',
  file: 'b.graphql',
  ...potAt(4),
  related: [{ message: 'First defined here.', file: 'a.graphql', ...potAt(1) }],
};

/** Out of order on purpose. */
export const DIFF = [SAFE, ACCEPTED, DANGEROUS, HIT, REMOVED];

export const TRICKY_TEXTS = [
  '</script><script>document.title="changed"</script><img src=x onerror=alert(1)>',
  'a | b ]]> &amp; "c" --> </details> <!-- %0A',
  'one\n::error::two\r\n  ::warning::three ##[error]four',
  '\x1b[31mred\x1b]0;title\x07 \x00\x9b \u202e \ud800 \uffff',
  '``` `x` **b** _i_ ~~s~~ [a](https://example.com) ![i](x) # h\n```\n# heading\n- item',
];

/** A change and its hit with the text in every place that can hold a user's. */
export function findingsSaying(text) {
  const place = { file: `${text}.graphql`, line: 1, column: 1, excerpt: text };
  const related = [{ message: text, ...place }];
  const witness = { operation: text, fails: 'response' };
  return [
    { ...REMOVED, ...place, message: text, help: text, coordinate: text, related, witness },
    { ...HIT, ...place, message: text, operations: [text], cause: { code: REMOVED.code, coordinate: text } },
    { ...ACCEPTED, accepted: { reason: text } },
  ];
}

export function many(count, sample) {
  return Array.from({ length: count }, (_, index) => {
    const coordinate = `Type${index % 300}.${sample.severity}${index}`;
    return { ...sample, coordinate, message: `${coordinate} changed.` };
  });
}

export const DESCRIPTION = { ...DANGEROUS, code: 'description-changed', severity: 'safe' };

export function report(format, findings, { failed = true, summary = {}, ...options } = {}) {
  return renderReport(format, { findings, summary, failed }, { command: 'diff', ...options });
}
