const list = (text: string): readonly string[] => text.trim().split(/\s*,\s*/);

export const FIRST_NAMES = list(`
  Ada, Amir, Bianca, Carlos, Chloe, Daniel, Elena, Farah, Felix, Grace, Hana, Hugo, Imani, Ivan, Jonas, Julia,
  Kenji, Leila, Lucas, Maya, Mei, Nadia, Noah, Olivia, Omar, Priya, Rosa, Samuel, Sofia, Tariq, Yara`);

export const LAST_NAMES = list(`
  Abara, Becker, Bianchi, Castillo, Chen, Dubois, Eriksen, Fischer, Garcia, Haddad, Ito, Jensen, Kim, Kowalski,
  Larsen, Mensah, Moreau, Nguyen, Novak, Okafor, Patel, Quinn, Rossi, Santos, Silva, Tanaka, Varga, Walsh, Young`);

export const ADJECTIVES = list(`
  amber, ancient, bold, bright, calm, clear, coastal, crimson, distant, early, gentle, golden, grand, hidden,
  little, lunar, modern, narrow, northern, open, patient, quiet, rapid, royal, silent, silver, steady, urban, wild`);

export const NOUNS = list(`
  anchor, archive, atlas, beacon, bridge, canyon, compass, engine, forest, garden, harbor, horizon, island,
  journey, lantern, library, market, meadow, mirror, orchard, pattern, prairie, river, signal, station, studio,
  summit, tower, valley, voyage, window`);

export const VERBS = list(`
  borders, connects, describes, follows, guides, improves, joins, opens, overlooks, replaces, reveals, supports`);

export const COLORS = list('#2563eb, #16a34a, #dc2626, #d97706, #7c3aed, #0891b2, #db2777, #475569');

export const STATUSES = list('active, pending, completed, failed, archived');

export const LOCATIONS = [
  'Portland, Oregon, United States, US, USD, en-US, America/Los_Angeles',
  'Toronto, Ontario, Canada, CA, CAD, en-CA, America/Toronto',
  'Leeds, Yorkshire, United Kingdom, GB, GBP, en-GB, Europe/London',
  'Munich, Bavaria, Germany, DE, EUR, de-DE, Europe/Berlin',
  'Rennes, Brittany, France, FR, EUR, fr-FR, Europe/Paris',
  'Sapporo, Hokkaido, Japan, JP, JPY, ja-JP, Asia/Tokyo',
  'Recife, Pernambuco, Brazil, BR, BRL, pt-BR, America/Recife',
].map((line) => {
  const [city = '', region = '', country = '', countryCode = '', currency = '', locale = '', timeZone = ''] =
    list(line);
  return { city, region, country, countryCode, currency, locale, timeZone };
});
