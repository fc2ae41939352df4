import { ALL_RULES, DEFAULT_RULES, eslintFlags, gqltFlags, PLANTED_TYPE } from './lint.js';
import { findsBreaks, findsMistake, GRAPHOX, gqlt, here, inspector, script } from './programs.js';

const eslint = script('node_modules/.bin/eslint');

const finds = (prints, line) => ({ command: gqlt(line), exit: 1, prints });
const findsOrphan = (command) => ({ command, exit: 1, prints: PLANTED_TYPE });
const lintAt = (scale, rules) => findsOrphan([...gqlt(`lint x${scale}/lint.graphql`), ...gqltFlags(rules)]);

function lintComparison(work, rules) {
  const config = ['--config', here('eslint.config.js')];
  return {
    work,
    ours: lintAt(1, rules),
    peer: 'graphql-eslint',
    theirs: findsOrphan([...eslint('x1/lint.graphql'), ...config, ...eslintFlags(rules)]),
    target: { speed: 5 },
  };
}

/** A run in one of the projects of `stress.js` whose operations share fragments. */
const sharing =
  (project, line, prints, exit = 1) =>
  (scale) => ({ command: gqlt(line), folder: `x${scale}/${project}`, exit, prints });

/** At ten times the input, the run is past a limit. */
const refusing = (at) => (scale) => (scale === 1 ? at(1) : { ...at(scale), exit: 2, prints: 'the limit of' });

const validateIn = (project) => sharing(project, 'validate -s new.graphql', '"gone"');
const maskIn = (project) => sharing(project, 'codegen --config masked.json', 'masked.ts', 0);

/** The jobs that are run both on one shared fragment and on a chain. */
function sharingRows(project, name) {
  const diff = 'diff schema.graphql new.graphql --documents operations.graphql';
  return {
    [`validate, ${name}`]: validateIn(project),
    [`diff --documents, ${name}`]: sharing(project, diff, 'Query.gone'),
    [`cache lint, ${name}`]: sharing(project, 'cache lint', 'Query.oven'),
    [`cache policies, ${name}`]: sharing(project, 'cache policies', 'Oven', 0),
    [`coverage, ${name}`]: sharing(project, 'coverage', '3 of 4 fields', 0),
    [`lint with max-cost, ${name}`]: sharing(
      project,
      'lint --rule=max-cost=[error,{max:1}]',
      'Gone can cost',
    ),
  };
}

/** The same job at a scale of 1 or 10. */
export const SCALED = {
  diff: (scale) => findsBreaks(gqlt(`diff x${scale}/old.graphql x${scale}/new.graphql`)),
  stitch: (scale) => ({ command: gqlt(`stitch x${scale}/parts`), prints: 'type Repository ' }),
  validate: (scale) => findsMistake(gqlt(`validate x${scale}/documents -s x${scale}/old.graphql`)),
  lint: (scale) => lintAt(scale, ALL_RULES),
  'possible-types': (scale) => ({ command: gqlt(`possible-types x${scale}/old.graphql`), prints: '"Node"' }),
  'validate, unknown fields': (scale) =>
    finds(
      `report${500 * scale - 1}`,
      `validate x${scale}/names/operations.graphql -s x${scale}/names/new.graphql`,
    ),
  'diff --documents, unknown fields': (scale) =>
    finds(
      `Q${500 * scale - 1}`,
      `diff x${scale}/names/old.graphql x${scale}/names/new.graphql --documents x${scale}/names/operations.graphql`,
    ),
  'validate, one large fragment': (scale) =>
    finds('"oven"', `validate x${scale}/spread/operations.graphql -s x${scale}/spread/new.graphql`),
  'diff --documents, one large fragment': (scale) =>
    finds(
      'Query.oven',
      `diff x${scale}/spread/old.graphql x${scale}/spread/new.graphql --documents x${scale}/spread/operations.graphql`,
    ),
  'cache lint, node lookups': (scale) =>
    finds(
      'Query.oven',
      `cache lint x${scale}/lookups/operations.graphql -s x${scale}/lookups/schema.graphql`,
    ),
  'stitch, missing interface fields': (scale) => finds('T0', `stitch x${scale}/lacking.graphql`),
  'validate, comment lines': (scale) =>
    finds('"oven"', `validate x${scale}/comments/operation.graphql -s x${scale}/comments/schema.graphql`),
  ...sharingRows('fragment', 'shared fragment'),
  'codegen with masking, shared fragment': maskIn('fragment'),
  ...sharingRows('chain', 'shared chain'),
  'check with a base, shared chain': sharing('chain-branch', 'check --base main', 'Query.gone'),
  'validate, fragments of one name': sharing(
    'namesakes',
    'validate operations.graphql f*.graphql',
    'ambiguous-fragment',
  ),
  'validate, shared root of subscriptions': validateIn('subscriptions'),
  'validate, shared root of mutations': validateIn('mutations'),
  'validate, shared chain with an undefined variable, refused': refusing(
    sharing('undeclared', 'validate', 'undefined-variable'),
  ),
  'cache lint, shared fragment with no id, refused': refusing(sharing('keyless', 'cache lint', 'Query.oven')),
  'cache replay, shared fragment with no id, refused': refusing(
    sharing('keyless', 'cache replay', 'Query.oven'),
  ),
  'codegen with masking, shared chain, refused': refusing(maskIn('chain')),
};

