import { closestWord } from '../../core/suggest.js';
import { listWords, oneLine } from '../../core/text.js';
import type { ConfigEntry } from '../literals/entry.js';
import type { ProjectEndpoint } from '../model.js';

/** The value with its environment variables filled in. */
function expanded(entry: ConfigEntry): unknown {
  if (entry.isMap) return expandedMap(entry);
  if (Array.isArray(entry.value)) return entry.items().map(expanded);
  return entry.isKnown && typeof entry.value !== 'string' ? entry.value : entry.text();
}

function expandedMap(entry: ConfigEntry): Record<string, unknown> {
  return Object.fromEntries(entry.entries().map(([key, each]) => [key, expanded(each)]));
}

function readEndpoint(endpoint: ConfigEntry): ProjectEndpoint {
  const { root } = endpoint.config;
  if (!endpoint.isMap) return endpoint.pointer(root);
  const pointer = endpoint.get('url').pointer(root, endpoint);
  const entry = endpoint.get('subscription');
  if (!entry.isSet) return pointer;
  const params = entry.get('connectionParams');
  return {
    ...pointer,
    subscription() {
      // This also refuses a value that holds itself.
      params.notLiteral();
      if (params.isSet && !params.isMap) throw params.refuse('must be a map');
      const url = entry.isMap ? entry.get('url') : entry;
      return {
        ...url.pointer(root, endpoint),
        connectionParams: params.isSet ? expandedMap(params) : undefined,
      };
    },
  };
}

/** The entry of `extensions.endpoints` with this name. With no name, it is `default` or else the first. */
export function endpointOf(project: ConfigEntry, name?: string): ProjectEndpoint | undefined {
  const endpoints = project.get('extensions').get('endpoints');
  const named = endpoints.get(name ?? 'default');
  if (named.isSet) return readEndpoint(named);
  const entries = endpoints.entries().filter(([, entry]) => entry.isSet);
  if (name === undefined) return entries[0] && readEndpoint(entries[0][1]);

  const names = entries.map(([key]) => key);
  const likely = closestWord(name, names);
  const choices = names.length > 0 ? `Choose ${listWords(names, 'or', 8)}` : 'Add it there';
  throw endpoints.refuse(
    `has no entry "${oneLine(name, 60)}"`,
    likely ? `Did you mean ${likely}?` : `${choices}, or give a URL with its scheme.`,
  );
}
