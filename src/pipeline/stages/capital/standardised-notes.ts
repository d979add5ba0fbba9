import { ALL, type RiskClass } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { classWords, type Note, note } from '../notes';
import type { Positions } from './standardised-working';

/** Where the inputs are too coarse for the standardised charge, or do not cover the system. */
export function standardisedNotes({ fx, equity, rates }: Positions): Note[] {
  const ladders = (rates[0]?.banks ?? []).map(({ bank }, i) => ({
    bank,
    amounts: rates.flatMap(({ banks }) => [...banks[i].long, ...banks[i].short]),
  }));
  const notes = [
    ...coverageNote('fx', fx.banks),
    ...coverageNote('equity', equity.banks),
    ...coverageNote('rates', ladders),
  ];
  if (equity.banks.length > 0) {
    notes.push(
      note(
        'equity_nets_only',
        'note',
        'The equity file has only the net of each market. Specific risk is charged on that net, not on long plus short, so the charge is a lower bound.',
        '股權曝險僅有各市場的淨部位，個別風險以淨部位而非長短部位合計計提，因此資本需求為下限。',
      ),
    );
  }
  if (rates.length > 0) {
    notes.push(
      note(
        'no_specific_rate_risk',
        'note',
        'The ladders name no issuers, so the interest-rate charge is for general market risk alone, with no specific risk.',
        '到期期間表未列發行人，利率資本需求僅含一般市場風險，不含個別風險。',
      ),
    );
  }
  return notes;
}

function coverageNote(riskClass: RiskClass, rows: Positions['fx']['banks']): Note[] {
  const system = rows.find(({ bank }) => bank === ALL)?.amounts;
  const banks = rows.filter(({ bank }) => bank !== ALL);
  if (system === undefined) return [];
  if (banks.length === 0) {
    return [
      note(
        'no_banks',
        'warning',
        `No bank is listed for ${riskClass}, so the standardised charge is on the system's total, where banks offset each other. It is a lower bound.`,
        `${classWords[riskClass][1]}曝險未列個別銀行，標準法改以全體合計計提，銀行間部位因而互抵，資本需求為下限。`,
      ),
    ];
  }
  const gaps = system.map((total, i) =>
    banks.reduce((rest, { amounts }) => rest - amounts[i], total),
  );
  const size = (amounts: readonly number[]): number => sumOf(amounts, (amount) => Math.abs(amount));
  if (size(gaps) <= 0.001 * size(system)) return [];
  return [
    note(
      'banks_listed_only',
      'warning',
      `The system's standardised and simplified ${riskClass} charges are sums over the ${banks.length} banks listed, which do not add up to the reported total. Its internal-model charge is on that total.`,
      `全體銀行的${classWords[riskClass][1]}標準法及簡易標準法資本需求為所列 ${banks.length} 家銀行的加總，其曝險與申報合計不符；內部模型法則以申報合計計算。`,
    ),
  ];
}
