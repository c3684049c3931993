// Draws charts one per task, and only the newest request for each, so that the page stays responsive.
import type { Chart } from '../../analysis/chart';
import { nextTask } from '../state/next-task';
import { attempt } from '../state/studio';
import type { PlotlyFigure } from './figure';
import type { Look } from './look';

export const loadPlotly = () => import('./plotly');

export const PLOTLY_CONFIG = {
  displayModeBar: false,
  showTips: false,
  doubleClick: false as const,
  typesetMath: false,
};

interface Drawing {
  chart: Chart;
  look: Look;
  onDrawn(figure: PlotlyFigure): void;
}

/** Null removes the chart. The one being drawn stays in here until it is done. */
const waiting = new Map<HTMLElement, Drawing | null>();

async function drawWaiting(): Promise<void> {
  try {
    const { Plotly, figureOf } = await loadPlotly();
    for (const [element, request] of waiting) {
      await nextTask();
      if (request) {
        const figure = figureOf(request.chart, request.look);
        await nextTask();
        await Plotly.react(element, figure.data, figure.layout, PLOTLY_CONFIG);
        request.onDrawn(figure);
      } else Plotly.purge(element);
      const newer = waiting.get(element)!;
      waiting.delete(element);
      if (newer !== request) waiting.set(element, newer);
    }
  } catch (error) {
    waiting.clear();
    throw error;
  }
}

export function drawSoon(element: HTMLElement, drawing: Drawing | null): void {
  const isIdle = waiting.size === 0;
  waiting.set(element, drawing);
  if (isIdle) attempt(drawWaiting);
}
