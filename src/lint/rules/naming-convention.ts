import { Kind, type NameNode, visit } from 'graphql';
import { defineCode } from '../../core/codes.js';
import type { Definition } from '../../documents/model.js';
import { platformTest } from '../authors.js';
import { breachOf, type Conventions, conventions } from '../conventions.js';
import { describe, type Nested } from '../elements.js';
import { defineLintRule, type Violation } from '../rule.js';
import { hasStyle, inStyle, NAME_STYLES, withoutOuterUnderscores } from '../styles.js';
import { oddlyNamed } from '../usual-names.js';

export const namingConvention = defineLintRule(
  defineCode('naming-convention', 'warning', 'A name does not follow the convention for its kind.'),
  {
    options: conventions,
    checkSchema({ schema, elements, report }, wanted) {
      const isSupplied = platformTest(schema);
      const named = elements.filter((element) => !isSupplied(element));
      const odd = wanted ? undefined : oddlyNamed(named);
      for (const element of named) {
        const breach = wanted ? breachOfAny(element, element.name, wanted) : odd?.get(element);
        if (breach) report(element, violationOf(describe(element), element.name, breach));
      }
    },
    checkDocuments({ definitions, report }, wanted) {
      if (!wanted) return;
      for (const definition of definitions) {
        for (const { subject, name, noun } of namesIn(definition)) {
          const breach = breachOfAny(subject, name.value, wanted);
          const what = `${noun} ${name.value}`;
          if (breach)
            report(definition, { ...violationOf(what, name.value, breach), at: name, detail: what });
        }
      }
    },
  },
);

function violationOf(what: string, name: string, breach: string): Violation {
  const style = NAME_STYLES.find((each) => breach === `be in ${each}`);
  const better = style && inStyle(name, style);
  const help = style && better && hasStyle(better, style) ? `Name it ${better}.` : 'Rename it.';
  return { message: `The name of the ${what} should ${breach}.`, help };
}

function breachOfAny(subject: Nested, name: string, wanted: Conventions): string | undefined {
  if (name.startsWith('_') && !wanted.allowLeadingUnderscore) return 'not start with an underscore';
  if (name.endsWith('_') && !wanted.allowTrailingUnderscore) return 'not end with an underscore';
  for (const { selects, convention } of wanted.selected) {
    const breach = selects(subject) && breachOf(withoutOuterUnderscores(name), convention);
    if (breach) return breach;
  }
  return undefined;
}

interface NameInDocument {
  subject: Nested;
  name: NameNode;
  noun: string;
}

/** The names that a definition gives to itself, its variables and its aliases, and those of its arguments. */
function namesIn({ node: top, kind }: Definition): NameInDocument[] {
  const names: NameInDocument[] = [];
  let subject: Nested | undefined;
  visit(top, {
    enter(node) {
      subject = { node, parent: subject };
      if (node === top && top.name) names.push({ subject, name: top.name, noun: kind });
      else if (node.kind === Kind.VARIABLE_DEFINITION)
        names.push({ subject, name: node.variable.name, noun: 'variable' });
      else if (node.kind === Kind.ARGUMENT) names.push({ subject, name: node.name, noun: 'argument' });
      else if (node.kind === Kind.FIELD && node.alias)
        names.push({ subject, name: node.alias, noun: 'alias' });
    },
    leave() {
      subject = subject?.parent;
    },
  });
  return names;
}
