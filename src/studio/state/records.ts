// What a file keeps beside the antenna: the view of it, its modes' names and its measurements.
import { create } from 'zustand';
import { measurementOf } from '../../analysis/measurement';
import { cleanPoint } from '../../design/edit/values';
import type { Design, Measurement, SavedView } from '../../design/schema';
import { tidy } from '../../design/units';
import type { Network } from '../../formats/touchstone-in';
import type { CameraSlice } from './camera';
import type { DocumentSlice } from './document';
import type { NamingSlice } from './naming';
import type { ViewSlice } from './view';

export function createRecords({
  currentDesign,
  onOpened,
  useView,
  useCamera,
  isFitted,
  useNaming,
}: DocumentSlice & ViewSlice & CameraSlice & NamingSlice) {
  const useMeasurements = create<{ measurements: Measurement[] }>(() => ({ measurements: [] }));
  onOpened(({ measurements = [] }) => useMeasurements.setState({ measurements }));

  function addMeasurement(name: string, network: Network): void {
    const added = measurementOf(name, network);
    useMeasurements.setState(({ measurements }) => ({
      measurements: [...measurements.filter((other) => other.name !== name), added],
    }));
  }

  function currentView(): SavedView {
    const { frequencyHz, isFrequencyChosen, mode, tab, markersHz } = useView.getState();
    const { target, azimuthDeg, elevationDeg, span, width, height, perspective } = useCamera.getState();
    return {
      ...((isFrequencyChosen || mode) && { frequencyHz }),
      ...(mode && { mode }),
      tab,
      ...(markersHz.length > 0 && { markersHz }),
      camera: {
        azimuthDeg: tidy(azimuthDeg, 5),
        elevationDeg: tidy(elevationDeg, 5),
        ...(!isFitted() && { target: cleanPoint(target), span: tidy(span, 6), aspect: tidy(width / height, 4) }),
        ...(perspective && { perspective }),
      },
    };
  }

  /** The design as it is saved and shared. */
  function currentFile(): Design {
    const { kept, isUsual } = useNaming.getState();
    const { measurements } = useMeasurements.getState();
    return {
      ...currentDesign(),
      ...(!isUsual && { modeNames: kept }),
      ...(measurements.length > 0 && { measurements }),
      view: currentView(),
    };
  }

  return { useMeasurements, addMeasurement, currentFile };
}

export type RecordsSlice = ReturnType<typeof createRecords>;
