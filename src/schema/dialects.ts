import { isTypeDefinitionNode, parse, type TypeDefinitionNode } from 'graphql';
import { type Draft, entitiesOf, isLinkedDirective, isSubgraph } from './federation.js';
import type { Dialect, Schema } from './model.js';
import { directiveOn } from './nodes.js';

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

const AWS_SCALARS = words(
  'AWSDate AWSTime AWSDateTime AWSTimestamp AWSEmail AWSJSON AWSPhone AWSURL AWSIPAddress',
);

/** Amplify's validator defines these two as well. Their names alone do not mark a schema as AWS's. */
const AWS_NUMBERS = words('BigInt Double');

const DIRECTIVES: Readonly<Record<Dialect, ReadonlySet<string>>> = {
  appsync: words(`
    aws_api_key aws_auth aws_cognito_user_pools aws_iam aws_lambda aws_oidc aws_publish aws_subscribe
    canonical hidden renamed`),
  amplify: words(`
    auth belongsTo connection conversation default function generation hasMany hasOne http index key manyToMany
    mapsTo model predictions primaryKey refersTo searchable sql validate versioned`),
  federation: words(`
    authenticated cacheTag composeDirective contact context cost extends external fromContext inaccessible
    interfaceObject key link listSize override policy provides requires requiresScopes shareable tag`),
  neo4j: words(`
    alias auth authentication authorization callback coalesce computed customResolver cypher declareRelationship
    default exclude filterable fulltext id ignore jwt jwtClaim limit mutation node plural populatedBy private query
    queryOptions readonly relationship relationshipProperties relayId selectable settable sortable subscription
    subscriptionsAuthorization timestamp unique vector writeonly`),
  dgraph: words(`
    auth cacheControl cascade custom default dgraph embedding generate hasInverse id lambda lambdaOnMutate remote
    remoteResponse search secret withSubscription`),
  'apollo-mobile': words(`
    cacheControl cacheControlField catchByDefault connection connectionFields embedded embeddedField fieldPolicy link
    map mapTo nonnull requiresOptIn semanticNonNull semanticNonNullField targetName typePolicy`),
};

/** The directives that mark a schema as one platform's. `@id`, `@auth` and the like could be anybody's. */
const MARKS: readonly [Dialect, ReadonlySet<string>][] = [
  ['neo4j', words('cypher declareRelationship node relationship relationshipProperties')],
  ['dgraph', words('dgraph hasInverse lambda lambdaOnMutate search withSubscription')],
  ['apollo-mobile', words('catchByDefault fieldPolicy nonnull semanticNonNullField targetName typePolicy')],
];

const NEO4J_SCALARS = words('BigInt Date DateTime Duration LocalDateTime LocalTime Time');
const DGRAPH_SCALARS = words('DateTime Int64');

/** The spatial types that each database supplies, with their fields. */
const NEO4J_TYPES = new Map([
  ['Point', 'longitude: Float! latitude: Float! height: Float crs: String! srid: Int!'],
  ['CartesianPoint', 'x: Float! y: Float! z: Float crs: String! srid: Int!'],
]);
const DGRAPH_TYPES = new Map([
  ['Point', 'longitude: Float! latitude: Float!'],
  ['PointList', 'points: [Point!]!'],
  ['Polygon', 'coordinates: [PointList!]!'],
  ['MultiPolygon', 'polygons: [Polygon!]!'],
]);

const FEDERATION_SCALARS = words(`
  _Any _FieldSet FieldSet federation__FieldSet federation__Scope federation__Policy federation__ContextFieldValue
  link__Import`);

/** Which platforms a schema is written for, judged by what it uses and leaves undefined. */
export function detectDialects(draft: Draft, undefinedNames: readonly string[]): Set<Dialect> {
  const dialects = new Set<Dialect>();
  if (isSubgraph(draft)) dialects.add('federation');
  const hasModels =
    undefinedNames.includes('model') && [...draft.types.values()].some((type) => directiveOn(type, 'model'));
  if (hasModels || draft.types.has('AMPLIFY')) dialects.add('amplify');
  const usesAws = undefinedNames.some((name) => name.startsWith('aws_') || AWS_SCALARS.has(name));
  if (usesAws || dialects.has('amplify')) dialects.add('appsync');
  for (const [dialect, marks] of MARKS) {
    if (undefinedNames.some((name) => marks.has(name))) dialects.add(dialect);
  }
  return dialects;
}

/** Whether the schema's platform defines this directive, so that the files need not. */
export function isPlatformDirective(schema: Schema, name: string): boolean {
  // Apollo Client's local schemas mark their fields with `@client`, and no file defines it.
  if (name === 'client' || isLinkedDirective(schema, name)) return true;
  return [...schema.dialects].some((dialect) => DIRECTIVES[dialect].has(name));
}

function federationSdl(draft: Draft, name: string): string | undefined {
  if (FEDERATION_SCALARS.has(name)) return `scalar ${name}`;
  if (name === '_Service') return 'type _Service { sdl: String }';
  if (name === 'link__Purpose') return 'enum link__Purpose { SECURITY EXECUTION }';
  const entities = name === '_Entity' ? entitiesOf(draft) : [];
  return entities.length > 0 ? `union _Entity = ${entities.join(' | ')}` : undefined;
}

function amplifySdl(draft: Draft, name: string): string | undefined {
  // The rule only configures Amplify's generator, so a scalar that takes any literal stands in for it.
  if (name === 'AuthRule') return 'scalar AuthRule';
  if (name === 'ModelSortDirection') return 'enum ModelSortDirection { ASC DESC }';
  const model = draft.types.get(/^Model(\w+)Connection$/.exec(name)?.[1] ?? '');
  if (!model || !directiveOn(model, 'model')) return undefined;
  return `type ${name} { items: [${model.name.value}]! nextToken: String }`;
}

function databaseSdl(
  name: string,
  scalars: ReadonlySet<string>,
  types: ReadonlyMap<string, string>,
): string | undefined {
  if (scalars.has(name)) return `scalar ${name}`;
  return types.has(name) ? `type ${name} { ${types.get(name)} }` : undefined;
}

/** The definition that the schema's platform supplies for a type that the files only refer to. */
export function platformType(
  draft: Draft,
  dialects: ReadonlySet<Dialect>,
  name: string,
): TypeDefinitionNode | undefined {
  const isAwsScalar = AWS_SCALARS.has(name) || (dialects.has('appsync') && AWS_NUMBERS.has(name));
  let sdl = isAwsScalar ? `scalar ${name}` : undefined;
  if (dialects.has('federation')) sdl ??= federationSdl(draft, name);
  if (dialects.has('amplify')) sdl ??= amplifySdl(draft, name);
  if (dialects.has('neo4j')) sdl ??= databaseSdl(name, NEO4J_SCALARS, NEO4J_TYPES);
  if (dialects.has('dgraph')) sdl ??= databaseSdl(name, DGRAPH_SCALARS, DGRAPH_TYPES);
  return sdl === undefined
    ? undefined
    : parse(sdl, { noLocation: true }).definitions.find(isTypeDefinitionNode);
}
