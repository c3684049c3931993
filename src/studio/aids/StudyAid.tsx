import { strToU8, zipSync } from 'fflate';
import { STUDY_QUANTITIES, type StudyAxis, type StudyOptions } from '../../analysis/aids/study';
import type { Solved } from '../../analysis/solved';
import { parameterRange } from '../../design/edit/parameters';
import { readStudyJobs, studyJobFiles } from '../../engine/study-jobs';
import { decodeText } from '../../formats/text';
import { Button } from '../controls/Buttons';
import { Select } from '../controls/Choices';
import { chooseFiles, download } from '../controls/download';
import { NumberField } from '../controls/Field';
import { attempt, currentDesign, selectMode, useDocument, useView } from '../state/studio';
import { AidRunner, type AidProps } from './AidRunner';
import { ModeSelect, useForm } from './form';

/** The parameters that are plain numbers, each with its slider's range. */
export function useFreeParameters(): { parameter: string; from: number; to: number }[] {
  const design = useDocument((state) => state.design);
  return Object.entries(design.parameters ?? {}).flatMap(([parameter, value]) => {
    const [from, to] = typeof value === 'number' ? parameterRange(design, parameter, value) : [];
    return from === undefined ? [] : [{ parameter, from, to: to! }];
  });
}

function saveJobs(options: StudyOptions): void {
  const files = Object.entries(studyJobFiles(currentDesign(), options));
  download(
    zipSync(Object.fromEntries(files.map(([name, text]) => [name, strToU8(text)]))),
    '-jobs.zip',
    'application/zip',
  );
}

async function readJobs(solution: Solved, files: File[]) {
  const read = async (file: File) => ({ name: file.name, text: decodeText(new Uint8Array(await file.arrayBuffer())) });
  return readStudyJobs(currentDesign(), solution, await Promise.all(files.map(read)));
}

export function StudyAid({ solution }: AidProps) {
  const free = useFreeParameters();
  const mode = useView((state) => state.mode) ?? 'J1';
  const [form, change] = useForm(() => ({
    axes: [] as StudyAxis[],
    quantity: 'resonance' as StudyOptions['quantity'],
  }));
  if (free.length === 0)
    return (
      <p className="empty">
        The design has no parameters to sweep. Add one on the left and use its name in a dimension.
      </p>
    );
  const kept = form.axes.filter(({ parameter }) => free.some((each) => each.parameter === parameter));
  const axes = kept.length > 0 ? kept : [{ ...free[0], steps: 7 }];
  const choose = (i: number, name: string) =>
    change({
      axes: axes.toSpliced(
        i,
        1,
        ...free.filter(({ parameter }) => parameter === name).map((each) => ({ ...each, steps: i ? 4 : 7 })),
      ),
    });
  const names = free.map(({ parameter }) => [parameter, parameter] as const);
  const options = { axes, quantity: form.quantity, mode };
  return (
    <>
      {[0, 1].slice(0, free.length).map((i) => {
        const axis = axes[i];
        const set = (changes: Partial<StudyAxis>) => change({ axes: axes.with(i, { ...axis, ...changes }) });
        return (
          <div key={i} className="aid-item">
            <Select
              label={i ? 'And' : 'Sweep'}
              value={axis?.parameter ?? ''}
              choices={i ? [['', 'Nothing else'], ...names] : names}
              onChange={(name) => choose(i, name)}
            />
            {axis && (
              <div className="options">
                <NumberField
                  inline
                  label="From"
                  name={`${axis.parameter} from`}
                  value={axis.from}
                  onChange={(from) => set({ from })}
                />
                <NumberField
                  inline
                  label="to"
                  name={`${axis.parameter} to`}
                  value={axis.to}
                  onChange={(to) => set({ to })}
                />
                <NumberField
                  inline
                  label="Steps"
                  name={`${axis.parameter} steps`}
                  whole
                  least={2}
                  most={101}
                  value={axis.steps}
                  onChange={(steps) => set({ steps })}
                />
              </div>
            )}
          </div>
        );
      })}
      <Select
        label="Plot"
        value={form.quantity}
        choices={Object.entries(STUDY_QUANTITIES).map(([key, { label }]) => [key as StudyOptions['quantity'], label])}
        onChange={(quantity) => change({ quantity })}
      />
      {axes.length > 1 && !form.quantity.startsWith('match') && (
        <ModeSelect solution={solution} value={mode} onChange={selectMode} />
      )}
      <AidRunner
        solution={solution}
        name="study"
        options={options}
        verb="Run the study"
        actions={(show, isBusy) => (
          <>
            <Button
              submits={false}
              title="A zip of independent jobs, with scripts for GNU parallel and Slurm"
              onClick={() => attempt(() => saveJobs(options))}
            >
              Save as jobs
            </Button>
            <Button
              submits={false}
              disabled={isBusy}
              title="Plot the results.jsonl files that the jobs wrote"
              onClick={() => chooseFiles((files) => show(() => readJobs(solution, files)))}
            >
              Read results…
            </Button>
          </>
        )}
      />
    </>
  );
}
