// Messages that come and go.
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { isAbort, isInputFault, messageOf } from './errors';

interface Notice {
  id: number;
  text: ReactNode;
  tone: 'info' | 'error';
}

const SHOWN_MS = { info: 6000, error: 15000 };
const PINNED_ID = -1;

export function createNotices() {
  let count = 0;

  const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

  const dismissNotice = (id: number) =>
    useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));

  function notify(text: string, tone: Notice['tone'] = 'info'): number {
    const id = count++;
    const others = useNotices.getState().notices.filter((notice) => notice.text !== text);
    const kept = others.filter((notice, i) => notice.id === PINNED_ID || i >= others.length - 2);
    useNotices.setState({ notices: [...kept, { id, text, tone }] });
    setTimeout(() => dismissNotice(id), SHOWN_MS[tone]);
    return id;
  }

  /** The one notice that stays until it is dismissed. */
  function pinNotice(text: ReactNode): void {
    dismissNotice(PINNED_ID);
    useNotices.setState(({ notices }) => ({ notices: [{ id: PINNED_ID, text, tone: 'info' }, ...notices] }));
  }

  /** Runs something the user asked for and shows why, if it fails. */
  function attempt(work: () => unknown): void {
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

  return { useNotices, dismissNotice, notify, pinNotice, attempt };
}

export type NoticesSlice = ReturnType<typeof createNotices>;
