import { glossary, say } from './text';

/** What a person calls each kind of input. */
export const inputName = glossary({
  fx_prices: say('FX rates', '匯率'),
  fx_exposures: say('FX exposures', '匯率曝險'),
  equity_prices: say('equity indices', '股價指數'),
  equity_exposures: say('equity exposures', '股價曝險'),
  yields: say('yield curves', '殖利率曲線'),
  rate_exposures: say('rate exposures', '利率曝險'),
  book_positions: say('trading-book positions', '交易簿部位'),
  daily_prices: say('daily prices', '每日價格'),
  daily_yields: say('daily yields', '每日殖利率'),
  loan_balances: say('loan balances', '放款餘額'),
  reference_rates: say('reference rates', '參考利率'),
  user_scenarios: say('scenarios', '自訂情境'),
  bank_register: say('register of banks', '銀行名冊'),
  own_funds: say('own funds', '自有資本'),
  reported_var: say('reported VaR', '銀行自行申報的 VaR'),
});
