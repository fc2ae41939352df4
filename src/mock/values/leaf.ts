import { type GraphQLLeafType, isEnumType } from 'graphql';
import { wordsOf } from '../names.js';
import { between, hexDigits, type Key, pick } from '../random.js';
import { type Maker, makerFor, type Rules } from './maker.js';
import { floatFor, integerFor, whole } from './numbers.js';
import { text, textFor } from './text.js';
import { date, dateTime, epochSeconds, timeOfDay } from './time.js';

const sampleObject: Maker = (leaf) => ({ key: text.slug(leaf) });

/** Custom scalars, by the words of their name. */
const BY_SCALAR: Rules = [
  [/^awsjson$|\bjson string$/, (leaf) => JSON.stringify(sampleObject(leaf))],
  [/\bboolean map$/, () => ({ enabled: true })],
  [/\b(jsonb?|map|any|generic|metadata|hash|dict)\b|\bobject$/, sampleObject],
  [/^aws timestamp$|\b(unix|epoch)\b/, epochSeconds],
  [/\b(time ?zone)\b/, text.timeZone],
  [/\b(date ?time|timestamp(tz)?|instant)\b|^time$/, dateTime],
  [/\bdate\b/, date],
  [/\btime(tz)?\b/, timeOfDay],
  [/\b(duration|interval)\b/, ({ key }) => `PT${between(key, 1, 59)}M`],
  [/\b(aws)?(url|uri)\b/, text.link],
  [/\bemail\b/, text.email],
  [/\bphone\b/, text.phone],
  [/\b(uuid|guid)\b/, text.uuid],
  [/\b(aws)?ip\b|^inet$/, text.ipAddress],
  [/\bhtml\b/, text.html],
  [/\b(git object id|sha)\b/, text.sha],
  [/\bobject id$/, ({ key }) => hexDigits(key, 24)],
  [/\b(slug|refname)\b/, text.slug],
  [/\bcolou?r\b/, text.color],
  [/\bcountry\b/, text.countryCode],
  [/\bcurrency\b/, text.currency],
  [/\blocale\b/, text.locale],
  [/\bbase 64\b/, (leaf) => btoa(text.slug(leaf))],
  [/\b(decimal|money)\b/, text.decimal],
  [/^(non positive|negative)\b/, whole(-100, -1)],
  [
    /\b((big|small)?int|integer|long|short|byte|port|year|day|hour|minute)\b/,
    (leaf) => integerFor(leaf.field)(leaf),
  ],
  [
    /\b(float|double|numeric|number|rate|weight|latitude|longitude|percent)\b/,
    (leaf) => floatFor(leaf.field)(leaf),
  ],
];

/** A field such as `success` is always true. */
function booleanFor(field: string): Maker<boolean> {
  if (/\b(success|successful|succeeded|ok)$/.test(field)) return () => true;
  return ({ key }) => between(key, 0, 1) === 1;
}

function makerOf(type: GraphQLLeafType, field: string): Maker {
  if (isEnumType(type)) {
    const current = type.getValues().filter((value) => value.deprecationReason == null);
    const names = (current.length > 0 ? current : type.getValues()).map((value) => value.name);
    return ({ key }) => pick(key, names);
  }
  switch (type.name) {
    case 'Int':
      return integerFor(field);
    case 'Float':
      return floatFor(field);
    case 'Boolean':
      return booleanFor(field);
    case 'ID':
      return ({ key }) => hexDigits(key, 16);
    case 'String':
      return textFor(field);
    default:
      return makerFor(BY_SCALAR, wordsOf(type.name)) ?? textFor(field);
  }
}

/** Makes a value from its own key and that of its object. */
export type LeafMaker = (key: Key, owner: Key) => unknown;

/** Makes the values of one field as a client receives them, by the name of its scalar and then its own. */
export function leafMaker(leafType: GraphQLLeafType, typeName: string, fieldName: string): LeafMaker {
  const type = wordsOf(typeName);
  const field = wordsOf(fieldName);
  const make = makerOf(leafType, field);
  return (key, owner) => make({ key, owner, type, field });
}
