import { readFileSync } from 'node:fs';
import { parseDesign } from '../../src/design/parse';

export const exampleDesign = (id) =>
  parseDesign(readFileSync(new URL(`../../public/examples/${id}.modescope.json`, import.meta.url), 'utf8'));
