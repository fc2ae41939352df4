import { capitalize } from '../../core/text.js';
import { between, derive, hexDigits, type Key, pick } from '../random.js';
import { type Leaf, type Maker, makerFor, type Rules } from './maker.js';
import { date, dateTime } from './time.js';
import * as words from './words.js';

// Hosts, addresses and numbers are from the ranges that are reserved for examples, so none reaches anyone.

const PERSON =
  /\b(user|person|people|author|actor|member|customer|employee|owner|viewer|account|profile|contact|artist|passenger|human|character|student|staff|reader|assignee|creator)s?$/;

const choose = (key: Key, label: string, items: readonly string[]): string => pick(derive(key, label), items);
const firstName = (key: Key): string => choose(key, 'first', words.FIRST_NAMES);
const lastName = (key: Key): string => choose(key, 'last', words.LAST_NAMES);
const fullName = (key: Key): string => `${firstName(key)} ${lastName(key)}`;
const handle = (key: Key): string => `${firstName(key)}.${lastName(key)}`.toLowerCase();
const phrase = (key: Key): string =>
  `${choose(key, 'adjective', words.ADJECTIVES)} ${choose(key, 'noun', words.NOUNS)}`;
const title = (key: Key): string => phrase(key).split(' ').map(capitalize).join(' ');
const slug = (key: Key): string => phrase(key).replace(' ', '-');
const locationOf = ({ owner }: Leaf): (typeof words.LOCATIONS)[number] =>
  pick(derive(owner, 'location'), words.LOCATIONS);

function sentence(key: Key): string {
  return `The ${phrase(key)} ${choose(key, 'verb', words.VERBS)} the ${phrase(derive(key, 'object'))}.`;
}

