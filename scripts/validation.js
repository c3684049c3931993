// Regenerates docs/validation.md. Needs nec2c on the path.
import { runWithSources } from './with-sources.js';

await runWithSources('/scripts/validation/report.js');
