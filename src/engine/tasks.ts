// What a worker can be asked to do. Arguments and results are plain data.
import { transfer } from 'comlink';
import type { ExtraPoints } from '../analysis/port-resonances';
import type { Meshed } from '../analysis/solved';
import type { Model } from '../design/model';
import { buildMesh } from '../mesh/build-mesh';
import type { Mesh } from '../mesh/mesh';
import { jointsOf, unknownsOf } from '../mesh/topology';
import { bandBasis, withProbes, type Anchor } from '../modes/band-basis';
import { projectAt, projectReactanceAt, type Piece } from '../modes/band-nodes';
import { sweepBand, type BandOutcome, type Doubts, type Projection, type Verification } from '../modes/band-sweep';
import { ROUGH, solveInFull } from '../modes/full-solve';
import { sampleOnGrid, suitsGrid } from '../modes/gridded-nodes';
import { projectSoilAt } from '../modes/soil-series';
import type { SweepRequest } from '../modes/sweep';
import type { Matrix } from '../numerics/matrix';
import { kernelMemoryBytes } from '../numerics/wasm';
import { backgroundOf, requireChosenPart } from '../solver/background';
import type { Circuit } from '../solver/circuit';
import { efieOf } from '../solver/efie';
import { extentWithImages } from '../solver/imaged-space';
import type { AnalysisName } from './analyses';
import type { ArrayTasks } from './array-tasks';
import { isPreviewedEarly } from './early-preview';
import { orProblems } from './outcome';
import { packed, sampleBuffers, type PackedOutcome } from './packing';

interface PortSearch {
  model: Model;
  onlyNarrow: boolean;
}

export interface Swept<Outcome = BandOutcome> {
  swept: Outcome;
  /** The points that the ports' resonances add, if they were sought. */
  found: ExtraPoints | null;
}

async function portResonances(
  swept: BandOutcome,
  { model, onlyNarrow }: PortSearch,
  { anchors, mayDoubt }: Verification,
) {
  // This and the analyses are loaded on demand, to keep a worker's start short.
  const { portResonancePoints } = await import('../analysis/port-resonances');
  const { details, frequenciesHz } = swept.sweep;
  const reported = details.map((detail, i) => ({ ...detail, frequencyHz: frequenciesHz[i] }));
  return portResonancePoints(model, swept, reported, mayDoubt ? anchors : null, onlyNarrow);
}

export function createTasks() {
  let held: { serial: number; solved: object } | undefined;

  let justMeshed: Meshed | undefined;
  let lastMesh: Mesh;
  /** A mesh is slow to send, so null stands for the one that this worker last made or was given. */
  const onMesh =
    <Args extends unknown[], Result>(task: (mesh: Mesh, ...args: Args) => Result) =>
    (mesh: Mesh | null, ...args: Args) =>
      task((lastMesh = mesh ?? lastMesh), ...args);

  return {
    mesh: ({ geometry, refinement }: { geometry: Model; refinement: number }) =>
      orProblems((): Meshed => {
        justMeshed = undefined;
        const mesh = (lastMesh = buildMesh(geometry, refinement));
        requireChosenPart(mesh);
        return (justMeshed = { mesh, unknowns: unknownsOf(mesh, jointsOf(mesh)), ...extentWithImages(mesh) });
      }),

    /** Of the mesh just made, if it is small. It is asked for with that mesh, so as not to wait for a busy page. */
    earlyPreview: (circuit: Circuit, hertz: number, modes: number) =>
      justMeshed && isPreviewedEarly(justMeshed, hertz)
        ? solveInFull(justMeshed.mesh, circuit, hertz, modes, { precision: ROUGH })
        : null,

    solveInFull: onMesh(solveInFull),

    bandBasis: onMesh((mesh, anchors: Anchor[], modes: number, round: number) => {
      const { space, gaps } = efieOf(mesh);
      return bandBasis(space, anchors, modes, gaps.rows, round, backgroundOf(mesh));
    }),

    project: onMesh((mesh, basis: Matrix, nodesHz: number[], modes: number) => {
      const tests = withProbes(basis, mesh);
      return nodesHz.map((hertz) => projectAt(mesh, tests, hertz, modes));
    }),

    projectSoil: onMesh((mesh, basis: Matrix, hertz: number) =>
      projectSoilAt(mesh, basis, withProbes(basis, mesh), hertz),
    ),

    suitGrids: onMesh((mesh, pieces: Piece[]) => pieces.map((piece) => suitsGrid(mesh, piece))),

    projectReactance: onMesh((mesh, basis: Matrix, hertz: number) =>
      projectReactanceAt(mesh, withProbes(basis, mesh), hertz),
    ),

    sampleOnGrid: onMesh((mesh, basis: Matrix, piece: Piece, modes: number) =>
      sampleOnGrid(mesh, withProbes(basis, mesh), piece, modes),
    ),

    /** With the ports' resonances in the same task, since a swept band is slow to send. */
    sweepBand: onMesh(
      async (
        mesh,
        circuit: Circuit,
        projection: Projection,
        request: SweepRequest,
        verification: Verification,
        ports: PortSearch | null,
      ): Promise<Swept<PackedOutcome> | Doubts> => {
        const swept = await sweepBand(mesh, circuit, projection, request, verification);
        if ('doubtsHz' in swept) return swept;
        const found = ports && (await portResonances(swept, ports, verification));
        if (found && 'doubtsHz' in found) return found;
        return transfer({ swept: packed(swept), found }, sampleBuffers(swept));
      },
    ),

    portResonances,

    /** Returns null if the solution is not given and this worker does not hold it yet. */
    async analyse(serial: number, solved: object | null, name: AnalysisName, args: unknown[]) {
      const { analysisNamed } = await import('./analyses');
      const run = await analysisNamed(name);
      if (solved) held = { serial, solved };
      return held?.serial === serial ? orProblems(() => run(held!.solved, ...args)) : null;
    },

    async array(name: keyof ArrayTasks, args: unknown[]) {
      const { ARRAY_TASKS } = await import('./array-tasks');
      return orProblems(() => (ARRAY_TASKS[name] as (...given: unknown[]) => unknown)(...args));
    },

    memoryBytes: kernelMemoryBytes,
  };
}

export type Tasks = ReturnType<typeof createTasks>;
