import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import type { HttpClient } from '../http/client.js';
import type { Reply } from '../http/reply.js';
import { readServedText } from './read-reply.js';

const SDL_QUERY = {
  query: 'query SubgraphIntrospectQuery{_service{sdl}}',
  operationName: 'SubgraphIntrospectQuery',
};

function sdlIn({ json }: Reply): string | undefined {
  const service = isRecord(json) && isRecord(json.data) ? json.data._service : undefined;
  return isRecord(service) && typeof service.sdl === 'string' && service.sdl.trim() ? service.sdl : undefined;
}

/** The SDL that a federation subgraph hands to its router, with the directives that introspection hides. */
export async function fetchSubgraph(client: HttpClient): Promise<SchemaPart> {
  const reply = await client.query(SDL_QUERY);
  const sdl = sdlIn(reply);
  if (sdl !== undefined) return readServedText(reply, sdl);
  const lacksField = !reply.isDenial && reply.errors.some((message) => message.includes('_service'));
  throw reply.explain(lacksField ? 'It is not a federation subgraph. Leave out --subgraph.' : undefined);
}

/** Only for a hint, so any failure means no. */
export async function isSubgraph(client: HttpClient): Promise<boolean> {
  try {
    return sdlIn(await client.query(SDL_QUERY)) !== undefined;
  } catch (error) {
    if (error instanceof GqltError) return false;
    throw error;
  }
}
