import { between, derive } from '../random.js';
import type { Maker } from './maker.js';

const DAY_SECONDS = 24 * 60 * 60;
/** Dates never come from the clock: the same request must get the same answer tomorrow. */
const EARLIEST_SECONDS = Date.UTC(2025, 0, 1) / 1000;

/** Days after an object's creation, so that it is created, starts, changes and ends in that order. */
const STAGES: readonly (readonly [RegExp, min: number, max: number])[] = [
  [/\b(birth|birthday|born|dob)\b/, -20_000, -8000],
  [/\b(created?|creation|inserted|joined)\b/, 0, 0],
  [/\b(start|starts|started|begin|from|since|opened)\b/, 1, 10],
  [/\b(end|ends|ended|finish|finished|completed|closed|until|to|due)\b/, 41, 60],
  [/\b(expires?|expiry|expiration)\b/, 3000, 4000],
];

export const epochSeconds: Maker<number> = ({ key, owner, field }) => {
  const [, min, max] = STAGES.find(([pattern]) => pattern.test(field)) ?? [undefined, 11, 40];
  const created = EARLIEST_SECONDS + between(derive(owner, 'created'), 0, 300 * DAY_SECONDS);
  return created + between(key, min * DAY_SECONDS, max * DAY_SECONDS);
};

export const dateTime: Maker<string> = (leaf) =>
  new Date(epochSeconds(leaf) * 1000).toISOString().replace('.000', '');

export const date: Maker<string> = (leaf) => dateTime(leaf).slice(0, 10);

export const timeOfDay: Maker<string> = (leaf) => dateTime(leaf).slice(11, 19);
