import type { Example } from '../example';

export const STARTERS: Example[] = [
  {
    id: 'pifa',
    name: '2.4 GHz PIFA',
    text: 'A shorted quarter-wave patch, matched to −10 dB from 2.4 GHz to 2.484 GHz. L sets the frequency, and the distance from the short to the feed sets the match.',
    view: { tab: 'feed', mode: 'J1', frequencyHz: 2440e6, display: { radioBands: 'Wi-Fi and Bluetooth' } },
  },
  {
    id: 'yagi',
    name: '2 m Yagi',
    text: 'Three aluminium elements, matched to −10 dB from 144 MHz to 148 MHz. Three modes add up to a forward directivity above 8 dBi at 145 MHz.',
    view: {
      tab: 'pattern',
      mode: 'J2',
      frequencyHz: 145e6,
      display: { subject: 'total', cut: 'theta', toward: { thetaDeg: 90, phiDeg: 0 } },
    },
  },
  {
    id: 'phone-chassis',
    name: 'Phone chassis with a coupling element',
    text: 'A small plate at the end of the board drives the whole board as the radiator, and a series coil tunes out its capacitance. The match is −10 dB from 750 MHz to 960 MHz.',
    view: { tab: 'feed', mode: 'J1', frequencyHz: 860e6, display: { radioBands: 'Cellular' } },
  },
];
