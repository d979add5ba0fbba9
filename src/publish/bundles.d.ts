// The part of exceljs that writes, which loads much faster than the whole and ships no types of its own.
// exceljs does not promise this path, so package.json pins its version.

declare module 'exceljs/lib/doc/workbook' {
  import { Workbook } from 'exceljs';
  export default Workbook;
}
