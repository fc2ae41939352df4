import { type ExecutableDefinitionNode, print, type StringValueNode, visit } from 'graphql';
import { verbatim } from '../model/prepare.js';

/** A major of graphql-js, or urql's own printer. A hash is of the printed text, and these lay values out differently. */
export type Printer = number | 'urql';

const LINE_WIDTH = 80;

function enclosed(open: string, items: readonly string[], close: string, printer: Printer): string {
  const isRecent = printer !== 'urql' && printer >= 17;
  const padding = isRecent && open === '{' ? ' ' : '';
  const line = `${open}${padding}${items.join(', ')}${padding}${close}`;
  if (!isRecent || line.length <= LINE_WIDTH) return line;
  return `${open}\n  ${items.join('\n').replaceAll('\n', '\n  ')}\n${close}`;
}

/** Nothing where the printer writes a string as graphql 16 and 17 do. */
function stringText({ value, block }: StringValueNode, printer: Printer): string | undefined {
  if (printer !== 'urql' && printer >= 16) return undefined;
  if (!block) return JSON.stringify(value);
  const text = value.replaceAll('"""', '\\"""');
  if (printer === 'urql') return `"""\n${text}\n"""`;
  if (!/\n|["\\]$/.test(value)) return `"""${text}"""`;
  const opening = /^[ \t][^\n]*$/.test(value) ? '' : '\n  ';
  return `"""${opening}${text.replaceAll('\n', '\n  ')}\n"""`;
}

/** The same text whichever graphql-js gqlt itself runs on. */
export function printDefinition(node: ExecutableDefinitionNode, printer: Printer): string {
  return print(
    visit(node, {
      StringValue(string) {
        const text = stringText(string, printer);
        return text === undefined ? undefined : verbatim(text);
      },
      ListValue: { leave: ({ values }) => verbatim(enclosed('[', values.map(print), ']', printer)) },
      ObjectValue: { leave: ({ fields }) => verbatim(enclosed('{', fields.map(print), '}', printer)) },
    }),
  );
}

export function joinDefinitions(texts: readonly string[], printer: Printer): string {
  const text = texts.join('\n\n');
  if (printer !== 'urql') return printer <= 15 ? `${text}\n` : text;
  // urql drops empty lines and starts a line before each string. All from the first """ to the last is one string to it.
  return text.replace(/""".*"""|"(?:[^"\\]|\\.)*"|\n+/gs, (found) =>
    found.startsWith('"') ? `\n${found}` : '\n',
  );
}
