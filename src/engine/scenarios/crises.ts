/** How markets moved between the closes of `from` and `to`. A factor that is left out had no quote. */
export interface Crisis {
  readonly name: string;
  readonly title: string;
  readonly titleZh: string;
  readonly from: string;
  readonly to: string;
  /** The name of the entry in `NAMED_EPISODES` that covers the same event in whole months. */
  readonly sameAs?: string;
  /** The name of a much longer entry in `NAMED_EPISODES` that includes this crisis. */
  readonly partOf?: string;
  /** Percent. Currencies are against TWD. */
  readonly fx: Readonly<Record<string, number>>;
  readonly equity: Readonly<Record<string, number>>;
  /** Basis points, by currency and by tenor in years. */
  readonly rates: Readonly<Record<string, Readonly<Record<number, number>>>>;
}

/** Worked out from the daily closes of exchange rates, share indices and government yields. */
// prettier-ignore
export const CRISES: readonly Crisis[] = [
  {
    name: 'asian_1997', title: 'Asian crisis, October 1997', titleZh: '1997 年亞洲金融風暴',
    from: '1997-10-16', to: '1997-10-28',
    fx: { USD: 8.5, JPY: 8.7, GBP: 12.4, HKD: 8.6, KRW: 3.3, CNY: 8.6, AUD: 3.2 },
    equity: { TW: -9.9, US: -5.5, JP: -7.9, GB: -10.1, HK: -33.2, KR: -14.5, CN: 2.4, AU: -12.7, EU: -11.9 },
    rates: {
      AUD: { 2: -24, 5: -40, 10: -51 }, JPY: { 1: 3, 2: -6, 5: -11, 10: -18 },
      USD: { 0.25: 18, 0.5: 1, 1: -10, 2: -10, 5: -11, 10: -11, 30: -10 },
    },
  },
  {
    name: 'lehman_2008', title: 'Lehman, autumn 2008', titleZh: '2008 年雷曼兄弟倒閉',
    from: '2008-09-12', to: '2008-10-27', sameAs: 'autumn_2008',
    fx: { USD: 4.9, JPY: 20.9, GBP: -9.3, HKD: 5.5, KRW: -19.5, CNY: 3.8, AUD: -22, EUR: -7.9 },
    equity: { TW: -30.8, US: -28.4, JP: -41.4, GB: -28.9, HK: -43.1, KR: -36, CN: -17.1, AU: -22.3, EU: -30 },
    rates: {
      AUD: { 2: -154, 5: -104, 10: -61 }, CNY: { 1: -66, 2: -83, 5: -72, 10: -82, 30: -61 },
      EUR: { 0.25: -171, 1: -124, 2: -129, 5: -43, 10: -20, 30: -37 }, JPY: { 1: 5, 2: -4, 5: -10, 10: -4, 30: -3 },
      TWD: { 10: -36 }, USD: { 0.0833: -106, 0.25: -65, 0.5: -48, 1: -45, 2: -64, 5: -30, 10: 5, 30: -20 },
    },
  },
  {
    name: 'taper_2013', title: 'Taper tantrum, 2013', titleZh: '2013 年縮減購債恐慌',
    from: '2013-05-21', to: '2013-06-24',
    fx: { USD: 1.3, JPY: 6.1, GBP: 2.8, HKD: 1.3, KRW: -3.1, CNY: 1.1, AUD: -4.6, EUR: 2.7 },
    equity: { TW: -7.5, US: -4.7, JP: -15.1, GB: -11.4, HK: -15.2, KR: -9.2, CN: -14.8, AU: -9.9, EU: -11 },
    rates: {
      AUD: { 10: 79 }, CNY: { 1: 77, 2: 60, 5: 40, 10: 17, 30: 1 },
      EUR: { 0.25: 2, 1: 19, 2: 35, 5: 56, 10: 50, 30: 31 }, JPY: { 1: -1, 2: 0, 5: -7, 10: 0, 30: 6 }, TWD: { 10: 18 },
      USD: { 0.0833: -3, 0.25: 2, 0.5: 2, 1: 4, 2: 16, 5: 64, 10: 63, 30: 42 },
    },
  },
  {
    name: 'renminbi_2015', title: 'Renminbi devaluation, 2015', titleZh: '2015 年人民幣貶值',
    from: '2015-08-10', to: '2015-08-24', sameAs: 'august_2015',
    fx: { USD: 4.3, JPY: 9.6, GBP: 5.6, HKD: 4.3, KRW: 1.8, CNY: 1.2, AUD: 1.5, EUR: 9.9 },
    equity: { TW: -12.5, US: -9.9, JP: -10.9, GB: -12.4, HK: -13.3, KR: -8.7, CN: -18.3, AU: -9.2, EU: -16.4 },
    rates: {
      AUD: { 2: -21, 5: -26, 10: -28 }, CNY: { 1: 10, 2: 7, 5: 6, 10: -1, 30: -1 },
      EUR: { 0.25: 3, 1: 2, 2: 1, 5: -4, 10: -12, 30: -24 }, JPY: { 1: 0, 2: 0, 5: -2, 10: -5, 30: -6 },
      TWD: { 10: -28 }, USD: { 0.0833: -1, 0.25: -6, 0.5: -4, 1: -7, 2: -14, 5: -23, 10: -23, 30: -16 },
    },
  },
  {
    name: 'covid_2020', title: 'Covid, 2020', titleZh: '2020 年新冠疫情',
    from: '2020-02-20', to: '2020-03-19', sameAs: 'march_2020',
    fx: { USD: 0.5, JPY: 2.1, GBP: -9, HKD: 0.8, KRW: -3.8, CNY: -0.7, AUD: -11.1, EUR: -0.4 },
    equity: { TW: -26, US: -31.3, JP: -29.5, GB: -30.7, HK: -21.4, KR: -33.6, CN: -10.8, AU: -33.2, EU: -35.8 },
    rates: {
      AUD: { 1: -16, 2: -37, 5: -18, 10: 49 }, CNY: { 1: -6, 2: -16, 5: -13, 10: -16, 30: -13 },
      EUR: { 0.25: -15, 1: -11, 2: -1, 5: 23, 10: 29, 30: 8 }, GBP: { 1: -44, 2: -25, 5: 7, 10: 24, 30: 26 },
      HKD: { 1: -84, 2: -38, 5: -19, 10: -11 }, JPY: { 1: -8, 2: -1, 5: 10, 10: 14, 30: 8 },
      KRW: { 1: -14, 5: 10, 10: 14, 30: 11 }, TWD: { 10: 13 },
      USD: { 0.0833: -157, 0.25: -154, 0.5: -149, 1: -126, 2: -95, 5: -71, 10: -40, 30: -19 },
    },
  },
  {
    name: 'rate_surge_2022', title: 'Rate surge, 2022', titleZh: '2022 年利率急升',
    from: '2022-08-01', to: '2022-10-24', partOf: 'year_2022',
    fx: { USD: 8, JPY: -4.3, GBP: -0.7, HKD: 8, KRW: -2.2, CNY: 0.6, AUD: -3.2, EUR: 3.8 },
    equity: { TW: -14.2, US: -4, JP: -3.6, GB: -5.4, HK: -24.7, KR: -8.8, CN: -8.7, AU: -3.1, EU: -4.8 },
    rates: {
      AUD: { 1: 102, 2: 97, 5: 96, 10: 106 }, CNY: { 1: -6, 2: -4, 5: 0, 10: -1, 30: -8 },
      EUR: { 0.25: 81, 1: 171, 2: 179, 5: 163, 10: 157, 30: 121 }, GBP: { 1: 148, 2: 179, 5: 219, 10: 197, 30: 136 },
      HKD: { 1: 175, 2: 191, 5: 198, 10: 162 }, JPY: { 1: 6, 2: 9, 5: 16, 10: 7, 30: 38 },
      KRW: { 1: 81, 5: 136, 10: 132, 30: 118 }, TWD: { 10: 79 },
      USD: { 0.0833: 135, 0.25: 160, 0.5: 156, 1: 163, 2: 160, 5: 170, 10: 165, 30: 148 },
    },
  },
  {
    name: 'yen_carry_2024', title: 'Yen carry unwind, 2024', titleZh: '2024 年日圓套利交易平倉',
    from: '2024-07-11', to: '2024-08-05',
    fx: { USD: 0.5, JPY: 10.7, GBP: -0.7, HKD: 0.8, KRW: 0.7, CNY: 2.3, AUD: -3.8, EUR: 1.3 },
    equity: { TW: -18.7, US: -2.6, JP: -25.5, GB: -2.6, HK: -6.4, KR: -15.6, CN: -3.7, AU: -3, EU: -8.1 },
    rates: {
      AUD: { 1: -46, 2: -67, 5: -65, 10: -50 }, CNY: { 1: -15, 2: -12, 5: -19, 10: -13, 30: -17 },
      EUR: { 1: -38, 2: -49, 5: -42, 10: -26, 30: -30 }, GBP: { 1: -32, 2: -38, 5: -29, 10: -21, 30: -12 },
      HKD: { 1: -61, 2: -83, 5: -74, 10: -63 }, JPY: { 1: 4, 2: -8, 5: -24, 10: -31, 30: -27 },
      KRW: { 1: -13, 5: -36, 10: -36, 30: -29 }, TWD: { 10: -17 },
      USD: { 1: -57, 2: -61, 5: -51, 10: -42, 30: -35 },
    },
  },
  {
    name: 'tariffs_2025', title: 'Tariff shock, 2025', titleZh: '2025 年關稅衝擊',
    from: '2025-04-02', to: '2025-04-09',
    fx: { USD: -0.8, JPY: 2.5, GBP: -2.4, HKD: -0.5, KRW: -1.6, CNY: -2, AUD: -5.5, EUR: 0.7 },
    equity: { TW: -18.3, US: -3.8, JP: -11.2, GB: -10.8, HK: -12.7, KR: -8.5, CN: -4.9, AU: -7.1, EU: -12.9 },
    rates: {
      AUD: { 1: -48, 2: -49, 5: -32, 10: -2 }, CNY: { 1: -11, 2: -13, 5: -12, 10: -14, 30: -12 },
      EUR: { 1: -20, 2: -24, 5: -18, 10: -7, 30: -2 }, GBP: { 1: -22, 2: -21, 5: -7, 10: 13, 30: 34 },
      HKD: { 1: -4, 2: -24, 5: -23, 10: -7 }, JPY: { 1: -17, 2: -22, 5: -24, 10: -20, 30: 20 },
      KRW: { 1: -9, 5: -11, 10: -3, 30: -2 }, TWD: { 10: -4 }, USD: { 1: -1, 2: 0, 5: 11, 10: 14, 30: 18 },
    },
  },
  {
    name: 'twd_surge_2025', title: 'TWD surge, 2025', titleZh: '2025 年新臺幣急升',
    from: '2025-04-24', to: '2025-05-05',
    fx: { USD: -8, JPY: -8.8, GBP: -8.1, HKD: -7.9, KRW: -4.1, CNY: -7.7, AUD: -6.9, EUR: -8.4 },
    equity: { TW: 5.4, US: 2.8, JP: 5.1, GB: 2.2, HK: 2.7, KR: 1.5, CN: -0.6, AU: 2.4, EU: 3.3 },
    rates: {
      AUD: { 1: 8, 2: 6, 5: 3, 10: 8 }, CNY: { 1: 1, 2: -3, 5: -3, 10: -4, 30: -11 },
      EUR: { 1: 4, 2: 6, 5: 5, 10: 7, 30: 9 }, GBP: { 1: -5, 2: -4, 5: -2, 10: -1, 30: 8 },
      HKD: { 1: 6, 2: 0, 5: -11, 10: -10 }, JPY: { 1: -3, 2: -7, 5: -5, 10: -5, 30: 6 },
      KRW: { 1: -4, 5: -5, 10: -3, 30: -3 }, TWD: { 10: -4 }, USD: { 1: 5, 2: 6, 5: 4, 10: 4, 30: 6 },
    },
  },
];
