// Messages that come and go.
import { create } from 'zustand';
import { ExpressionError } from '../../design/expression';
import { InputError } from '../../design/problem';

export interface Notice {
  id: number;
  text: string;
  tone: 'info' | 'error';
}

const SHOWN_MS = { info: 6000, error: 15000 };
let count = 0;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export const dismissNotice = (id: number) =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));

export function notify(text: string, tone: Notice['tone'] = 'info'): void {
  const id = count++;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text).slice(-2), { id, text, tone }],
  }));
  setTimeout(() => dismissNotice(id), SHOWN_MS[tone]);
}

export function messageOf(error: unknown): string {
  if (error instanceof ExpressionError) return `${error.message} ${error.remedy}`;
  return error instanceof Error ? error.message : String(error);
}

export const isInputFault = (error: unknown) => error instanceof InputError || error instanceof ExpressionError;

export const isAbort = (error: unknown) => error instanceof DOMException && error.name === 'AbortError';

/** Runs something the user asked for and shows why, if it fails. */
export function attempt(work: () => unknown): void {
  const report = (error: unknown) => {
    if (isAbort(error)) return;
    if (!isInputFault(error)) console.error(error);
    notify(messageOf(error), 'error');
  };
  try {
    const result = work();
    if (result instanceof Promise) result.catch(report);
  } catch (error) {
    report(error);
  }
}
