import { setTimeout as sleep } from 'node:timers/promises';

/** The published VaR figures, without the run's number, in a fixed order. */
export const FIGURES = `
  SELECT as_of, risk_class, bank, factor, method, horizon_days, exposure, var, es FROM risk.var
  ORDER BY 1, 2, 3, 4, 5, 6`;

export const figuresOf = (db) => db.query(FIGURES);

/** The tasks of a run that were computed and not reused, as "stage subject". */
export async function computedIn(db, runId) {
  const rows = await db.query(
    `SELECT stage || ' ' || subject AS name FROM risk.tasks
     WHERE run_id = $1 AND state = 'done' AND NOT reused ORDER BY 1`,
    [runId],
  );
  return rows.map((row) => row.name);
}

/** Waits for something to become true, and returns it. */
export async function until(look, seconds = 90, pauseMs = 40) {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; await sleep(pauseMs)) {
    const found = await look();
    if (Array.isArray(found) ? found.length > 0 : found) return found;
  }
  throw new Error(`Still not true after ${seconds} s: ${look}`);
}

/** Makes Postgres run this PL/pgSQL whenever a task stores a result. */
export function onStoringResult(db, body) {
  return db.query(`
    CREATE FUNCTION store.interfere() RETURNS trigger LANGUAGE plpgsql
      AS $$ BEGIN ${body}; RETURN NEW; END $$;
    CREATE TRIGGER interfere BEFORE INSERT ON store.results
      FOR EACH ROW EXECUTE FUNCTION store.interfere()`);
}
