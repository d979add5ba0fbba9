import { level } from '../../../vocabulary/formats';
import { say, type Words } from '../../../vocabulary/text';
import { methodName } from '../../../publish/names';
import { html } from '../../../publish/page/html';
import type { Section } from '../../../publish/page/page';
import type { Results } from '../../../publish/reading/results';

export function terms({ run }: Results): Section {
  const { confidence } = run.settings;
  const [within, beyond] = [level(confidence), level(1 - confidence)];
  const entries: [Words, Words][] = [
    [
      say('VaR', '風險值（VaR）'),
      say(
        `Value at risk: the loss that should be exceeded with a probability of ${beyond}, at the ${within} level. A month is 20 trading days, and the 10-day figure is the monthly one divided by √2.`,
        `在 ${within} 信賴水準下的最大損失，亦即損失超過此數的機率應為 ${beyond}。一個月以 20 個工作日計，10 日 VaR 為月 VaR 除以 √2。`,
      ),
    ],
    [
      say('ES', '預期短缺（ES）'),
      say('Expected shortfall: the mean loss when VaR is exceeded.', '損失超過 VaR 時的平均損失。'),
    ],
    [
      methodName('univariate'),
      say(
        "The department's model of each currency, market or yield curve on its own. Its totals assume that all the losses come at once.",
        '現行模型，對每一幣別、市場或殖利率曲線分別估計；其加總假設各項損失同時發生。',
      ),
    ],
    [
      methodName('multivariate'),
      say(
        "The department's model of a class's currencies or markets together, with their correlations.",
        '現行模型，同時估計同一類別的各幣別或市場及其相關性。',
      ),
    ],
    [
      methodName('challenger'),
      say(
        'A simpler second opinion on all the classes together. It weights recent months most, allows for fat tails and expects no trend.',
        '用以對照的較簡單模型，同時涵蓋各風險類別：近期月份權數較高、考量厚尾，且不預設漲跌趨勢。',
      ),
    ],
    [
      methodName('daily'),
      say(
        'A model of all the classes together that measures ten days from daily and weekly moves, where daily history is loaded. It allows for fat tails, for shares falling harder than they rise, and for trends in currencies and yields.',
        '載入日資料時，依每日與每週變動直接衡量 10 日風險，同時涵蓋各風險類別；考量厚尾、股價跌勢較漲勢劇烈，以及匯率與殖利率的趨勢。',
      ),
    ],
    [
      say('Exceedance', '超越'),
      say(
        "A loss greater than the VaR forecast for it. Kupiec's test asks whether they come at the promised rate, and Christoffersen's also whether they cluster.",
        '實際損失大於事前預測的 VaR。Kupiec 檢定判斷超越次數是否合理，Christoffersen 檢定另判斷超越是否集中發生。',
      ),
    ],
  ];
  return {
    id: 'terms',
    title: say('Terms', '名詞說明'),
    body: html`<dl class="answers">${entries.map(([term, meaning]) => html`<div><dt>${term}</dt><dd>${meaning}</dd></div>`)}</dl>`,
  };
}
