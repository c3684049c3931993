import { expect, test } from 'vitest';
import * as z from 'zod';
import { designSchema } from '../../src/design/schema';

test('the published JSON Schema is the one the code gives (rewrite it with `npm run schema`)', async () => {
  const schema = { title: 'Modescope design', ...z.toJSONSchema(designSchema, { reused: 'ref' }) };
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../../public/design.schema.json');
});
