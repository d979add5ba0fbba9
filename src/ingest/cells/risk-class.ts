import type { RiskClass } from '../../vocabulary/risk-classes';

/** What people write for each risk class, besides its code. */
export const riskClassNames: Record<RiskClass, string[]> = {
  fx: ['currency', 'foreign exchange', '匯率', '外匯', '匯率風險', '外匯風險'],
  equity: ['equities', 'stock', '股價', '股權', '權益', '權益證券', '股價風險', '權益證券風險'],
  rates: ['rate', 'ir', 'interest rate', 'interest rates', '利率', '利率風險'],
};
