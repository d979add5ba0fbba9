export interface ProgressBar {
  update(done: number, total: number, label?: string): void;
  clear(): void;
}

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** A line on standard error that redraws itself. It is silent when that is not a terminal. */
export function progressBar(stream: NodeJS.WriteStream = process.stderr): ProgressBar {
  const draw = (text: string): void => {
    if (stream.isTTY) stream.write(CLEAR_LINE + text.slice(0, (stream.columns || 80) - 1));
  };
  return {
    update(done, total, label = '') {
      const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
      draw(`${'█'.repeat(filled).padEnd(BAR_WIDTH, '░')} ${done}/${total} ${label}`);
    },
    clear: () => draw(''),
  };
}
