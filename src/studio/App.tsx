import { Tooltip } from 'radix-ui';
import { lazy, Suspense, type DragEvent } from 'react';
import { openFiles } from './actions/file';
import { Scrubber } from './results/Scrubber';
import { Header } from './shell/Header';
import { Notices, SaveBanner } from './shell/Messages';
import { Workspace } from './shell/Workspace';
import { attempt, useWorkspace } from './state/studio';

const FigureDialog = lazy(() => import('./figures/FigureDialog'));

function onDrop(event: DragEvent): void {
  // Entries must be taken during the event; only they can be folders.
  const dropped = [...event.dataTransfer.items].flatMap((item): (File | FileSystemEntry)[] => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? [entry] : file ? [file] : [];
  });
  if (dropped.length === 0) return;
  event.preventDefault();
  attempt(() => openFiles(dropped));
}

function OpenDialog() {
  const dialog = useWorkspace((state) => state.dialog);
  const figure = useWorkspace((state) => state.figure);
  return figure ? (
    <Suspense>
      <FigureDialog subject={figure} />
    </Suspense>
  ) : (
    dialog
  );
}

export function App() {
  return (
    <Tooltip.Provider delayDuration={400}>
      <div className="app" onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
        <Header />
        <SaveBanner />
        <Workspace />
        <Scrubber />
      </div>
      <Notices />
      <OpenDialog />
    </Tooltip.Provider>
  );
}
