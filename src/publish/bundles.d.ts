// Parts of two libraries that load much faster than the whole, and that ship no types of their own.
// exceljs does not promise this path, so package.json pins its version.

declare module 'echarts/dist/echarts.common.min' {
  export { init } from 'echarts';
}

declare module 'exceljs/lib/doc/workbook' {
  import { Workbook } from 'exceljs';
  export default Workbook;
}
