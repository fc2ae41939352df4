import { Kind } from 'graphql';
import { groupBy, type NonEmpty } from '../../core/collections.js';
import { nameOf } from '../../schema/nodes.js';
import { keyAdvice, likelyKeyOf } from '../advice/keys.js';
import { Ownership } from '../advice/ownership.js';
import { fieldSnippet, printSpecifier, typeSnippet, UNIQUE_KEY_CAVEAT } from '../advice/snippets.js';
import { type KeySpecifier, pathsOf } from '../config/model.js';
import { defaultKeyOf, endsAtObject } from '../store/identity.js';
import type { Slot, Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { isPaging } from './arguments.js';
import { type Loss, mergeOf } from './compare.js';
import { codeList, labelOf, printField, selectionOf } from './wording.js';

export type FieldLoss = Exclude<Loss, { kind: 'arguments' }>;

const MAX_FIXES = 3;

/** Finds the smallest change that stops a loss. */
export class Fixes {
  readonly #policies: Policies;
  readonly #variants: readonly Variant[];
  #ownership: Ownership | undefined;

  constructor(policies: Policies, variants: readonly Variant[]) {
    this.#policies = policies;
    this.#variants = variants;
  }

  /** One fix for each type of object that loses fields. */
  forFields(losses: readonly FieldLoss[]): string {
    const fixes = [...groupBy(losses, ({ replacement }) => replacement.type).values()]
      .slice(0, MAX_FIXES)
      .map((ofType) => this.#forObject(ofType));
    const namesKey = fixes.some(({ isKey }) => isKey);
    return [...new Set(fixes.map(({ text }) => text)), ...(namesKey ? [UNIQUE_KEY_CAVEAT] : [])].join('\n');
  }

  /** The id field that would make an object of this type a record, if it were selected. */
  idOf(type: string): string | undefined {
    const isUsual = this.#policies.settingsOf(type)?.keyFields === undefined;
    return isUsual ? defaultKeyOf(this.#policies.schema, type) : undefined;
  }

  #forObject(losses: NonEmpty<FieldLoss>): { text: string; isKey?: true } {
    const [loss] = losses;
    const { type } = loss.replacement;
    const id = this.idOf(type);
    if (id !== undefined) {
      const lacking = [loss.replacement, loss.slot.owner].filter(
        ({ identity }) => identity.kind !== 'record' || identity.keys[0] !== id,
      );
      const places = [...new Set(lacking.map(selectionOf))].join(' and under ');
      const isConditional = lacking.some(({ node }) =>
        node.selectionSet?.selections.some((each) => each.kind === Kind.FIELD && nameOf(each) === id),
      );
      const always = isConditional ? ', with no @include or @skip' : '';
      return { text: `Select \`${id}\` under ${places}${always}.`, isKey: true };
    }
    if (loss.kind === 'identity') return { text: this.#sameKeyFix(type) };
    const key = this.#keyFix(type);
    return key ? { text: key, isKey: true } : { text: this.#mergeFix(loss, losses) };
  }

  #sameKeyFix(type: string): string {
    const keyFields = this.#policies.settingsOf(type)?.keyFields;
    const paths = typeof keyFields === 'object' ? pathsOf(keyFields) : [];
    const [object] = paths.find((path) => endsAtObject(path, this.#policies.schema, type)) ?? [];
    if (object === undefined)
      return `Select the key of ${type} under its own name, and give no other field that alias.`;
    return `All that is selected of \`${object}\` goes into the id. In the keyFields of ${type}, follow '${object}' with a list of the fields that identify it.`;
  }

  #keyFix(type: string): string | undefined {
    const policies = this.#policies;
    if (policies.settingsOf(type)?.keyFields !== undefined) return undefined;
    const cancelled = policies.cancelledKeyOf(type);
    const given = cancelled && policies.settingsOf(cancelled.inheritedFrom)?.keyFields;
    if (cancelled && typeof given === 'object') {
      const cause = `${type} does not inherit the keyFields of ${cancelled.inheritedFrom}, since ${cancelled.cancelledBy} comes later in possibleTypes and has a policy without any`;
      return `${cause}. Add ${typeSnippet(type, `keyFields: ${printSpecifier(given)}`)} to typePolicies.`;
    }
    const likely = likelyKeyOf(policies.schema, type);
    return likely && keyAdvice(policies.schema, type, likely);
  }

  #mergeFix({ replacement, holder, canMerge }: FieldLoss, losses: readonly FieldLoss[]): string {
    const { type, typename } = replacement;
    const missing = losses.map(({ slot }) => slot);
    // No fixed selection covers every value of a variable.
    const canSelect = missing.every(
      ({ key, owner }) => !key.hasVariables && owner.variant.operation !== replacement.variant.operation,
    );
    const fields = codeList(missing.map(({ node }) => printField(node)));
    const select = canSelect
      ? `Select the same fields of ${type} everywhere, best with one fragment: ${labelOf(replacement)} lacks ${fields}.`
      : '';
    if (!canMerge) {
      const keyless = `If some fields identify each ${type}, name them in its \`keyFields\`; \`merge: true\` does not reach it here.`;
      return `${select} ${keyless}`.trim();
    }

    this.#ownership ??= new Ownership(this.#policies, this.#variants);
    const field = nameOf(holder.node);
    const onField = fieldSnippet(holder.owner.typename, field, '{ merge: true }');
    if (mergeOf(this.#policies, holder, replacement) === false) {
      return `${select} \`merge: false\` only silences the warning; to keep both, write ${onField}.`.trim();
    }
    if (this.#ownership.isAlwaysOwned(type))
      return `Add ${typeSnippet(typename, 'merge: true')} to typePolicies.`;
    if (this.#ownership.owns(holder.owner.type, field)) return `Add ${onField} to typePolicies.`;
    const warning = `Only if the field always holds the same ${type}, add ${onField} to typePolicies: it would mix two different ones.`;
    return `${select} ${warning}`.trim();
  }
}

/** Advises adding the dropped arguments to the key. Paging arguments are named only if there are no others. */
export function argumentsFix(slot: Slot, dropped: readonly string[]): string {
  const { policy, owner, node } = slot;
  const filters = dropped.filter((path) => !isPaging(path));
  const chosen = filters.length > 0 ? filters : dropped;
  const paths = [...new Set(chosen)].map((path) => path.split('.'));
  const usesConnection = policy?.keyArgs === undefined && !(policy?.read && policy.merge !== undefined);
  if (usesConnection) {
    const names = JSON.stringify([...new Set(paths.map(([name]) => name))]).replaceAll(',', ', ');
    return `Add ${names} to the \`filter\` of @connection, or give each selection a key of its own.`;
  }
  const added = paths.flatMap((path) => nested(path));
  const keyArgs = printSpecifier([...(typeof policy?.keyArgs === 'object' ? policy.keyArgs : []), ...added]);
  const isHelper = typeof policy?.merge === 'string';
  const setting = isHelper ? `${policy.merge}(${keyArgs})` : `{ keyArgs: ${keyArgs} }`;
  return `Put the arguments into the key: ${fieldSnippet(owner.typename, nameOf(node), setting)}.`;
}

function nested([name = '', ...rest]: readonly string[]): KeySpecifier {
  return rest.length === 0 ? [name] : [name, nested(rest)];
}
