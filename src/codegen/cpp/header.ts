import { GqltError } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import { type Code, NOTICE, render, spaced } from '../code.js';
import type { Context } from './context.js';
import { prelude } from './prelude.js';
import { namespace } from './syntax.js';

const STANDARD_HEADERS = ['cstddef', 'cstdint', 'memory', 'string', 'type_traits', 'utility', 'vector'];

const SUPPRESS_WARNINGS = [
  '// Only your own uses of deprecated members should warn, not the ones that convert them here.',
  '#if defined(__GNUC__) || defined(__clang__)',
  '#pragma GCC diagnostic push',
  '#pragma GCC diagnostic ignored "-Wdeprecated-declarations"',
  '#elif defined(_MSC_VER)',
  '#pragma warning(push)',
  '#pragma warning(disable : 4996)',
  '#endif',
];

const RESTORE_WARNINGS = [
  '#if defined(__GNUC__) || defined(__clang__)',
  '#pragma GCC diagnostic pop',
  '#elif defined(_MSC_VER)',
  '#pragma warning(pop)',
  '#endif',
];

function includeLine(header: string): string {
  if (/^(?:<[^<>\r\n]+>|"[^"\r\n]+")$/.test(header)) return `#include ${header}`;
  if (/^[^<>"\r\n]+$/.test(header)) return `#include "${header}"`;
  throw new GqltError(
    `--include takes a header such as money.hpp or <chrono>, not "${oneLine(header, 60)}".`,
  );
}

/** `outside` goes before the namespace. */
export function renderHeader(context: Context, body: readonly Code[], outside?: Code): string {
  const holders = ['optional', 'variant'].map((name) =>
    context.library === 'absl' ? `"absl/types/${name}.h"` : `<${name}>`,
  );
  const headers = [
    ...STANDARD_HEADERS.map((name) => `<${name}>`),
    ...(context.isCpp11 ? ['"absl/meta/type_traits.h"'] : []),
    ...holders,
    '"nlohmann/json.hpp"',
    ...context.includes,
  ];
  const names = context.isCpp11 ? context.namespace.split('::') : [context.namespace];
  const code = spaced([
    [`// ${NOTICE}`, '// clang-format off', '#pragma once'],
    headers.map(includeLine),
    outside,
    SUPPRESS_WARNINGS,
    names.reduceRight((inner, name) => namespace(name, [inner]), spaced([prelude(context), ...body])),
    RESTORE_WARNINGS,
  ]);
  return render(code, '    ');
}
