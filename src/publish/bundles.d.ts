// Parts of two libraries that load much faster than the whole, and that ship no types of their own.

declare module 'echarts/dist/echarts.common.min' {
  export { init } from 'echarts';
}

declare module 'exceljs/lib/doc/workbook' {
  import { Workbook } from 'exceljs';
  export default Workbook;
}
