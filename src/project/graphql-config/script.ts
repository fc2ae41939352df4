import { dirname } from 'node:path';
import type { Node } from 'oxc-parser';
import { GqltError } from '../../core/errors.js';
import { placeOfKeys } from '../../core/key-places.js';
import { Evaluator } from '../../javascript/evaluate.js';
import { accessPathOf, descendantsOf } from '../../javascript/syntax.js';
import { toJson } from '../../javascript/values.js';
import type { InputFile } from '../../load/files/input-file.js';
import { type ConfigFile, readConfigFile } from '../config-file.js';
import type { Variables } from '../variables.js';

/** Whether a top-level statement only declares or exports something. */
function onlyDeclares(statement: Node): boolean {
  if (statement.type === 'ImportDeclaration') {
    return statement.specifiers.length > 0 && /^@?graphql[-/]/.test(statement.source.value);
  }
  if (statement.type !== 'ExpressionStatement')
    return /^(?:Variable|ExportDefault|TS\w+)Declaration$/.test(statement.type);
  const { expression } = statement;
  if (expression.type !== 'AssignmentExpression') return expression.type === 'Literal';
  return accessPathOf(expression.left).join('.') === 'module.exports';
}

/** The value of a script in which running could change nothing. Anything else gives `undefined`. */
async function onlyLiteralsIn(input: InputFile): Promise<unknown> {
  const evaluator = new Evaluator();
  try {
    const module = await evaluator.load(input);
    const program = module.scope?.script.program;
    if (!program?.body.every(onlyDeclares)) return undefined;
    for (const [{ type }] of descendantsOf(program)) {
      if (/^(?:Call|New|Await|Update|Import|TaggedTemplate)Expression$/.test(type)) return undefined;
    }
    const [value] = await evaluator.exportedBy(module, ['default']);
    return value && toJson(value);
  } catch (error) {
    // Running it gives the error that its author knows.
    if (error instanceof GqltError) return undefined;
    throw error;
  }
}

/** A graphql-config that is a script. It is run only if it is more than literals, and then sees its `.env` files. */
export async function readScriptConfig(input: InputFile, variables: Variables): Promise<ConfigFile> {
  const value = await onlyLiteralsIn(input);
  if (value !== undefined) {
    const text = input.readText();
    const placeOf: ConfigFile['placeOf'] = (keys, value) => placeOfKeys(text, keys, value);
    return { file: input.path, root: dirname(input.absolutePath), value, placeOf };
  }
  const added = Object.entries(variables.fromFiles()).filter(([name]) => process.env[name] === undefined);
  Object.assign(process.env, Object.fromEntries(added));
  try {
    const { runAside } = await import('../../load/side-effects.js');
    return await runAside(input, () => readConfigFile(input));
  } finally {
    for (const [name] of added) delete process.env[name];
  }
}
