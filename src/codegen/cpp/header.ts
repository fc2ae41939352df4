import { GqltError } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import { type Code, NOTICE, render, spaced } from '../code.js';
import type { Context } from './context.js';
import { prelude } from './prelude.js';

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

export interface HeaderParts {
  readonly includes: readonly string[] | undefined;
  /** What goes before the namespace. */
  readonly outside?: Code;
  readonly body: readonly Code[];
}

export function renderHeader(context: Context, { includes = [], outside, body }: HeaderParts): string {
  const algebraic = context.absl
    ? ['"absl/types/optional.h"', '"absl/types/variant.h"']
    : ['<optional>', '<variant>'];
  const headers = [
    ...STANDARD_HEADERS.map((name) => `<${name}>`),
    ...algebraic,
    '"nlohmann/json.hpp"',
    ...includes,
  ];
  const code = spaced([
    [`// ${NOTICE}`, '// clang-format off', '#pragma once'],
    headers.map(includeLine),
    outside,
    SUPPRESS_WARNINGS,
    `namespace ${context.namespace} {`,
    prelude(context),
    ...body,
    `} // namespace ${context.namespace}`,
    RESTORE_WARNINGS,
  ]);
  return render(code, '    ');
}
