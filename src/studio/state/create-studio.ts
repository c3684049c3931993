// All of the studio's state, from one factory. Each slice is given those before it, and hears of a change after them.
import { Engine } from '../../engine/engine';
import type { Library } from '../storage/library';
import type { Preferences } from '../storage/preferences';
import type { SolutionCache } from '../storage/solution-cache';
import { createAutosave } from './autosave';
import { createCamera } from './camera';
import { createDisplay } from './display';
import { createDocument } from './document';
import { createLayers } from './layers';
import { createNaming } from './naming';
import { createNotices } from './notices';
import { createRecords } from './records';
import { createResults } from './results';
import { createShown } from './shown';
import { createSolving } from './solving';
import { createStage } from './stage';
import { createTools } from './tool';
import { createView } from './view';
import { createWorkspace } from './workspace';

export interface Services {
  engine: Engine;
  cache?: SolutionCache;
  library: Library;
  preferences: Preferences;
}

export function createStudio({ engine, cache, library, preferences }: Services) {
  const plain = { ...createDocument(), ...createNotices(), ...createDisplay(), ...createStage() };
  const viewing = { ...plain, ...createView(plain), ...createWorkspace(plain, preferences), ...createTools(plain) };
  const framed = { ...viewing, ...createCamera(viewing), ...createResults(viewing) };
  const named = { ...framed, ...createLayers(framed), ...createShown(framed), ...createNaming(framed) };
  const solving = { ...named, ...createSolving(named, engine, cache), ...createRecords(named) };
  return { ...solving, ...createAutosave(solving, library, preferences), engine, library };
}
