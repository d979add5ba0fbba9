import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { schedule, type ScheduledTask } from 'node-cron';
import { audit } from '../../db/audit-log';
import { Refusal } from '../../engine/refusal';
import { loadSettings, type Settings } from '../../settings/load-settings';
import { tellDatabaseLost } from '../alerts/database-watch';
import { addNotice, lastNoticeId } from '../alerts/notices';
import { sendNotices } from '../alerts/send-notices';
import { differences } from '../audit/differences';
import { withoutPasswords } from '../log';
import type { Workplace } from '../workplace';
import { signOff } from './heartbeat';
import { checkExpectedKinds } from './survey-months';
import { tick } from './tick';

/** How long a stopping scheduler waits for its last alert to be sent. */
const FAREWELL_MS = 10_000;

/** Ticks now, and then on the cron expression, one tick at a time, until asked to stop. */
export async function runScheduler(
  start: Workplace,
  settingsPath: string | undefined,
): Promise<void> {
  const { log, stop } = start;
  let place = start;
  let timer: ScheduledTask | undefined;
  let ticking: Promise<unknown> | undefined;
  let complaint: string | undefined;

  function setTimer(): void {
    const { cron, timeZone } = place.settings.operations.schedule;
    void timer?.destroy();
    timer = schedule(cron, wake, { timezone: timeZone, suppressMissedWarning: true });
    // node-cron drops a tick that is late, as after a pause or a jump of the clock.
    timer.on('execution:missed', wake);
  }

  /**
   * Reloads the settings file. A bad edit raises one alert, and the last good settings stay in
   * force.
   */
  async function readSettingsAgain(path: string): Promise<void> {
    const before = place.settings;
    try {
      place = { ...place, settings: editedSettings(path, before) };
      complaint = undefined;
    } catch (error) {
      const reason = withoutPasswords((error as Error).message);
      if (reason === complaint) return;
      log.error('The settings file is refused, and the last good settings stay', { reason });
      await place.db.transaction(async (sql) => {
        await audit(sql, 'refusal', { file: path, reason });
        await addNotice(sql, {
          event: 'settings.refused',
          month: null,
          runId: null,
          detail: { reason },
        });
      });
      complaint = reason;
    }
    const changed = differences(before, place.settings).map((change) => change.path);
    if (changed.length > 0) log.info('Settings changed', { changed });
    if (changed.some((name) => name.startsWith('operations.schedule'))) setTimer();
  }

  function wake(): void {
    ticking ??= (async () => {
      if (settingsPath) await readSettingsAgain(settingsPath);
      await tick(place, new Date(), true);
    })()
      .catch((error: Error) => tickFailed(place, error))
      .finally(() => (ticking = undefined));
  }

  setTimer();
  const { cron, timeZone } = place.settings.operations.schedule;
  log.info('Scheduler started', { cron, timeZone, inbox: place.environment.inbox });
  wake();
  if (!stop.aborted) await once(stop, 'abort');
  log.info('Scheduler stopping');
  await timer?.destroy();
  await ticking;
  await timer?.destroy();
  try {
    const after = await lastNoticeId(place.db);
    await signOff(place.db);
    await sendNotices({ ...place, stop: AbortSignal.timeout(FAREWELL_MS) }, { after });
  } catch (error) {
    log.warn(`The stop could not be recorded: ${(error as Error).message}`);
  }
}

function editedSettings(path: string, before: Settings): Settings {
  const settings = loadSettings(path);
  // An editor empties a file before it writes it, and an empty file would mean every default.
  if (readFileSync(path, 'utf8').trim() === '' && differences(before, settings).length > 0) {
    throw new Refusal(`${path}: it is empty. For every default, leave a comment in it.`);
  }
  checkExpectedKinds(settings.operations.schedule);
  return settings;
}

export async function tickFailed(place: Workplace, error: Error): Promise<void> {
  place.log.error(`The tick failed: ${error.message}`);
  await place.db.query('SELECT 1').catch((lost: Error) => tellDatabaseLost(place, lost));
}
