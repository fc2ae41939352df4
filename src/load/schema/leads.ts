import type { Node } from 'oxc-parser';
import { indexOf } from '../../javascript/assignments.js';
import { Evaluator } from '../../javascript/evaluate.js';
import type { Module } from '../../javascript/modules.js';
import type { SourceFile } from '../../javascript/resolve.js';
import { nameOf } from '../../javascript/syntax.js';
import { type End, type Step, Trace, unlessUnreadable } from './trace.js';

/** An expression that may stand for type definitions. */
export interface Lead {
  role: 'typeDefs' | 'list' | 'export';
  ends: End[];
}

const MAX_STEPS = 100_000;

function roleOf(node: Node, parent: Node): Lead['role'] | undefined {
  const isValue =
    (parent.type === 'Property' && parent.value === node) ||
    (parent.type === 'VariableDeclarator' && parent.init === node);
  const key = isValue && (parent.type === 'Property' ? parent.key : parent.id);
  if (key && /type_?defs$/i.test(nameOf(key) ?? '')) return 'typeDefs';
  return node.type === 'ArrayExpression' ? 'list' : undefined;
}

/** Follows the lists of a script, its exports and whatever it calls `typeDefs`, through imports, without running it. */
export async function leadsIn(file: SourceFile): Promise<Lead[]> {
  const evaluator = new Evaluator();
  const load = (each: SourceFile): Promise<Module> => evaluator.load(each);
  const module = await unlessUnreadable(load(file));
  if (!module?.scope) return [];
  const leads: Lead[] = [];
  let stepsLeft = MAX_STEPS;
  const follow = async (role: Lead['role'], start: (trace: Trace) => Promise<void> | void): Promise<void> => {
    const trace = new Trace(load);
    await start(trace);
    stepsLeft -= await trace.run(stepsLeft);
    leads.push({ role, ends: trace.ends });
  };
  const { parents } = indexOf(module.scope.script);
  for (const [node, parent] of parents) {
    const role = parents.get(parent)?.type === 'ObjectPattern' ? undefined : roleOf(node, parent);
    // From its variable, the search also finds what is pushed to a list.
    const start = parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier' ? parent.id : node;
    if (role) await follow(role, (trace) => trace.add({ module, node: start, path: [] }));
  }
  const top: Step = { module, node: module.scope.script.program, path: [] };
  for (const name of module.exports.keys())
    await follow(/type_?defs$/i.test(name) ? 'typeDefs' : 'export', (trace) =>
      trace.exported(top, module, name),
    );
  if (module.whole) await follow('export', (trace) => trace.binding(top, module, module.whole));
  for (const star of module.starExports)
    await follow('export', (trace) => trace.imported(top, module, { ...star, name: 'typeDefs' }));
  return leads;
}
