import { between } from '../random.js';
import { type Maker, makerFor, type Rules } from './maker.js';
import { epochSeconds } from './time.js';

export const whole =
  (min: number, max: number): Maker<number> =>
  ({ key }) =>
    between(key, min, max);

const hundredths =
  (min: number, max: number): Maker<number> =>
  ({ key }) =>
    between(key, min * 100, max * 100) / 100;

const INTEGERS: Rules<number> = [
  [/\b(at|timestamp)$/, (leaf) => Math.min(epochSeconds(leaf), 2 ** 31 - 1)],
  [/\byear$/, whole(1980, 2025)],
  [/\bmonth$/, whole(1, 12)],
  [/\bday$/, whole(1, 28)],
  [/\bhour$/, whole(0, 23)],
  [/\b(minute|second)$/, whole(0, 59)],
  [/\bage$/, whole(18, 80)],
  [/\b(rating|stars|priority|level|rank|version)$/, whole(1, 5)],
  [/\b(width|height)$/, ({ key }) => 80 * between(key, 2, 16)],
  [/\b(ms|milliseconds|bytes|size)$/, whole(1000, 400_000)],
  [/\bport$/, whole(1024, 9999)],
  [/\b(status|status code)$/, () => 200],
  [/\b(id|number)$/, whole(1, 9999)],
];

const FLOATS: Rules<number> = [
  [/\b(at|timestamp)$/, epochSeconds],
  [/\b(lat|latitude)$/, hundredths(-60, 70)],
  [/\b(lng|lon|long|longitude)$/, hundredths(-180, 180)],
  [/\b(rating|stars)$/, hundredths(1, 5)],
  [/\b(ratio|rate|progress|probability|fraction|confidence)$/, hundredths(0, 1)],
  [/\b(price|amount|cost|balance|total)$/, hundredths(1, 500)],
  // Servers written in JavaScript often declare every number a Float.
  [/\b(count|number|position|index|order|id)$/, whole(1, 100)],
];

export function integerFor(field: string): Maker<number> {
  return makerFor(INTEGERS, field) ?? whole(1, 100);
}

export function floatFor(field: string): Maker<number> {
  return makerFor(FLOATS, field) ?? makerFor(INTEGERS, field) ?? hundredths(0, 100);
}
