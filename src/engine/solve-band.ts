// Builds the band model on the pool: anchors, basis, nodes, sweep; and again with more anchors where it is in doubt.
import { affordsCare, anchorOf, firstAnchors, firstTightening } from '../modes/band-basis';
import { mostCrowdedHz, worstError } from '../modes/band-check';
import { bandPieces, type Piece, type SampledPiece } from '../modes/band-nodes';
import type { BandOutcome, Doubts, Projection } from '../modes/band-sweep';
import type { ModeSet } from '../modes/eigenproblem';
import { EXACT, ROUGH } from '../modes/full-solve';
import { completeSamples, filledNodes } from '../modes/gridded-nodes';
import { soilPieces, type SampledSoil } from '../modes/soil-series';
import { insertPoints } from '../modes/sweep';
import type { Matrix } from '../numerics/matrix';
import { chunksOf, sum } from '../numerics/sequences';
import { clamp } from '../numerics/vector3';
import {
  basisSeconds,
  filledNodeSeconds,
  fullSolveSeconds,
  gridSeconds,
  isFinelyMeshed,
  nodeSeconds,
  reserveSeconds,
  setupSeconds,
  soilSeconds,
  sweepSeconds,
} from './estimate';
import { requireRoomForBandModel } from './memory';
import { unpacked } from './packing';
import type { Run } from './run';
import type { Swept } from './tasks';

/** The costly part of a band model, with the full solutions that its basis spans. */
export interface AnchoredProjection extends Projection {
  anchors: ModeSet[];
}

/** What earlier solves have left that still holds. A sweep comes with the projection that gave it. */
export interface Reusable {
  projection?: AnchoredProjection;
  swept?: BandOutcome;
}

/** Each round cuts the error about tenfold. After these the model is used as it is, and its error is told. */
const MOST_ROUNDS = 6;

/** Quick nodes go to a worker together, to send the mesh and basis less often; a cancelled batch still ends in time. */
const BATCH_SECONDS = 0.1;

async function sampleByFills(run: Run, basis: Matrix, piece: Piece): Promise<SampledPiece> {
  const seconds = nodeSeconds(run.size);
  const perTask = clamp(Math.floor(BATCH_SECONDS / seconds), 1, Math.ceil(piece.nodesHz.length / run.concurrency / 2));
  const batches = chunksOf(piece.nodesHz, perTask).map((batch) =>
    run.task(batch.length * seconds, (tasks, mesh) => tasks.project(mesh(), basis, batch, run.request.modes)),
  );
  return { ...piece, samples: (await Promise.all(batches)).flat() };
}

async function sampleByGrid(run: Run, basis: Matrix, piece: Piece): Promise<SampledPiece> {
  const [onGrid, ...filled] = await Promise.all([
    run.task(gridSeconds(run.size), (tasks, mesh) => tasks.sampleOnGrid(mesh(), basis, piece, run.request.modes)),
    ...filledNodes(piece).map((node) =>
      run.task(filledNodeSeconds(run.size), (tasks, mesh) =>
        tasks.projectReactance(mesh(), basis, piece.nodesHz[node]),
      ),
    ),
  ]);
  return { ...piece, samples: completeSamples(piece, onGrid, filled), gridErrors: onGrid.errors };
}

async function sampleSoil(run: Run, basis: Matrix, piece: Piece): Promise<SampledSoil> {
  const samples = piece.nodesHz.map((hertz) =>
    run.task(soilSeconds(run.size), (tasks, mesh) => tasks.projectSoil(mesh(), basis, hertz)),
  );
  return { ...piece, samples: await Promise.all(samples) };
}

const samplingSeconds = ({ size }: Run, pieces: Piece[], areGridded: boolean[]) =>
  sum(
    pieces.map((piece, i) =>
      areGridded[i]
        ? filledNodes(piece).length * filledNodeSeconds(size) + gridSeconds(size)
        : piece.nodesHz.length * nodeSeconds(size),
    ),
  );

const MOST_IN_CROWDS = 3;

/** A few cheap anchors more can spare a whole round. */
async function addAnchorsInCrowds(run: Run, anchors: ModeSet[]): Promise<void> {
  for (let added = 0, hertz; added < MOST_IN_CROWDS && (hertz = mostCrowdedHz(anchors)); added++) {
    run.plan(run.alone(fullSolveSeconds(run.size, ROUGH)));
    anchors.push(await run.solveInFull(hertz, ROUGH, run.concurrency));
  }
}

