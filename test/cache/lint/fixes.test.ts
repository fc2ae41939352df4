import { describe, expect, test } from 'vitest';
import { lint } from './harness.js';
import { expectErrors, PRICES, pair, shop, THEMES } from './shop.js';

describe('the finding', () => {
  test('is one for a slot, shows both selections, and names the field to select', async () => {
    const operations =
      'query Profile { me { id name } }\nquery Greeting { me { name } }\nquery Mail { me { email } }';
    const findings = await lint(shop(operations));

    expect(findings).toHaveLength(1);
    expect(findings[0]).toMatchObject({ line: 2, column: 18, operations: ['Greeting', 'Mail', 'Profile'] });
    expect(findings[0].related.map(({ line }) => line)).toEqual([1, 3]);
    expect(findings[0].message).toContain('Profile loses `id`');
    expect(findings[0].help).toMatch(/^Select `id` under `me` in Greeting\.\n.*collapse into one/);
  });

  test.each([
    [THEMES],
    [pair('{ settings { zone theme { accent } } }', '{ settings { theme { size } } }')],
    [pair('{ product { sku name } }', '{ product { sku maker { id } } }')],
    ['query A($y: Int!) { me { id stats { total(year: $y) } } }'],
  ])('has a policy to paste that cures %s', async (operations) => {
    const [{ help }] = await lint(shop(operations));
    const pasted = [...help.matchAll(/`(\w+: \{.*?\})`/g)].map(([, policy]) => policy);
    await expectErrors(shop(operations, pasted.join()), []);
  });

  test('offers no merge: true below a list', async () => {
    const [{ help }] = await lint(shop(PRICES));
    expect(help).toMatch(/^Select the same fields of Money/);
    expect(help).not.toContain('{ merge: true }');
  });
});
