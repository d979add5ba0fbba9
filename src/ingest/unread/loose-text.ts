import { once } from '../../engine/numerics/once';
import { holdsDate } from '../cells/calendar';
import { datesIn } from '../cells/dates-in-text';
import { legible, plain } from '../cells/label';
import { inputKinds } from '../kinds';
import { type Place, type SheetReader, UNIT_REMEDIES } from '../tables/sheet-reader';
import { isUnitLabel } from '../tables/stated-units';
import { type Basis, THOUSANDS } from './basis';
import { statesOtherCurrency } from './currency-words';
import { isSummary } from './stray-figures';
import { isOrdinaryTitle, isPaperwork, type Passage, saysMadeUp } from './topics';
import { onlyStatesScale, statesOtherScale } from './unit-words';
import { UnreadList, within } from './unread-list';

/** The tables that a sheet's text may speak of: its own or, if it has none, all those of the file. */
export interface Subject {
  readonly bases: readonly Basis[];
  readonly isOwn: boolean;
}

const guides = once(() => inputKinds.flatMap(({ template }) => template?.guide ?? []));
/** A template of an earlier release has sentences that begin as today's do, and end otherwise. */
const GUIDE_OPENING = 30;

/** Whether the text is a sentence of a template's guide, which speaks of units and signs as they are read. */
function isOfGuide(text: string): boolean {
  const opening = text.slice(0, GUIDE_OPENING);
  return guides().some(
    (guide) =>
      guide === text ||
      (text.length > GUIDE_OPENING && guide.startsWith(opening) && !statesOtherScale(plain(text))),
  );
}

/** Accounts for the sheet's name, its page headers and footers, its comments and its text boxes. */
export function accountForMargins(sheet: SheetReader, subject: Subject, list: UnreadList): void {
  const { name, margins = [] } = sheet.sheet;
  // A sheet may be named by a share's or a bank's code, which can look like a month long ago.
  const dates = datesIn(name ?? '').filter(({ month }) => !month || month > '2000');
  if (name)
    accountForText(
      sheet,
      'name',
      { text: name.replaceAll('_', ' '), role: subject.isOwn ? 'title' : 'note', dates },
      subject,
      list,
      true,
    );
  // A margin of JSON is named by its path, and one in its header tells only of the request.
  for (const { where, text: written } of margins.filter(
    (one) => !one.where.startsWith('header.'),
  )) {
    // Excel begins a comment with its author's name.
    const text = where.startsWith('comment')
      ? written.replace(
          /^(?!.*(unit|currency|side|date|單位|幣別|日期))[^:：\n]{1,40}:\r?\n(?=.)/i,
          '',
        )
      : written;
    const role = where.startsWith('comment')
      ? 'remark'
      : where === 'page header'
        ? 'title'
        : 'note';
    accountForText(
      sheet,
      where,
      { text, role, dates: datesIn(text) },
      subject,
      list,
      role === 'title',
    );
  }
}

/**
 * Refuses text which says outright that the amounts are not what they were read as, since approving
 * such a run would publish wrong figures. Text that only may say so holds the run. The rest is
 * listed, unless it is an ordinary title or harmless by another rule.
 */
export function accountForText(
  sheet: SheetReader,
  at: Place | string,
  passage: Passage,
  { bases, isOwn }: Subject,
  list: UnreadList,
  isTitle: boolean,
): void {
  const text = plain(passage.text);
  const where = typeof at === 'string' ? within(sheet, at) : sheet.locationOf(at);
  if (!isOwn && isOfGuide(passage.text)) return;

  const isInTitles = isOwn && passage.role !== 'remark';
  const scaled = bases.filter(
    ({ ofAmounts, saysThousands }) =>
      ofAmounts && (!saysThousands || (isOwn && typeof at !== 'string')),
  );
  const isScaled =
    scaled.length > 0 &&
    !sheet.sheet.hidden &&
    (isInTitles
      ? statesOtherScale(text)
      : onlyStatesScale(text) &&
        scaled.length === bases.filter(({ ofAmounts }) => ofAmounts).length);
  if (isScaled || (isInTitles && statesOtherCurrency(text, bases[0]))) {
    if (typeof at !== 'string') return sheet.refuseUnit(at, 'amount');
    return sheet.problem(
      null,
      `Its ${at}, "${legible(text)}", states another unit. ${UNIT_REMEDIES.amount}`,
    );
  }
  if (list.question(where, passage, bases)) return;
  const agrees = passage.dates.length > 0 || passage.applied || THOUSANDS.test(text);
  const isLabel =
    typeof at !== 'string' &&
    (isSummary(at.row) || isUnitLabel(text) || holdsDate(at.row.cells[at.column + 1]));
  if (!(
    (isTitle && isOrdinaryTitle(text)) ||
    agrees ||
    isLabel ||
    isPaperwork(text) ||
    saysMadeUp(text)
  ))
    list.add(where, passage.text);
}
