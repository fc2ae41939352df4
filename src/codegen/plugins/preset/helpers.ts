import { type Code, linesOf } from '../../code.js';

const MASKING_TYPES = linesOf(`
type Typed<Result> = { __apiType?: ((variables: any) => Result) | undefined };

type Masked<Data> = [Data] extends [{ ' $fragmentName'?: infer Name }]
  ? Name extends string
    ? { ' $fragmentRefs'?: { [Key in Name]: Data } }
    : never
  : never;

/** An object on which this fragment was spread. */
export type FragmentType<Fragment extends Typed<any>> = Fragment extends Typed<infer Data> ? Masked<Data> : never;`);

/** What may be masked, and what it then gives, with `$` for the one type or the other. */
const UNMASKED_FORMS = [
  '$',
  '$ | undefined',
  '$ | null',
  '$ | null | undefined',
  'Array<$>',
  'Array<$> | null | undefined',
  'ReadonlyArray<$>',
  'ReadonlyArray<$> | null | undefined',
];

const MAKE_FRAGMENT_DATA = linesOf(`
/** Passes plain data off as masked, for tests and stories. */
export function makeFragmentData<
  Fragment extends Typed<any>,
  Data extends Fragment extends Typed<infer Result> ? Result : never,
>(data: Data, _fragment: Fragment): FragmentType<Fragment> {
  return data as FragmentType<Fragment>;
}`);

const IS_FRAGMENT_READY = linesOf(`
type Described = {
  __meta__?: { fragmentName?: string; deferredFields?: Record<string, string[]> };
  definitions?: { name?: { value: string } }[];
};

/** Whether the fields of a fragment that this operation defers have arrived. */
export function isFragmentReady<Result, Data>(
  operation: Typed<Result>,
  fragment: Typed<Data>,
  data: Masked<Incremental<Data>> | null | undefined,
): data is Masked<Data> {
  const { __meta__: meta, definitions } = fragment as Described;
  const name = meta?.fragmentName ?? definitions?.[0]?.name?.value;
  const deferred = Object.entries((operation as Described).__meta__?.deferredFields ?? {});
  const awaited = deferred.find(([each]) => each === name)?.[1] ?? [];
  return awaited.every((key) => data != null && key in data);
}`);

/** The body of `fragment-masking.ts`. */
export function maskingHelpers(unmask: string): Code[] {
  const overloads = UNMASKED_FORMS.map((form) => {
    const [masked, plain] = [form.replace('$', 'Masked<Data>'), form.replace('$', 'Data')];
    return `export function ${unmask}<Data>(fragment: Typed<Data>, data: ${masked}): ${plain};`;
  });
  return [
    MASKING_TYPES,
    [
      "/** Gives the fragment's own fields. They are there already, so only the type changes. */",
      overloads,
      `export function ${unmask}(_fragment: unknown, data: unknown): unknown {`,
      '  return data;',
      '}',
    ],
    MAKE_FRAGMENT_DATA,
    IS_FRAGMENT_READY,
  ];
}

/** What follows the table of documents in `gql.ts`. */
export function tagFunction(name: string): Code {
  return linesOf(`
/** The typed document with exactly this text. */
export function ${name}<Text extends keyof Documents>(source: Text): Documents[Text];
/** No document has this text yet. Run \`gqlt codegen\`. */
export function ${name}(source: string): unknown;
export function ${name}(source: string): unknown {
  return documents[source as keyof Documents] ?? {};
}`);
}

export const DOCUMENT_TYPE = linesOf(`
/** The type of a document's result. */
export type DocumentType<Document extends { __apiType?: ((variables: any) => any) | undefined }> =
  Document extends { __apiType?: ((variables: any) => infer Result) | undefined } ? Result : never;`);
