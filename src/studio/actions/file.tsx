import { Camera, Download, FilePlus, FolderOpen, Images, Library, Link } from 'lucide-react';
import { resonanceTable } from '../../analysis/views/modes';
import { sweepTable } from '../../analysis/views/sweep-table';
import { chooseFiles, downloadTable, saveDesignFile } from '../controls/download';
import { newDesign } from '../files/opening';
import { currentFile, freshSolution, showDialog, showFigure } from '../state/studio';
import type { Action } from '../state/workspace';

export const openFiles = async (files: (File | FileSystemEntry)[]) =>
  (await import('../files/importing')).importChosenFiles(files);

const isSolved = () => freshSolution() !== null;

export const FILE_ACTIONS: Action[] = [
  { id: 'file.new', label: 'New design', icon: FilePlus, shortcuts: ['Alt+N'], run: newDesign },
  {
    id: 'file.open',
    label: 'Open or import…',
    icon: FolderOpen,
    shortcuts: ['Mod+O'],
    run: () => chooseFiles(openFiles),
  },
  {
    id: 'file.library',
    label: 'My designs…',
    icon: Library,
    shortcuts: ['Mod+Shift+O'],
    run: () => import('../files/LibraryDialog').then(({ LibraryDialog }) => showDialog(<LibraryDialog />)),
  },
  {
    id: 'file.examples',
    label: 'Examples',
    icon: Images,
    run: () => import('../dialogs/ExamplesDialog').then(({ ExamplesDialog }) => showDialog(<ExamplesDialog />)),
  },
  {
    id: 'file.save',
    label: 'Save design file',
    icon: Download,
    shortcuts: ['Mod+S'],
    run: () => saveDesignFile(currentFile()),
  },
  {
    id: 'file.share',
    label: 'Share link…',
    icon: Link,
    run: () => import('../dialogs/ShareDialog').then(({ showShareLink }) => showShareLink()),
  },
  { id: 'export.view', label: 'Figure of the view…', icon: Camera, run: () => showFigure({ kind: 'view' }) },
  { id: 'export.sheet', label: 'Figure of the modes…', isEnabled: isSolved, run: () => showFigure({ kind: 'sheet' }) },
  {
    id: 'export.animation',
    label: 'Animation of the current…',
    isEnabled: isSolved,
    run: () => showFigure({ kind: 'animation' }),
  },
  {
    id: 'export.any',
    label: 'Export data…',
    shortcuts: ['Mod+E'],
    run: () => import('../dialogs/ExportDialog').then(({ ExportDialog }) => showDialog(<ExportDialog />)),
  },
  {
    id: 'export.curves',
    label: 'All curves as CSV',
    isEnabled: isSolved,
    run: () => downloadTable(sweepTable(freshSolution()!)),
  },
  {
    id: 'export.resonances',
    label: 'Resonances as CSV',
    isEnabled: isSolved,
    run: () => downloadTable(resonanceTable(freshSolution()!.sweep)),
  },
];
