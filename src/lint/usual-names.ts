// What `naming-convention` asks when it has no options: only that no name stands out from its schema.
import { groupBy } from '../core/collections.js';
import { deprecationOf } from '../schema/nodes.js';
import { type Element, isEnumValue, isType } from './elements.js';
import { hasStyle, NAME_STYLES, type NameStyle, withoutOuterUnderscores } from './styles.js';

/** With this many different names in it, another style is a team's choice and no slip. */
const MIN_NAMES_OF_A_CONVENTION = 10;

/** The filters of Prisma, Graphene and others have these fields. */
const OPERATORS = new Set(['AND', 'OR', 'NOT']);

/** The styles of the names in the GraphQL specification. */
function usualStyleOf(element: Element): NameStyle {
  if (isType(element)) return 'PascalCase';
  return isEnumValue(element) ? 'UPPER_CASE' : 'camelCase';
}

/** The part of a name that shows its style. The `v` of a version, as in `CVSSv3`, is small in any. */
function styledPartOf({ name }: Element): string {
  return withoutOuterUnderscores(name).replace(/(?<=[A-Z])v(?=\d)/g, '');
}

function isOdd(element: Element, usual: NameStyle): boolean {
  if (hasStyle(element.name, usual)) return false;
  const name = styledPartOf(element);
  if (name === '' || hasStyle(name, usual) || OPERATORS.has(name)) return false;
  // A deprecated name is on its way out, perhaps for this very reason.
  return deprecationOf(element.node) === undefined;
}

/** The elements whose names stand out, each with what it should do, as in "be in camelCase". */
export function oddlyNamed(elements: readonly Element[]): Map<Element, string> {
  const breaches = new Map<Element, string>();
  const enumValues = new Set(elements.filter(isEnumValue).map(({ name }) => name));
  // A type with a field for each value of an enum spells them as the enum does.
  const isKeyedByEnum = (element: Element): boolean =>
    usualStyleOf(element) === 'camelCase' &&
    hasStyle(element.name, 'UPPER_CASE') &&
    enumValues.has(element.name);
  for (const [usual, group] of groupBy(elements, usualStyleOf)) {
    const odd = group.filter((element) => isOdd(element, usual) && !isKeyedByEnum(element));
    const names = [...new Set(odd.map(styledPartOf))];
    const established = NAME_STYLES.filter(
      (style) => names.filter((name) => hasStyle(name, style)).length >= MIN_NAMES_OF_A_CONVENTION,
    );
    for (const element of odd) {
      if (!established.some((style) => hasStyle(styledPartOf(element), style)))
        breaches.set(element, `be in ${usual}`);
    }
  }
  return breaches;
}
