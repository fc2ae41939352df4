import type { ASTNode, FieldDefinitionNode, InputValueDefinitionNode } from 'graphql';
import type { FindingCode } from '../../core/codes.js';
import { placeOfName } from '../../core/source.js';
import { type CoordinateParts, formatCoordinate } from '../../schema/coordinates.js';
import { memberOf } from '../../schema/lookup.js';
import type { IntrospectionFeature, Schema } from '../../schema/model.js';
import { argumentsOf, findNamed, type Named, nameOf, printType } from '../../schema/nodes.js';
import type { Change, Verdict } from '../change.js';
import { Reachability, reachabilityOf } from '../reachability.js';
import { SiblingConflicts } from '../siblings.js';

/** A place in the schemas. */
export interface Site {
  subject: CoordinateParts;
  /** Whether an operation on the old schema can get to it. */
  inUse: boolean;
}

/** Something that both schemas have. */
export interface Pair<Node> extends Site {
  before: Node;
  after: Node;
}

export interface ChangeDetails {
  /** What to point at: in the old schema for a code that ends in `-removed`, else in the new one. */
  node: ASTNode | undefined;
  /** The rest of a sentence that starts with the coordinate. */
  says: string;
  /** What it does to clients, as a sentence. It is left out where no client can be affected. */
  effect?: string;
  help?: string;
  detail?: string;
  /** In place of the code's usual verdict. */
  verdict?: Verdict;
  wasDeprecated?: boolean;
}

/** Two schemas, and the changes found between them so far. */
export class Comparison {
  readonly before: Schema;
  readonly after: Schema;
  readonly reachable: Reachability;
  readonly changes: Change[] = [];
  /** The deprecated inputs that one schema has, and the other's source may have left out. */
  readonly uncompared: string[] = [];
  /** Whether both sides say who may select what: two supergraphs, or two versions of a subgraph. */
  readonly comparesAccess: boolean;
  readonly #hasSubgraph: boolean;
  #siblings: SiblingConflicts | undefined;
  #owned: Reachability | undefined;

  constructor(before: Schema, after: Schema) {
    this.before = before;
    this.after = after;
    this.reachable = reachabilityOf(before);
    const sides = [before, after];
    this.#hasSubgraph = sides.some((side) => side.dialects.has('federation'));
    this.comparesAccess = sides.some((side) => side.supergraph)
      ? sides.every((side) => side.supergraph)
      : this.#hasSubgraph && sides.every((side) => side.readFrom === 'sdl');
  }

  /** What the old subgraph leads to by fields that it resolves itself. */
  get owned(): Reachability {
    this.#owned ??= new Reachability(this.before, { withoutExternal: true });
    return this.#owned;
  }

  get siblings(): SiblingConflicts {
    this.#siblings ??= new SiblingConflicts(this.before, this.after, this.reachable);
    return this.#siblings;
  }

  /** False if either side is an introspection result whose query did not ask for the feature. */
  canCompare(feature: IntrospectionFeature): boolean {
    return !this.before.notIntrospected?.has(feature) && !this.after.notIntrospected?.has(feature);
  }

  /**
   * Whether two nodes are written alike. Most are, and comparing text is far quicker than comparing parts. In a
   * subgraph the answer is no, since `@link` can change what the same text means.
   */
  haveSameText({ loc: a }: ASTNode, { loc: b }: ASTNode): boolean {
    if (!a || !b || a.end - a.start !== b.end - b.start || a.end === a.start || this.#hasSubgraph)
      return false;
    return a.source.body.slice(a.start, a.end) === b.source.body.slice(b.start, b.end);
  }

  report(kind: FindingCode, { subject, inUse }: Site, details: ChangeDetails): void {
    const { effect, help, detail, verdict = kind.severity, wasDeprecated = false } = details;
    const hidden = details.says === 'was removed' ? definitionIn(this.after.supergraph, subject) : undefined;
    const { node, says } = hidden ? { node: hidden, says: 'was hidden with @inaccessible' } : details;
    const isUnreachable = !inUse && verdict !== 'safe';
    const coordinate = formatCoordinate(subject);
    const statement = `${coordinate === 'schema' ? 'The schema' : coordinate} ${says}.`;
    const consequence = isUnreachable ? 'No operation can be affected.' : effect;
    const side = kind.code.endsWith('-removed') ? this.before : this.after;
    const place = placeOfName(node);
    const finding = kind({
      severity: isUnreachable ? 'safe' : verdict,
      message: consequence === undefined ? statement : `${statement} ${consequence}`,
      ...(help !== undefined && !isUnreachable && { help }),
      ...(place.file === undefined ? side.place : place),
    });
    this.changes.push({
      kind,
      subject,
      detail,
      wasDeprecated,
      finding: Object.assign(finding, { coordinate }),
    });
  }
}

function definitionIn(schema: Schema | undefined, subject: CoordinateParts): ASTNode | undefined {
  const { type, member, argument } = subject;
  if (!schema || type === undefined) return undefined;
  if (member === undefined) return schema.types.get(type);
  const field = memberOf(schema, type, member);
  return field && argument !== undefined ? findNamed(argumentsOf(field), argument) : field;
}

export function describeTypeChange(
  pair: Pair<FieldDefinitionNode | InputValueDefinitionNode>,
): ChangeDetails {
  const [from, to] = [printType(pair.before.type), printType(pair.after.type)];
  return { node: pair.after, says: `changed type from ${from} to ${to}`, detail: `${from} -> ${to}` };
}

export function matchByName<Node extends Named>(
  before: Iterable<Node>,
  after: Iterable<Node>,
): { removed: Node[]; added: Node[]; kept: [before: Node, after: Node][] } {
  const unmatched = new Map<string, Node>();
  for (const node of after) unmatched.set(nameOf(node), node);
  const removed: Node[] = [];
  const kept: [Node, Node][] = [];
  for (const node of before) {
    const counterpart = unmatched.get(nameOf(node));
    if (counterpart) kept.push([node, counterpart]);
    else removed.push(node);
    unmatched.delete(nameOf(node));
  }
  return { removed, added: [...unmatched.values()], kept };
}
