import { createHash } from 'node:crypto';

/** Lets a reader sort and filter each long table. The page is whole without it. */
export const SCRIPT = `
const prompt = document.documentElement.lang === 'en' ? 'Filter rows' : '篩選';
const order = new Intl.Collator('en', { numeric: true }).compare;
for (const table of document.querySelectorAll('table.sortable')) {
  const [body] = table.tBodies;
  const filter = Object.assign(document.createElement('input'), { type: 'search', placeholder: prompt, ariaLabel: prompt });
  filter.oninput = () => {
    for (const row of body.rows) row.hidden = !row.textContent.toLowerCase().includes(filter.value.trim().toLowerCase());
  };
  table.parentNode.before(filter);
  const headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, i) => {
    // A real button would keep the headings from being repeated on each printed sheet.
    const button = Object.assign(document.createElement('span'), { role: 'button', tabIndex: 0 });
    button.onkeydown = (event) => {
      if (event.key === 'Enter' || event.key === ' ') event.preventDefault(), button.click();
    };
    button.append(...heading.childNodes);
    heading.append(button);
    button.onclick = () => {
      const isText = heading.matches('.text, .prose');
      const rising = heading.ariaSort ? heading.ariaSort === 'descending' : isText;
      for (const other of headings) other.removeAttribute('aria-sort');
      heading.ariaSort = rising ? 'ascending' : 'descending';
      const text = (row) => row.cells[i].textContent;
      const size = (row) => parseFloat(text(row).replaceAll('−', '-').replaceAll(',', ''));
      const isBlank = (row) => text(row) === '';
      const compare = (a, b) => (isText ? order(text(a), text(b)) : size(a) - size(b));
      body.append(...[...body.rows].sort((a, b) => isBlank(a) - isBlank(b) || (rising ? compare(a, b) : compare(b, a)) || 0));
    };
  });
}`;

/** The source by which a content security policy allows that script and no other. */
export const SCRIPT_SOURCE = `'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;
