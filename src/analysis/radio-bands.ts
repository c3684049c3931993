const band = (label: string, fromMHz: number, toMHz: number) => ({ label, from: fromMHz * 1e6, to: toMHz * 1e6 });

/** Common allocations, to shade on plots. Their edges differ by country; these are the widest usual ones. */
export const RADIO_BANDS = {
  'Wi-Fi and Bluetooth': [band('2.4 GHz', 2400, 2483.5), band('5 GHz', 5150, 5850), band('6 GHz', 5925, 7125)],
  Cellular: [
    band('Low', 617, 960),
    band('Mid', 1710, 2200),
    band('High', 2300, 2690),
    band('n77', 3300, 4200),
    band('n79', 4400, 5000),
  ],
  'Satellite navigation': [band('L5', 1164, 1189), band('L2', 1215, 1240), band('L1', 1559, 1610)],
  'ISM and short range': [
    band('13.56', 13.553, 13.567),
    band('433', 433.05, 434.79),
    band('868', 863, 870),
    band('915', 902, 928),
    band('2450', 2400, 2500),
    band('5800', 5725, 5875),
  ],
  'Ultra-wideband': [band('UWB', 3100, 10600)],
  Amateur: [
    band('80 m', 3.5, 4),
    band('40 m', 7, 7.3),
    band('20 m', 14, 14.35),
    band('15 m', 21, 21.45),
    band('10 m', 28, 29.7),
    band('6 m', 50, 54),
    band('2 m', 144, 148),
    band('70 cm', 420, 450),
    band('23 cm', 1240, 1300),
  ],
};

export type RadioFamily = keyof typeof RADIO_BANDS;
