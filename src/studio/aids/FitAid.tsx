import { useState } from 'react';
import { Select } from '../controls/Choices';
import { useMeasurements } from '../state/studio';
import { AidRunner, type AidProps } from './AidRunner';

export function FitAid({ solution }: AidProps) {
  const measurements = useMeasurements((state) => state.measurements);
  const [chosen, setChosen] = useState('');
  const measurement = measurements.find(({ name }) => name === chosen) ?? measurements.at(-1);
  if (!measurement) return <p className="empty">Drop a Touchstone file of the built antenna on the page first.</p>;
  return (
    <>
      <Select
        label="Measured"
        value={measurement.name}
        choices={measurements.map(({ name }) => [name, name])}
        onChange={setChosen}
      />
      <AidRunner solution={solution} name="fit" options={{ measurement }} verb="Fit the board" />
    </>
  );
}
