import { once } from 'node:events';
import { schedule } from 'node-cron';
import type { Workplace } from '../workplace';
import { tick } from './tick';

/** Ticks now, and then on the cron expression, one tick at a time, until asked to stop. */
export async function runScheduler(place: Workplace): Promise<void> {
  const { log, settings, stop } = place;
  const { cron, timeZone } = settings.operations.schedule;
  let ticking: Promise<unknown> | undefined;
  const wake = (): void => {
    ticking ??= tick(place, new Date())
      .catch((error: Error) => log.error(`The tick failed: ${error.message}`))
      .finally(() => (ticking = undefined));
  };

  const timer = schedule(cron, wake, { timezone: timeZone, suppressMissedWarning: true });
  // node-cron drops a tick that is late, as after a pause or a jump of the clock.
  timer.on('execution:missed', wake);
  log.info('Scheduler started', { cron, timeZone, inbox: place.environment.inbox });
  wake();
  if (!stop.aborted) await once(stop, 'abort');
  log.info('Scheduler stopping');
  await timer.destroy();
  await ticking;
}
