import { useState } from 'react';
import { formatHz, tidy } from '../../design/units';
import { EXPORT_FORMATS, EXPORT_NAMES, type ExportFormat, type ExportName } from '../../formats/export-formats';
import { describeNote } from '../../formats/imported';
import { Button } from '../controls/Buttons';
import { Checkbox, Select } from '../controls/Choices';
import { Dialog } from '../controls/Dialog';
import { NumberField } from '../controls/Field';
import { TaskStatus } from '../controls/TaskStatus';
import { download, downloadTable } from '../export/download';
import { exportModeSheet } from '../export/mode-sheet';
import { usePictureSize } from '../export/picture-size';
import { exportView } from '../export/view-image';
import { currentDesign, currentModel } from '../state/document';
import { engine } from '../state/engine';
import { freshSolution, useResults } from '../state/results';
import { useTask } from '../state/task';
import { useView } from '../state/view';
import { onFileWorker } from '../storage/file-worker';

const OWN = {
  view: 'PNG of the view',
  sheet: 'PNG sheet of the first modes',
  currents: 'CSV: currents with coordinates',
  pattern: 'CSV: pattern by θ and φ',
};
type Choice = ExportName | keyof typeof OWN;
const CHOICES = [...Object.entries(OWN), ...EXPORT_NAMES.map((name) => [name, EXPORT_FORMATS[name].label])] as [
  Choice,
  string,
][];
const PRINT_DOTS_PER_MM = 300 / 25.4;

async function saveFile(name: ExportName, frequencyHz: number, signal: AbortSignal): Promise<string[]> {
  const { needs, extension, mime } = EXPORT_FORMATS[name];
  const [design, model] = [currentDesign(), currentModel()];
  const solved = needs === 'solution' ? freshSolution()! : undefined;
  const { content, notes } = await onFileWorker(
    (tasks) => tasks.write(name, { design, model, solved, frequencyHz }),
    signal,
  );
  download(
    content,
    name === 'design' ? '.modescope.json' : `.${extension.replace('N', String(model.ports.length))}`,
    mime,
  );
  return notes.map(describeNote);
}

export function ExportDialog() {
  const [choice, setChoice] = useState<Choice>('view');
  const [sheet, setSheet] = useState({ count: 6, atResonance: false });
  const [mode, setMode] = useState(() => useView.getState().mode ?? '');
  const size = usePictureSize();
  const task = useTask<string[]>();
  const frequencyHz = useView((state) => state.frequencyHz);
  const solution = useResults(() => freshSolution());
  const format: Partial<ExportFormat> =
    choice in OWN
      ? { needs: choice === 'view' ? 'design' : 'solution', isAtOneFrequency: choice !== 'view' }
      : EXPORT_FORMATS[choice as ExportName];
  const isWaiting = format.needs === 'solution' && !solution;
  const isPicture = choice === 'view' || choice === 'sheet';

  async function save({ signal }: { signal: AbortSignal }): Promise<string[]> {
    if (choice === 'view') await exportView();
    else if (choice === 'sheet') await exportModeSheet(solution!, sheet.count, size, frequencyHz, sheet.atResonance);
    else if (choice === 'currents' || choice === 'pattern')
      downloadTable(
        await engine.analyse(solution!, 'analyse', [choice, { frequencyHz, mode: mode || undefined }], signal),
      );
    else return saveFile(choice, frequencyHz, signal);
    return [];
  }
  const pixels = (label: string, key: 'width' | 'height') => (
    <NumberField
      label={label}
      whole
      least={300}
      most={8000}
      value={size[key]}
      onChange={(value) => usePictureSize.setState({ [key]: value })}
    />
  );
  return (
    <Dialog
      title="Export"
      size="medium"
      footer={
        <>
          <span className="muted" role="status">
            {isWaiting ? 'This needs a solved design.' : task.result && 'Saved.'}
          </span>
          <Button isPrimary disabled={isWaiting || task.progress !== null} onClick={() => task.start(save)}>
            Save
          </Button>
        </>
      }
    >
      <Select
        label="Format"
        value={choice}
        choices={CHOICES}
        onChange={(next) => {
          setChoice(next);
          task.clear();
        }}
      />
      {isPicture && (
        <>
          {pixels('Width (px)', 'width')}
          {pixels('Height (px)', 'height')}
          <p className="muted">
            {tidy(size.width / PRINT_DOTS_PER_MM, 3)} × {tidy(size.height / PRINT_DOTS_PER_MM, 3)} mm at 300 dpi. Plots
            are saved at this size too, each from its own menu.
          </p>
        </>
      )}
      {choice === 'sheet' && (
        <>
          <NumberField
            label="Modes"
            whole
            least={1}
            most={36}
            value={sheet.count}
            onChange={(count) => setSheet({ ...sheet, count })}
          />
          <Checkbox
            label="Each at its own resonance"
            checked={sheet.atResonance}
            onChange={(atResonance) => setSheet({ ...sheet, atResonance })}
          />
        </>
      )}
      {(choice === 'currents' || choice === 'pattern') && (
        <Select
          label="Of"
          value={mode}
          choices={[
            ['', 'The total'],
            ...(solution?.sweep.modes ?? []).map(({ name }) => [name, `Mode ${name}`] as const),
          ]}
          onChange={setMode}
        />
      )}
      {format.isAtOneFrequency && <p className="muted">At the frequency on show, {formatHz(frequencyHz)}.</p>}
      <TaskStatus task={task} />
      {task.result && task.result.length > 0 && (
        <ul className="notes">
          {task.result.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}
