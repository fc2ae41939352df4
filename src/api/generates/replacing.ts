import { hasExtension, SCRIPT_EXTENSIONS } from '../../load/files/extensions.js';
import type { Output } from '../../load/files/output.js';

/** GraphQL Code Generator writes no header. Each of these is in one of its files, also after a formatter has run. */
const SIGNS_OF_GENERATOR = [
  /^(?:\s*(?:\/\*[^*]*\*\/|\/\/.*\n|export \* from ['"]\.\/(?:gql|fragment-masking)(?:\.\w+)?['"];?))+\s*$/,
  /^export type (?:DocumentType|FragmentType)<\s*TDocument(?:Node|Type) extends/m,
  /^export (?:interface|type) (?:PossibleTypes|Introspection)ResultData\b/m,
  /^export type (?:Incremental<|Scalars = |TypedTypePolicies = |\w+HookResult = ReturnType<)/m,
  /\bas unknown as (?:DocumentNode|TypedDocumentString)</,
  /^export default \{\s*"?possibleTypes"?:|^module\.exports = \{\s*"?possibleTypes"?:/m,
];

/** Whether a file that is also among the inputs is only what GraphQL Code Generator, or gqlt, wrote there before. */
export function mayReplaceGenerated(fresh: string): Output['mayReplace'] {
  return async (saved, use) => {
    if (hasExtension(saved.label, SCRIPT_EXTENSIONS)) {
      return use === 'skipped' && SIGNS_OF_GENERATOR.some((sign) => sign.test(saved.text));
    }
    const { mayReplaceSchema } = await import('../saved-schema.js');
    return mayReplaceSchema(saved, use, fresh);
  };
}