/** Adds its time to the run's plan at once, and returns the work. */
function plannedProjection(run: Run, known: ModeSet[], newHz: number[], round = 0, mayUseGrid = true) {
  const { size, request, exactHz } = run;
  const { diameter } = run.meshed;
  const pieces = bandPieces(request.band, diameter);
  const ofSoil = soilPieces(run.meshed.mesh, request.band, diameter);
  // A doubt may come from the first anchors' own error.
  const precisionAt = (hertz: number) => (exactHz.includes(hertz) ? EXACT : ROUGH / 10 ** Math.min(round, 2));
  const weight = run.weightAmong(newHz.length);
  const solving = weight * sum(newHz.map((hertz) => fullSolveSeconds(size, precisionAt(hertz))));
  const likelyGridded = pieces.map(({ stopHz }) => mayUseGrid && isFinelyMeshed(run.meshed, stopHz));
  const expected = samplingSeconds(run, pieces, likelyGridded);
  const soilNodes = sum(ofSoil.map(({ nodesHz }) => nodesHz.length));
  run.reserve(known.length === 0 ? reserveSeconds(size, solving) : 0);
  run.plan(solving + expected + soilNodes * soilSeconds(size) + run.alone(basisSeconds(size) + sweepSeconds(size)));
  return async (): Promise<AnchoredProjection> => {
    const anchors = [
      ...known,
      ...(await Promise.all(newHz.map((hertz) => run.solveInFull(hertz, precisionAt(hertz), weight)))),
    ];
    if (known.length === 0 && affordsCare(size)) await addAnchorsInCrowds(run, anchors);
    const [basis, areGridded] = await Promise.all([
      run.soleTask(basisSeconds(size), (tasks, mesh) =>
        tasks.bandBasis(mesh(), anchors.map(anchorOf), request.modes, round + firstTightening(size)),
      ),
      mayUseGrid ? run.task(0, (tasks, mesh) => tasks.suitGrids(mesh(), pieces)) : [],
    ]);
    requireRoomForBandModel(basis.rows, 2 * soilNodes + sum(pieces.map((piece) => piece.nodesHz.length)));
    run.plan(samplingSeconds(run, pieces, areGridded) - expected);
    const sampling = pieces.map((piece, i) => (areGridded[i] ? sampleByGrid : sampleByFills)(run, basis, piece));
    const [sampled, soil] = await Promise.all([
      Promise.all(sampling),
      Promise.all(ofSoil.map((piece) => sampleSoil(run, basis, piece))),
    ]);
    return { anchors, basis, pieces: sampled, soil };
  };
}

/** `showCoarse` may give a coarse answer ahead of the work, and says whether it did. */
async function firstProjection(run: Run, showCoarse: () => Promise<boolean>): Promise<AnchoredProjection> {
  const { preview, earlyPreview } = run.options;
  const previewSeconds = preview && !earlyPreview ? fullSolveSeconds(run.size, ROUGH) : 0;
  run.plan(run.alone(setupSeconds(run.size)) + previewSeconds, false);
  const anchorsHz = [...new Set([...run.exactHz, ...firstAnchors(run.request.band, run.meshed)])];
  const project = plannedProjection(run, [], anchorsHz);
  if (await showCoarse()) {
    run.plan(-previewSeconds);
    return project();
  }
  const shown =
    preview &&
    (earlyPreview ?? run.solveInFull(preview.frequencyHz, ROUGH)).then((modes) => preview.onModes(modes!, run.meshed));
  const [projection] = await Promise.all([project(), shown]);
  return projection;
}

const withPoints = ({ swept, found }: Swept): BandOutcome =>
  found
    ? {
        ...swept,
        sweep: insertPoints(swept.sweep, found.points),
        error: worstError([swept, found]),
        isComplete: swept.isComplete && found.isComplete,
      }
    : swept;

export async function solveBand(
  run: Run,
  reusable: Reusable,
  showCoarse: () => Promise<boolean>,
): Promise<Required<Reusable> & { outcome: BandOutcome }> {
  if (reusable.projection) run.plan(run.alone(sweepSeconds(run.size)));
  let projection = reusable.projection ?? (await firstProjection(run, showCoarse));
  // The others may have been solved with other loads.
  const isCurrent = (anchor: ModeSet) => !reusable.projection?.anchors.includes(anchor);
  for (let round = 1, tightenings = 0; ; round++) {
    const { anchors, basis, pieces, soil } = projection;
    const verification = {
      anchors: anchors.map((anchor) => ({
        frequencyHz: anchor.frequencyHz,
        negativeInertia: isCurrent(anchor) ? anchor.negativeInertia : null,
      })),
      exact: anchors.filter((anchor) => isCurrent(anchor) && run.exactHz.includes(anchor.frequencyHz)),
      mayDoubt: round < MOST_ROUNDS,
    };
    const ports = run.resolvesPorts
      ? { model: run.model, onlyNarrow: run.options.withPortResonances === 'narrow' }
      : null;
    const known = round === 1 ? reusable.swept : undefined;
    const outcome =
      known && !ports
        ? { swept: known, found: null }
        : await run.soleTask(sweepSeconds(run.size), async (tasks, mesh): Promise<Swept | Doubts> => {
            if (!known) {
              const sent = await tasks.sweepBand(
                mesh(),
                run.circuit,
                { basis, pieces, soil },
                run.request,
                verification,
                ports,
              );
              return 'swept' in sent ? { ...sent, swept: unpacked(sent.swept, run.meshed.mesh) } : sent;
            }
            const found = await tasks.portResonances(known, ports!, verification);
            return 'doubtsHz' in found ? found : { swept: known, found };
          });
    if ('swept' in outcome) return { projection, swept: outcome.swept, outcome: withPoints(outcome) };
    if (outcome.doubtsHz.length > 0) tightenings++;
    const mayUseGrid = !outcome.doubtsGrid && pieces.some(({ gridErrors }) => gridErrors);
    projection = await plannedProjection(run, anchors, outcome.doubtsHz, tightenings, mayUseGrid)();
  }
}
