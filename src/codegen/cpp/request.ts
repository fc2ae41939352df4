import { capitalize } from '../../core/text.js';
import { block, type Code, spaced } from '../code.js';
import type { Operation } from '../model/types.js';
import type { TypePrinter } from './context.js';
import { textConstant } from './syntax.js';

/** The members of a struct that stands for a request. */
export const REQUEST_MEMBERS = [
  'operation',
  'operationName',
  'query',
  'request',
  'response',
  'result',
  'ResponseData',
  'Variables',
];

export function requestConstants(
  { kind, name }: Pick<Operation, 'kind' | 'name'>,
  text: string,
  printer: TypePrinter,
): Code {
  const operation = printer.name('Operation');
  return [
    `static constexpr ${operation} operation = ${operation}::${capitalize(kind)};`,
    `static constexpr char const * operationName = "${name}";`,
    textConstant('static constexpr char const * query', text),
  ];
}

/** Before C++17, taking a static constant by reference needs a definition that a header cannot hold. */
export function constantValue(name: string, { context }: TypePrinter): string {
  return context.isCpp11 ? `std::string(${name})` : name;
}

/** With a key, `ResponseData` is the type of that one root field. */
export function replyFunctions(printer: TypePrinter, key?: string): Code {
  // Templates, like from_json, so that only the replies that a program reads cost time to compile.
  const reading = (type: string, name: string): Code => [
    'template <typename Data = ResponseData>',
    block(
      `static ${printer.name(type)}<Data> ${name}(${printer.name('Json')} const & json)`,
      `return gqlt::${name}<Data>(json${key === undefined ? '' : `, "${key}"`});`,
    ),
  ];
  return spaced([reading('GraphqlResponse', 'response'), reading('GraphqlResult', 'result')]);
}
