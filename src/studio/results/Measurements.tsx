// The measurements that are laid over the Feed plots, each with its port extension.
import { X } from 'lucide-react';
import { fittedDelay } from '../../analysis/port-extension';
import type { Measurement } from '../../design/schema';
import { tidy } from '../../design/units';
import { Button } from '../controls/Buttons';
import { NumberField } from '../controls/Field';
import { attempt, useMeasurements, useResults } from '../state/studio';

const PICOSECOND = 1e-12;

function replace(old: Measurement, ...replacements: Measurement[]): void {
  useMeasurements.setState(({ measurements }) => ({
    measurements: measurements.flatMap((each) => (each === old ? replacements : [each])),
  }));
}

export function Measurements() {
  const measurements = useMeasurements((state) => state.measurements);
  const solution = useResults((state) => state.solution);
  if (measurements.length === 0) return null;
  return (
    <ul className="measurements" aria-label="Measurements, drawn dashed">
      {measurements.map((measurement) => {
        const { name, delaySeconds = 0 } = measurement;
        const extend = (seconds: number) => replace(measurement, { ...measurement, delaySeconds: seconds });
        return (
          <li key={name}>
            <span title={name}>╌ {name}</span>
            <NumberField
              inline
              label="Extension, ps"
              name={`Port extension of ${name}`}
              about="The one-way delay from the analyser’s calibration plane to the feed. A centimetre of cable is about 48 ps."
              quantity=""
              value={tidy(delaySeconds / PICOSECOND, 6)}
              onChange={(picoseconds) => extend(picoseconds * PICOSECOND)}
            />
            <Button disabled={!solution} onClick={() => attempt(() => extend(fittedDelay(solution!, measurement)))}>
              Fit
            </Button>
            <button type="button" aria-label={`Remove ${name}`} onClick={() => replace(measurement)}>
              <X size={12} aria-hidden />
            </button>
          </li>
        );
      })}
    </ul>
  );
}
