import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../design/problem';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'It is a folder, not a file.',
  EACCES: 'Permission is denied.',
};

function fileProblem(file: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError({ place: file, cause: REASONS[code] ?? `${message}.`, remedy: 'Check the path.' });
}

/** `-` is standard input. */
export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    return await (file === '-' ? buffer(process.stdin) : readFile(file));
  } catch (error) {
    throw fileProblem(file, error);
  }
}

export async function writeBytes(file: string, content: Uint8Array | string): Promise<void> {
  try {
    await writeFile(file, content);
  } catch (error) {
    throw fileProblem(file, error);
  }
}

/** Files of an earlier run would be mixed with the new ones. */
export async function makeEmptyFolder(folder: string): Promise<void> {
  const names = await mkdir(folder, { recursive: true })
    .then(() => readdir(folder))
    .catch((error) => Promise.reject(fileProblem(folder, error)));
  if (names.length > 0)
    throw new InputError({ place: folder, cause: 'The folder is not empty.', remedy: 'Name a new one.' });
}
