const AWKWARD = [
  '\0',
  '\n',
  '\r',
  '\t',
  ' ',
  '\\',
  '"',
  "'",
  '\ufeff',
  '\ud83d',
  '😀',
  '\u2028',
  '\x1b[',
  '%',
  '__proto__',
  'constructor',
];

/** One of the samples after up to five edits: a piece is put in, a part is cut out, or either is repeated many times. */
export function mutate(random, samples, pieces) {
  let text = random.pick(samples);
  for (let edits = random.pick([0, 1, 1, 2, 3, 4, 5]); edits > 0; edits -= 1) {
    const start = random.int(0, text.length);
    const end = random.chance(0.3) ? Math.min(text.length, start + random.int(1, 12)) : start;
    const piece = () => random.pick(random.chance(0.8) ? pieces : AWKWARD);
    const added = random.pick([piece(), piece() + piece(), text.slice(start, end), '']);
    const times = random.chance(0.2) ? random.pick([3, 40, 300, 5000, 40_000]) : 1;
    text = text.slice(0, start) + added.repeat(times) + text.slice(end);
  }
  return text;
}

/** The text as a file, now and then in UTF-16 or with bytes that are no text at all. */
export function bytesOf(random, text) {
  const bytes = random.chance(0.05) ? Buffer.from(`\ufeff${text}`, 'utf16le') : Buffer.from(text);
  if (random.chance(0.1)) bytes[random.int(0, bytes.length - 1)] = random.int(0, 255);
  return bytes;
}
