// Redraws the gallery's pictures: all of them, or those of the examples named.
import { runWithSources } from './with-sources.js';

await runWithSources('/scripts/thumbnails/draw.js', process.argv.slice(2));
