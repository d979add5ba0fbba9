import { ALL } from '../../engine/codes';
import { type Cell, textOf } from '../grid/sheet';
import { isTotalLabel, plain, Unreadable } from './label';
import { isMissing, uncalculated } from './number';
import { remembered } from './remembered';

export const bankHeadings = [
  ...['bank', 'banks', 'bank no', 'bank code', 'bank id', 'bank number', 'bank name'],
  ...['銀行', '銀行別', '銀行代號', '銀行代碼', '銀行編號', '銀行名稱'],
  ...['機構代號', '金融機構', '银行'],
];

/** Whether the text is a bank's code, such as `SB4`. */
export const isBankCode = remembered((text) => /^[a-z]{1,3} ?\d{1,4}$/i.test(plain(text)));

/** A bank as written, or `ALL` for the total. Only codes such as `sb4` are tidied. */
export function readBank(cell: Cell | undefined): string | Unreadable {
  if (cell?.type === 'uncalculated') return uncalculated;
  if (isMissing(cell) || (cell?.type !== 'text' && cell?.type !== 'number')) {
    return new Unreadable('is not a bank');
  }
  const text = textOf(cell);
  if (isTotalLabel(text)) return ALL;
  if (isBankCode(text)) return plain(text).replace(' ', '').toUpperCase();
  if (/[合總小]計|全體|整體|^本國銀行$|\b((sub)?total|sum of|banking system)\b/i.test(text)) {
    return new Unreadable('looks like a total; name the system\'s total "sum" and remove others');
  }
  if (text.length > 200 || /[\p{Cc}\p{Cs}\p{Co}]/u.test(text)) {
    return new Unreadable("is not a bank's name: one legible line of at most 200 characters");
  }
  return text;
}
