// The limits on the files of one zip, folder or drop.
import { MOST_BYTES, refuse } from './imported';

const MOST_FILES = 200;
const MOST_SET_BYTES = 4 * MOST_BYTES;
export const DEEPEST_ARCHIVE = 2;

/** What systems and KiCad leave beside the files. */
export const isClutter = (path: string) => /(^|\/)(\.[^/.]|__MACOSX\/|[^/]*-backups\/|_autosave-)/.test(path);

export function requireWithinSet(count: number, bytes: number): void {
  if (count > MOST_FILES)
    refuse(undefined, `It holds more than ${MOST_FILES} files.`, 'Give the files of one board alone.');
  if (bytes > MOST_SET_BYTES)
    refuse(
      undefined,
      `It holds more than ${MOST_SET_BYTES / 2 ** 20} MB.`,
      'Give the copper, outline and drill files alone.',
    );
}
