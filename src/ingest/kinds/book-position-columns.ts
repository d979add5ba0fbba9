import type { BookPositionRow } from '../dataset';
import { bankColumn, type Column, currencyColumn, monthColumn } from '../tables/plain-table';
import type { Template } from './input-kind';

const optional = (...aliases: string[]): Column => ({ aliases, optional: true });

export const positionColumns = {
  month: monthColumn,
  bank: bankColumn,
  position: {
    aliases: ['position id', 'position name', '部位名稱', '部位代號', '部位編號'],
  } as Column,
  instrument: { aliases: ['instrument type', '商品', '商品別', '商品類別', '工具'] } as Column,
  currency: currencyColumn,
  underlying: optional('標的', '標的代號'),
  amount: optional('outright', '金額', '買斷'),
  quantity: optional('units', '數量', '股數'),
  resale: optional('RS', '附賣回'),
  repurchase: optional('RP', '附買回'),
  maturity: optional('expiry', 'maturity date', '到期日'),
  coupon_percent: optional('coupon', '票面利率'),
  coupons_per_year: optional('frequency', '每年付息次數'),
  issuer: optional('發行人類別'),
  price: optional('clean price', '百元價', '除息價'),
  strike: optional('履約價'),
  volatility_percent: optional('volatility', '波動率', '隱含波動率'),
  rate_percent: optional('rate', '利率'),
  dividend_percent: optional('dividend', 'dividend yield', '股利率'),
  underlying_price: optional('標的價格'),
  proxy: optional('替代因子', '替代標的'),
  index: optional('market index', '市場指數'),
  repo_end: optional('repo end date', 'repo maturity', '約定到期日', '附條件到期日'),
  equity_bucket: optional('bucket', 'FRTB bucket', '權益風險組別', '風險組別'),
};

export type PositionColumn = keyof typeof positionColumns;

export const instrumentNames = {
  share: ['shares', 'stock', 'equity', '股票'],
  fund: ['funds', 'ETF', '基金'],
  future: ['futures', '期貨'],
  fx: ['currency', '外匯'],
  bill: ['bills', '票券'],
  bond: ['bonds', '債券', '公債'],
  call: ['call option', '買權'],
  put: ['put option', '賣權'],
};

export const issuerNames = {
  government: ['sovereign', '政府'],
  qualifying: ['合格'],
  other: ['其他'],
};

/** An instrument must fill every `required` column, and at least one of `sizes`. */
type Terms = Record<'required' | 'sizes' | 'optional', readonly PositionColumn[]>;

const linear: Terms = {
  required: ['underlying'],
  sizes: ['amount', 'quantity'],
  optional: ['underlying_price', 'proxy', 'index', 'equity_bucket'],
};
const bill: Terms = {
  required: ['maturity', 'issuer'],
  sizes: ['amount', 'resale', 'repurchase'],
  optional: ['price', 'proxy', 'repo_end'],
};
const option: Terms = {
  required: ['underlying', 'maturity', 'strike', 'volatility_percent'],
  sizes: linear.sizes,
  optional: [...linear.optional, 'rate_percent', 'dividend_percent'],
};

export const termsOf: Record<BookPositionRow['instrument'], Terms> = {
  share: linear,
  fund: linear,
  future: { ...linear, optional: [...linear.optional, 'maturity'] },
  fx: { required: [], sizes: ['amount'], optional: ['underlying_price', 'proxy'] },
  bill,
  bond: {
    ...bill,
    required: [...bill.required, 'coupon_percent'],
    optional: [...bill.optional, 'coupons_per_year'],
  },
  call: option,
  put: option,
};

export const positionTemplate: Template = {
  workbook: 'trading-book',
  sheet: 'positions',
  rows: [Object.keys(positionColumns)],
  guide: [
    'positions: one row for each position, under a name of its own. instrument is share, fund, future, fx, bill, bond, call or put. amount is in thousands of the currency, and negative when short.',
    'Shares, funds, futures and options: name the daily price under underlying, and give amount or quantity (units of the underlying). Options also need maturity, strike and volatility_percent. Give a future its maturity, or its interest-rate risk is left out.',
    'Bills and bonds: give face values under amount (outright), resale and repurchase, with maturity and issuer (government, qualifying or other). Bonds also need coupon_percent. price is the clean price for 100; without it the curve is used.',
    'Repos: amount includes the paper that is out under repurchase. repo_end is the day on which the resale or repurchase ends; without it the repo is taken to be short. Give repos with other end dates rows of their own.',
    'equity_bucket is the FRTB bucket of the underlying. Large companies of emerging economies, Taiwan among them: 1 consumer, transport, health and utilities; 2 telecoms and industrials; 3 materials, energy and manufacturing; 4 finance, property and technology. 5 to 8: the same in advanced economies. Under US$2bn: 9 emerging, 10 advanced. 11: no known sector. Indices: 12 large and advanced, 13 other. Without it a market index is in 12 or 13, and all else in 11, which has the highest charge.',
    'proxy names the series, currency or curve to use when a position has too little history of its own.',
    'positions：每筆部位一列，名稱不可重複。instrument 填 share（股票）、fund（基金）、future（期貨）、fx（外匯）、bill（票券）、bond（債券）、call（買權）或 put（賣權）。amount 以該幣別千元為單位，短部位填負數。',
    '股票、基金、期貨與選擇權：underlying 填每日價格的名稱，並填 amount 或 quantity（標的單位數）其中之一。選擇權另須填 maturity、strike 與 volatility_percent。期貨請填 maturity，否則不計其利率風險。',
    '票券與債券：amount（買斷）、resale（附賣回）與 repurchase（附買回）填面額，並填 maturity 與 issuer（government、qualifying 或 other）。債券另須填 coupon_percent。price 為百元除息價，未填則以殖利率曲線評價。',
    '附條件交易：amount 應包含已承作附買回的票債券。repo_end 填附賣回或附買回的約定到期日，未填則視為短天期。約定到期日不同者請分列填報。',
    'equity_bucket：標的在 FRTB 的權益風險組別。新興經濟體（含臺灣）大型公司：1 消費、運輸、醫療與公用事業；2 電信與工業；3 原物料、能源與製造；4 金融、不動產與科技。5 至 8 為先進經濟體的相同產業。市值未達 20 億美元：9 新興、10 先進。11 為其他產業。指數：12 先進經濟體大型股、13 其他。未填時，市場指數歸入 12 或 13，其餘歸入計提最重的 11。',
    'proxy：部位本身的歷史資料不足時，用來替代的價格、幣別或殖利率曲線。',
  ],
};
