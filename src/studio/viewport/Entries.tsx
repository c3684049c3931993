// The active tool's dimensions. They follow the pointer until one is typed over.
import { useState, type KeyboardEvent } from 'react';
import { evaluate, scopeOf } from '../../design/expression';
import { parseQuantity, tidy } from '../../design/units';
import { useDocument } from '../state/document';
import { attempt, messageOf } from '../state/notices';
import { activeMachine } from '../tools/registry';
import { useTool, type Entry, type Typed } from '../tools/tool';

export const focusViewport = () => document.getElementById('viewport')?.focus({ preventScroll: true });

/** Sends the keys that follow to the first dimension. Returns whether there is one. */
export function focusEntries(): boolean {
  const input = document.querySelector<HTMLInputElement>('.entries input');
  input?.focus();
  return input !== null;
}

function EntryFields({ entries }: { entries: Entry[] }) {
  const { unit, parameters } = useDocument((state) => state.model);
  const [texts, setTexts] = useState<string[]>([]);
  const [error, setError] = useState('');

  const read = (typed: string[]): Typed =>
    entries.map(({ quantity = unit }, i) =>
      typed[i]?.trim()
        ? evaluate(String(parseQuantity(typed[i], quantity, scopeOf(parameters))), scopeOf(parameters))
        : undefined,
    );

  function change(i: number, text: string) {
    const next = Object.assign([...texts], { [i]: text });
    setTexts(next);
    setError('');
    try {
      activeMachine().type?.(read(next), false);
    } catch {
      // Half-typed text is judged at Enter.
    }
  }

  function leave() {
    setTexts([]);
    setError('');
    focusViewport();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') leave();
    if (event.key !== 'Enter') return;
    try {
      const values = read(texts);
      leave();
      attempt(() => activeMachine().type?.(values, true));
    } catch (fault) {
      setError(messageOf(fault));
    }
  }

  return (
    <div className="entries" role="group" aria-label="Dimensions" onKeyDown={onKeyDown}>
      {error && (
        <p className="field-error" role="alert">
          {error}
        </p>
      )}
      {entries.map(({ label, value, quantity = unit }, i) => (
        <label key={label}>
          {label}
          <input
            value={texts[i] ?? ''}
            placeholder={String(tidy(Math.abs(value) < 1e-9 ? 0 : value, 6))}
            onChange={(event) => change(i, event.target.value)}
            spellCheck={false}
          />
          <span className="unit">{quantity}</span>
        </label>
      ))}
    </div>
  );
}

export function Entries() {
  const entries = useTool((state) => state.draft.entries);
  return entries ? <EntryFields key={entries.map(({ label }) => label).join()} entries={entries} /> : null;
}