export function uuid(key: Key): string {
  return hexDigits(key, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-8$4-');
}

const url: Maker<string> = ({ key, owner, type, field }) => {
  if (/\b(avatar|image|photo|picture|thumbnail|logo|icon|cover|banner)s?\b/.test(`${type} ${field}`)) {
    return `https://example.com/images/${slug(key)}.png`;
  }
  return `https://example.com/${type.replaceAll(' ', '-')}/${slug(field === 'url' ? owner : key)}`;
};

const path: Maker<string> = ({ key }) => `/${choose(key, 'folder', words.NOUNS)}/${slug(key)}`;

const name: Maker<string> = ({ owner, type }) => (PERSON.test(type) ? fullName(owner) : title(owner));

/** The makers that a custom scalar's name can ask for as well as a field's. */
export const text = {
  url,
  link: (leaf) => (leaf.field.endsWith('path') ? path : url)(leaf),
  email: ({ key, owner, field }) => `${handle(field.startsWith('email') ? owner : key)}@example.com`,
  phone: ({ key }) => `+12025550${between(key, 100, 199)}`,
  ipAddress: ({ key }) => `192.0.2.${between(key, 1, 254)}`,
  uuid: ({ key }) => uuid(key),
  sha: ({ key }) => hexDigits(key, 40),
  html: ({ key }) => `<p>${sentence(key)}</p>`,
  slug: ({ key, owner, field }) => slug(field === 'slug' ? owner : key),
  color: ({ key }) => pick(key, words.COLORS),
  countryCode: (leaf) => locationOf(leaf).countryCode,
  currency: (leaf) => locationOf(leaf).currency,
  locale: (leaf) => locationOf(leaf).locale,
  timeZone: (leaf) => locationOf(leaf).timeZone,
  decimal: ({ key }) => (between(key, 100, 50_000) / 100).toFixed(2),
} satisfies Record<string, Maker<string>>;

const BY_FIELD: Rules<string> = [
  [/\be ?mail( address)?$/, text.email],
  [/\b(url|uri|href|link|website|homepage|endpoint|avatar|image|photo|picture|thumbnail|logo)$/, url],
  [/\b(first|given) ?name$/, ({ owner }) => firstName(owner)],
  [/\b(last|family|sur) ?name$/, ({ owner }) => lastName(owner)],
  [/\b(user ?name|login|handle|nickname)$/, ({ owner }) => handle(owner).replace('.', '-')],
  [/^((full|display) )?name$/, name],
  [/\b(full slug|with owner)$/, ({ key, owner }) => `${choose(key, 'owner', words.NOUNS)}/${slug(owner)}`],
  [/\b(author|owner|creator|assignee|user|customer|by)( name)?$/, ({ key }) => fullName(key)],
  [/\binitials$/, ({ owner }) => firstName(owner).charAt(0) + lastName(owner).charAt(0)],
  [/\b(phone|mobile|fax)( number)?$/, text.phone],
  [/\b(at|time|timestamp|datetime|created|updated|modified|since|until|expires)$/, dateTime],
  [/\b(date|birthday|dob|day)$|^date\b|(ed|due) on$/, date],
  [/\b(time ?zone|tz)$/, text.timeZone],
  [/\b(uuid|guid)$/, text.uuid],
  [/\b(sha|hash|digest|checksum|revision|commit|oid|githash)$/, text.sha],
  [
    /\b(id|identifier|token|secret|(api|public|private) key|cursor|password)$/,
    ({ key }) => hexDigits(key, 16),
  ],
  [/\bhtml$/, text.html],
  [/\bjson$/, () => '{}'],
  [/\b(slug|branch|branch name|namespace|tag|alias|key|channel)$/, text.slug],
  [/\bcolou?r$/, text.color],
  [/\bip( v \d)?( address)?$/, text.ipAddress],
  [/\b(host|hostname|domain)$/, ({ key }) => `${choose(key, 'host', words.NOUNS)}.example.com`],
  [/\bcountry code$/, text.countryCode],
  [/\bcountry( name)?$/, (leaf) => locationOf(leaf).country],
  [/\b(city|town|location)$/, (leaf) => locationOf(leaf).city],
  [/\b(region|province|county)$/, (leaf) => locationOf(leaf).region],
  [/\bcurrency( code)?$/, text.currency],
  [/\b(locale|language|lang)( code)?$/, text.locale],
  [/\b(zip|zipcode|postcode|(zip|postal|post) code)$/, ({ key }) => String(between(key, 10_000, 99_999))],
  [/\b(address|street)( line)?( \d)?$/, ({ key }) => `${between(key, 1, 400)} ${title(key)} Road`],
  [/\b(company|organi[sz]ation)( name)?$/, ({ key }) => `${title(key)} Ltd`],
  [/\bisbn( \d+)?$/, ({ key }) => `9780${between(key, 100_000_000, 999_999_999)}`],
  [/\b(code|sku|upc|number|reference)$/, ({ key }) => hexDigits(key, 8).toUpperCase()],
  [/\b(price|amount|cost|balance|total)$/, text.decimal],
  [/\bversion$/, ({ key }) => `${between(key, 1, 5)}.${between(key + 1, 0, 20)}.${between(key + 2, 0, 9)}`],
  [/\b(mime|content|media) ?type$/, () => 'application/pdf'],
  [/\bfile ?name$/, ({ key }) => `${slug(key)}.pdf`],
  [/\b(path|directory|dir)$/, path],
  [/\b(status|state)$/, ({ key }) => pick(key, words.STATUSES)],
  [/\b(type|kind|category|genre)$/, ({ key }) => pick(key, words.NOUNS)],
  [/\b(body|content|bio|biography|about)$/, ({ key }) => `${sentence(key)} ${sentence(key + 1)}`],
  [
    /\b(description|summary|message|text|comment|note|reason|detail|error|caption|purpose|justification|transcript)$/,
    ({ key }) => sentence(key),
  ],
  [/^(url|uri|link)\b/, url],
];

const anyText: Maker<string> = (leaf) => (/\b(url|link)s?$/.test(leaf.type) ? url(leaf) : title(leaf.key));

/** What a string field of this name holds. A plural reads like its singular. */
export function textFor(field: string): Maker<string> {
  return makerFor(BY_FIELD, field) ?? makerFor(BY_FIELD, field.replace(/s$/, '')) ?? anyText;
}
