import { ALL, type RiskClass } from '../../../engine/codes';
import type { Section } from '../../page/page';
import type { Portfolio } from '../../reading/results';
import { say } from '../../wording/text';
import { backtests } from './backtests';
import { modelNotes, models } from './models';
import { ClassTables } from './var-tables';

const TITLES = {
  fx: say('FX risk', '匯率風險'),
  equity: say('Equity risk', '股價風險'),
  rates: say('Interest-rate risk', '利率風險'),
};

/** The paper's tables and charts. The system's page goes on to the backtests and the models. */
export function riskClass(id: RiskClass): (portfolio: Portfolio) => Section {
  return (portfolio) => {
    const tables = new ClassTables(portfolio, id);
    const isSystem = portfolio.bank === ALL;
    return {
      id,
      title: TITLES[id],
      body: (isSystem || tables.factors.length > 0) && [
        tables.charts(),
        tables.varTable(),
        tables.stressTable(),
        tables.shortfallTables(),
        isSystem
          ? [backtests(portfolio, id), models(portfolio, id)]
          : modelNotes(portfolio, id, tables.factors),
      ],
    };
  };
}
