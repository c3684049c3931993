import type { Table } from '../../analysis/chart';
import { serialiseDesign } from '../../design/parse';
import type { Design } from '../../design/schema';
import { writeCsv } from '../../formats/csv';
import { attempt, currentDesign } from '../state/studio';

/** A design's name as a file name that is safe on every system. */
function fileStem(name = ''): string {
  const stem = name
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 60)
    .replace(/^-|-$/g, '')
    .toLowerCase();
  return !stem ? 'design' : /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem) ? `${stem}-design` : stem;
}

export function download(
  content: BlobPart | Uint8Array,
  suffix: string,
  type: string,
  name = currentDesign().name,
): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  Object.assign(document.createElement('a'), { href, download: fileStem(name) + suffix }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const downloadTable = (table: Table) => download(writeCsv(table), `-${table.id}.csv`, 'text/csv');

export function chooseFiles(use: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.onchange = () => input.files?.length && attempt(() => use([...input.files!]));
  input.click();
}

export const saveDesignFile = (design: Design) =>
  download(serialiseDesign(design), '.modescope.json', 'application/json', design.name);
