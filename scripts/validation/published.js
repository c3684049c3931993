// The resonances printed in the thesis, in MHz, with their Q where it is printed. Each `id` is a gallery example.
// For wires the printed Q is the resonance over the half-power width; for plates it is Harrington's.

export const WIRES = [
  { id: 'dipole', source: 'Table 2.1', megahertz: [290, 590, 890], q: [7.25, 9.84, 12.72] },
  {
    id: 'dipole-continuous-load',
    source: 'Table 2.3',
    megahertz: [120, 305, 525, 757],
    q: [12, 30.5, 52.5, 151.4],
    remark:
      'The printed band edges are all multiples of 5 MHz, which is wider than any of these resonances. That probably explains the low printed Q. The loads are computed to put J1 at 120 MHz, so only the other three rows test anything.',
  },
  {
    id: 'dipole-lumped-load',
    source: 'Table 2.4',
    megahertz: [120, 590, 675],
    q: [12, 9.84, 7.5],
    remark:
      'The printed width of the first mode is two steps of 5 MHz, which looks like the sampling and not the resonance.',
  },
  { id: 'loop-circular', source: 'Table 3.1', megahertz: [440, 440, 860, 860], q: [6.77, 6.77, 8.6, 8.6] },
  {
    id: 'loop-square',
    source: 'Table 3.2',
    megahertz: [360, 360, 670, 710, 1030, 1030],
    q: [5.14, 5.14, 4.46, 17.75, 8.58, 8.58],
  },
  {
    id: 'loop-triangular',
    source: 'Table 3.3',
    megahertz: [490, 490, 930, 930, 1335, 1375],
    q: [6.12, 6.12, 6.2, 6.2, 4.76, 21.15],
  },
  {
    id: 'loop-elliptical',
    source: 'Table 3.4',
    megahertz: [370, 390, 735, 770],
    q: [3.36, 39, 4.9, 51.3],
    remark: 'The printed axes are used, although they do not give this ellipse the perimeter of the circular loop.',
  },
  { id: 'loop-with-dipole', source: 'Table 3.5', megahertz: [440, 530, 605, 860], q: [6.77, 2.79, 30.25, 8.6] },
];

export const PLATES = [
  {
    id: 'strip',
    source: 'Section 4.6',
    megahertz: [2400, 4800, 7200],
    remark:
      'The cause of the difference in the first resonance is not known. The independent solution in `test/reference` agrees with ours.',
  },
  { id: 'plate', source: 'Section 5.2.1', megahertz: [2300, 4100, 4900, 5600, 9900] },
  { id: 'patch-over-ground', source: 'Section 5.2.1', megahertz: [2100, 2900, 3750, 4350, 6550] },
  {
    id: 'patch-high',
    source: 'Section 5.2.2',
    megahertz: [2800, 4500, 5400],
    unpaired: [4500],
    remark:
      'The printed values are three crossings of one flat curve. At the middle one λ falls through zero, and Modescope counts only rising zeros as resonances.',
  },
  { id: 'plate-with-slits', source: 'Section 5.3.4', megahertz: [1300] },
  { id: 'monopole-square', source: 'Tables 5.2 and 5.3', megahertz: [1200, 3100, 5300], q: [3.17, 1.09, 0.34] },
  { id: 'monopole-reverse-bowtie', source: 'Tables 5.2 and 5.3', megahertz: [1600, 3700, 4350], q: [4.14, 5.1, 1.19] },
  { id: 'monopole-bowtie', source: 'Tables 5.2 and 5.3', megahertz: [1100, 4750, 5150], q: [5.2, 1.04, 1.97] },
  {
    id: 'monopole-circular',
    source: 'Tables 5.2 and 5.3',
    megahertz: [1300, 6750, 8000],
    q: [3.52, 0.12, 0.13],
    remark: 'The upper curves are too flat to place, and the last printed value is the end of the band.',
  },
  { id: 'monopole-semicircular', source: 'Table 5.5', megahertz: [1200, 4900, 5900], q: [2.95, 0.032, 0.083] },
  { id: 'monopole-offset', source: 'Table 5.6', megahertz: [1200, 3400, 4900], q: [3.35, 0.37, 1.47] },
  { id: 'monopole-shorted', source: 'Section 5.3.3', megahertz: [1300, 4300, 5100, 5900], q: [2.94, 0.15, 0.82, 0.43] },
  { id: 'folded-ground', source: 'Table 6.1', megahertz: [1100, 1700, 3250, 3350], q: [6.13, 1.91, 0.15, 3.43] },
  {
    id: 'folded-ground-fed',
    source: 'Table 6.2',
    megahertz: [1250, 2300, 3350],
    q: [5.5, 0.95, 0.22],
    modes: ['J1', 'J2', 'J3'],
    remark:
      'The printed table leaves out the sharp crosswise mode, our J4, so the rows are paired by mode. The thesis also reports an unbroken −6 dB match from 1.15 GHz up, where ours has a gap around 1.9 GHz.',
  },
  {
    id: 'folded-ground-slotted',
    source: 'Table 6.3',
    megahertz: [1000, 2200, 2700],
    q: [4.2, 0.92, 2.75],
    remark:
      'The text gives neither the size nor the place of the slot. Ours is the first of the two that section 6.2.4 describes.',
  },
  {
    id: 'notched-ground',
    source: 'Table 6.4',
    megahertz: [1200, 2500, 2900, 3450, 4450],
    remark: 'The table fits only with the feed strip across the notch, as it is here.',
  },
  {
    id: 'notched-ground-double',
    source: 'Table 6.5',
    megahertz: [1100, 2420, 2450, 2850, 3900],
    remark: 'The text does not give the spacing of the notches. Ours is a first guess, 20 mm between centres.',
  },
];
