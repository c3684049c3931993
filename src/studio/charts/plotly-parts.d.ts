declare module 'plotly.js/lib/scattersmith' {
  import type { PlotlyModule } from 'plotly.js';

  const trace: PlotlyModule;
  export default trace;
}
