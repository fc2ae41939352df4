import { GqltError } from '../../core/errors.js';
import type { Place } from '../../core/finding.js';
import { oneLine } from '../../core/text.js';
import { findFile } from '../files/input-file.js';
import type { Workspace } from '../workspace.js';

const VARIABLE = /\$\{([^${}]*)\}/g;

/** Fills in Rover's `${env.NAME}`, `${env.NAME:-default}` and `${file.PATH}`. */
export function expandRoverVariables(workspace: Workspace, text: string, place: Place): string {
  return text.replace(VARIABLE, (_, inner: string) => {
    const [key = '', ...rest] = inner.split(':-');
    const [, kind, name = ''] = /^(env|file)\.(.+)$/s.exec(key) ?? [];
    if (kind === undefined) {
      throw new GqltError(`${place.file} has a variable that starts with neither \`env.\` nor \`file.\`.`, {
        place,
        help: `Write it as in \`\${env.NAME}\`.`,
      });
    }
    const found = kind === 'env' ? workspace.env[name] : findFile(workspace, name)?.readText().text.trimEnd();
    const value = found ?? (rest.length > 0 ? rest.join(':-') : undefined);
    if (value !== undefined) return value;
    const shown = oneLine(name, 80);
    const lacking =
      kind === 'env' ? `variable ${shown}, which is not set` : `file ${shown}, which is not there`;
    throw new GqltError(`${place.file} uses the ${kind === 'env' ? 'environment ' : ''}${lacking}.`, {
      place,
      help: `Supply it, or give it a default: \`\${${kind}.${shown}:-value}\`.`,
    });
  });
}
