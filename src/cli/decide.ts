import type { Month } from '../engine/calendar/month';
import { lastNoticeId } from '../runs/alerts/notices';
import { sendNotices } from '../runs/alerts/send-notices';
import { METHOD_VERSION } from '../runs/method-version';
import { refreshMonitorPage } from '../runs/monitor/conclude-monitor';
import { concludeRun, refreshReports } from '../runs/reports/conclude-run';
import { mendForOutdated } from '../runs/standing/mend';
import { outdatedMonths } from '../runs/standing/outdated-months';
import { renewMonth } from '../runs/planning/rerun-month';
import { latestRun } from '../runs/run-record';
import type { Workplace } from '../runs/workplace';
import { loadSettings } from '../settings/load-settings';
import type { WorkOptions } from './options';
import { print, remark } from './output/print';
import { tellOutcome, watchRun, withWorkplace } from './workplace';

/**
 * Carries out an approval or a withdrawal, and then updates the reports, renews the later months
 * that it has outdated, and sends the alerts. `decision` returns the months that it changed, oldest
 * first.
 */
export function decide(
  command: string,
  { config, threads }: WorkOptions,
  decision: (place: Workplace) => Promise<readonly Month[]>,
): Promise<void> {
  const settings = loadSettings(config);
  return withWorkplace({ command, settings, threads }, async (place) => {
    const { db } = place;
    const after = await lastNoticeId(db);
    try {
      const [first] = await decision(place);
      await refreshReports(place);
      await refreshMonitorPage(place);
      // If a crash interrupted a renewal, that run is still the month's latest, and is resumed
      // here.
      for (const month of (await outdatedMonths(db)).filter((one) => first && one > first)) {
        const pending = await latestRun(db, month);
        const id =
          pending?.state === 'running' && pending.methodVersion === METHOD_VERSION
            ? pending.id
            : (await db.transaction((sql) => renewMonth(sql, month, settings)))?.id;
        if (id === undefined) {
          remark(mendForOutdated(month).advice);
          continue;
        }
        const run = await watchRun(place, id);
        print(`${month} is compared afresh in run ${id}: ${run.state}.`);
        await concludeRun(place, run);
        await tellOutcome(place, run);
      }
    } finally {
      await sendNotices(place, { after });
    }
  });
}