/** `speed` is how many times as fast as the peer gqlt must be. */
export const COMPARISONS = [
  {
    work: 'diff, two 1 MB schemas',
    ours: SCALED.diff(1),
    peer: 'GraphQL Inspector',
    theirs: findsBreaks(inspector('diff x1/old.graphql x1/new.graphql')),
    target: { speed: 4, lessMemory: true },
  },
  {
    work: 'diff, GitHub 14 to 15, with witnesses',
    ours: {
      command: gqlt('diff github-14.graphql github-15.graphql --format json'),
      exit: 1,
      prints: '"witness"',
    },
    peer: 'bare graphql-js',
    theirs: findsBreaks(script('bare/diff.js')('github-14.graphql github-15.graphql')),
    target: { speed: 1 },
  },
  {
    work: 'diff, GitHub 15 to 14, with witnesses',
    ours: {
      command: gqlt('diff github-15.graphql github-14.graphql --format json'),
      exit: 1,
      prints: '"witness"',
    },
    peer: 'bare graphql-js',
    theirs: findsBreaks(script('bare/diff.js')('github-15.graphql github-14.graphql')),
    target: { speed: 1 },
  },
  {
    work: 'validate, 1,000 documents',
    pairs: 7,
    ours: SCALED.validate(1),
    peer: 'GraphQL Inspector',
    theirs: findsMistake(inspector('validate x1/documents/*.graphql x1/old.graphql')),
    target: { speed: 3, lessMemory: true },
  },
  {
    work: 'validate, 1,000 documents',
    ours: SCALED.validate(1),
    peer: 'bare graphql-js',
    theirs: findsMistake(script('bare/validate.js')('x1/documents x1/old.graphql')),
    target: { speed: 1.2 },
  },
  {
    work: 'validate, 4,000 TSX files',
    ours: findsMistake(gqlt('validate app -s x1/old.graphql')),
    peer: 'Graphox',
    theirs: findsMistake([GRAPHOX, 'check']),
    target: { speed: 2 },
  },
  {
    work: 'check, 1,000 documents, no base',
    ours: { ...findsMistake(gqlt('check')), folder: 'plain' },
    peer: 'gqlt validate',
    theirs: { ...findsMistake(gqlt('validate')), folder: 'plain' },
    target: { speed: 1 / 1.3 },
  },
  {
    work: 'check, 1,000 documents, with a base',
    ours: { ...findsBreaks(gqlt('check --base main')), folder: 'branch' },
    peer: 'gqlt diff --documents',
    theirs: {
      ...findsBreaks(
        gqlt('diff git:main:schema.graphql schema.graphql --documents src --documents git:main:src'),
      ),
      folder: 'branch',
    },
    target: { speed: 1 / 1.3 },
  },
  lintComparison('lint, a 1 MB schema, the 4 default rules', DEFAULT_RULES),
  lintComparison('lint, a 1 MB schema, 17 rules', ALL_RULES),
  {
    work: 'compose, 191 subgraphs',
    pairs: 7,
    ours: { command: gqlt('compose graph/supergraph.yaml'), prints: 'related190' },
    peer: '@apollo/composition',
    theirs: { command: script('bare/compose.js')('graph'), prints: 'related190' },
    target: { speed: 2, megabytes: 1000 },
  },
  {
    work: 'diff, two one-line schemas',
    ours: findsBreaks(gqlt('diff line-old.graphql line-new.graphql')),
    peer: 'node -e 0',
    theirs: { command: [process.execPath, '-e', '0'] },
    target: { speed: 1 / 2.5 },
  },
];
