-- One stored headline, and one table of backtests. The views that showed them keep their columns and rows.

CALL store.declare_results('headline_figures', 'headline_figures', 'The VaR that leads the report, as it is stored: each class, and the classes together. risk.headline and risk.headline_classes show these rows.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL for the classes together.'],
  ['method', 'text NOT NULL', 'The one that led, by the setting headline: univariate (the department''s, added up), challenger or daily.'],
  ['confidence', 'float8 NOT NULL', 'Level as a fraction: 0.99.'],
  ['var', 'float8 NOT NULL', 'Ten-day VaR, in NT$ thousands.'],
  ['loss', 'float8', 'What the last published positions lost in the month after them; negative for a gain. Null in a first month, or when a part has no quote.'],
  ['scored_var', 'float8', 'The 20-day VaR that was published for those positions, by the same method.']]);

-- A run of an earlier release is given the headline tasks that it would have today, so that every
-- reader finds a headline in the same place. risk.tasks lists only the tasks that really ran.
ALTER TABLE store.tasks ADD COLUMN backfilled boolean NOT NULL DEFAULT false;

CREATE OR REPLACE VIEW risk.tasks AS
SELECT r.as_of, k.run_id, k.stage, k.subject, k.state, k.reused, k.attempt AS attempts, k.error,
  s.fingerprint, k.worker, k.started_at, k.finished_at
FROM store.tasks k
JOIN store.runs r ON r.id = k.run_id
LEFT JOIN store.results s ON s.id = k.result_id
WHERE NOT k.backfilled;

DO $$
DECLARE
  run record;
  part record;
  result int;
BEGIN
  FOR run IN
    SELECT id, (settings ->> 'confidence')::float8 AS confidence,
      CASE settings ->> 'headline' WHEN 'department' THEN 'univariate' ELSE settings ->> 'headline' END AS method,
      NOT EXISTS (SELECT FROM store.tasks WHERE run_id = r.id AND stage_id = 'totals' AND state <> 'done') AS has_every_class
    FROM store.runs r WHERE kind <> 'monitor' ORDER BY id
  LOOP
    FOR part IN
      WITH figures AS (
        SELECT bank, risk_class, sum(var) AS var, max(loss) AS loss, sum(scored_var) AS scored_var
        FROM (
          SELECT v.bank, v.risk_class, v.var, NULL::float8 AS loss, NULL::float8 AS scored_var
          FROM store.tasks k JOIN store.var_figures v USING (result_id)
          WHERE k.run_id = run.id AND v.factor = 'ALL' AND v.horizon_days = 10 AND v.method = run.method
          UNION ALL
          SELECT o.bank, o.risk_class, NULL, o.loss, CASE WHEN o.method = run.method THEN o.var END
          FROM store.tasks k JOIN store.outcomes o USING (result_id)
          WHERE k.run_id = run.id AND o.factor = 'ALL' AND o.method IN (run.method, 'challenger')) parts
        GROUP BY bank, risk_class),
      headline AS (
        SELECT * FROM figures
        UNION ALL
        -- The department's headline is its classes added up, in the order that fixes the last digit.
        SELECT bank, 'ALL', sum(var ORDER BY risk_class), max(loss) FILTER (WHERE risk_class = 'ALL'),
          CASE WHEN bool_or(risk_class = 'ALL') THEN sum(scored_var ORDER BY risk_class) END
        FROM figures WHERE run.method = 'univariate' AND run.has_every_class GROUP BY bank)
      SELECT risk_class, array_agg(bank ORDER BY bank) AS banks, array_agg(var ORDER BY bank) AS vars,
        array_agg(loss ORDER BY bank) AS losses, array_agg(scored_var ORDER BY bank) AS scored_vars
      FROM headline WHERE var IS NOT NULL GROUP BY risk_class ORDER BY risk_class
    LOOP
      INSERT INTO store.results (fingerprint, output) VALUES ('backfilled', 'null') RETURNING id INTO result;
      INSERT INTO store.headline_figures
      SELECT result, ordinal, bank, part.risk_class, run.method, run.confidence, var, loss, scored_var
      FROM unnest(part.banks, part.vars, part.losses, part.scored_vars) WITH ORDINALITY t (bank, var, loss, scored_var, ordinal);
      INSERT INTO store.tasks (run_id, position, stage_id, stage, subject, needs, state, forced, result_id, backfilled)
      SELECT run.id, max(position) + 1, 'headline', 'headline',
        CASE part.risk_class WHEN 'ALL' THEN 'ALL' ELSE part.risk_class || '/ALL' END, '{}', 'done', false, result, true
      FROM store.tasks WHERE run_id = run.id;
    END LOOP;
  END LOOP;
END $$;

DO $$
DECLARE
  twin text[];
BEGIN
  FOREACH twin SLICE 1 IN ARRAY ARRAY[
    ['', 'r.is_current'], ['_history', $c$r.state NOT IN ('running', 'failed', 'superseded')$c$]]
  LOOP
    EXECUTE format($view$
      CREATE OR REPLACE VIEW risk.%I AS
      SELECT r.as_of, r.id AS run_id, h.bank, h.risk_class, h.method, h.confidence, h.var, h.loss, h.scored_var,
        h.loss > h.scored_var AS exceeded
      FROM store.runs r JOIN store.tasks k ON k.run_id = r.id AND k.stage = 'headline'
      JOIN store.headline_figures h ON h.result_id = k.result_id
      WHERE %s AND h.risk_class <> 'ALL'$view$, 'headline_classes' || twin[1], twin[2]);

    -- OFFSET 0 keeps the join with the watch list inside each run, whatever the planner's statistics.
    EXECUTE format($view$
      CREATE OR REPLACE VIEW risk.%I AS
      SELECT r.as_of, r.id AS run_id, t.bank, t.method, t.confidence, t.var, t.loss, t.scored_var,
        t.loss > t.scored_var AS exceeded, t.own_funds, t.var / t.own_funds AS var_ratio, t.flagged
      FROM store.runs r CROSS JOIN LATERAL (
        SELECT h.*, w.own_funds, w.flagged
        FROM store.headline_figures h
        LEFT JOIN store.watch_list w ON w.bank = h.bank
          AND w.result_id = (SELECT result_id FROM store.tasks WHERE run_id = r.id AND stage = 'watch-list')
        WHERE h.result_id = (SELECT result_id FROM store.tasks WHERE run_id = r.id AND stage = 'headline' AND subject = 'ALL')
        OFFSET 0) t
      WHERE %s$view$, 'headline' || twin[1], twin[2]);
  END LOOP;
END $$;
DROP VIEW store.leading_totals;

CREATE OR REPLACE VIEW risk.monitor AS
SELECT m.as_of, m.run_id, t.day, t.bank, t.risk_class, t.positions_as_of, t.loss, t.var, t.exceeded,
  t.loss_since_month_end, t.var_10_day, t.share_revalued, t.own_funds, coalesce(h.var, 0) AS published_var
FROM store.latest_monitors m JOIN store.tasks k ON k.run_id = m.id
JOIN store.monitor_days t ON t.result_id = k.result_id AND t.day <= coalesce(m.until, 'infinity')
LEFT JOIN risk.headline_figures_history h ON (h.run_id, h.bank, h.risk_class) = (m.run_id, t.bank, t.risk_class);

-- Basel's zone for a count of exceedances, as trafficLight gives it in the engine.
CREATE FUNCTION store.traffic_light(exceedances int, periods int, tail_probability float8) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE
  WHEN exceedances = 0 OR store.binomial_cdf(exceedances, periods, tail_probability) < 0.95 THEN 'green'
  WHEN store.binomial_cdf(exceedances, periods, tail_probability) < 0.9999 THEN 'yellow'
  ELSE 'red'
END;

-- The fault in a count of exceedances, as faultOf gives it in the backtests' measure.
CREATE FUNCTION store.fault_of(exceedances int, periods int, tail_probability float8) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE
  WHEN periods < 12 THEN NULL
  WHEN store.traffic_light(exceedances, periods, tail_probability) <> 'green' THEN 'too_low'
  WHEN store.binomial_cdf(exceedances, periods, tail_probability) < 0.05 THEN 'too_high'
END;

CALL store.declare_results('backtest_results', 'backtest_results', 'Every test of a VaR against losses, in one shape and with one verdict. risk.backtests, risk.portfolio_backtests, risk.book_backtests and risk.outcome_record each show one kind.', ARRAY[
  ['kind', 'text NOT NULL', 'market: one market''s model, on months held out of its fit. portfolio: a method walked forward on today''s positions. book: the same for a trading book. history: this month''s VaR, as it stands, against what today''s positions would have lost in every past period. published: the published VaRs against the losses that followed.'],
  ['bank', 'text', 'Bank code, or ALL for the banking system. Null for a market''s model, which serves every bank.'],
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL across the three.'],
  ['factor', 'text NOT NULL', 'Currency or market, or ALL.'],
  ['method', 'text NOT NULL', 'As in risk.var; for a trading book, as in risk.book_var.'],
  ['model', 'text', 'The model tested; only for a market.'],
  ['confidence', 'float8 NOT NULL', 'Level of the VaR tested, as a fraction: 0.99.'],
  ['tail_probability', 'float8 NOT NULL', 'The promised rate of exceedances: 1 − confidence.'],
  ['horizon_days', 'int NOT NULL', 'Length of a period: 1, 10, or 20 for a month. Ten-day periods overlap, so ten count as one in zone and in the verdict.'],
  ['periods', 'int NOT NULL', 'Periods forecast.'],
  ['exceedances', 'int NOT NULL', 'Those in which the loss exceeded VaR.'],
  ['zone', 'text NOT NULL', 'Basel''s zone: green, yellow from a cumulative probability of 95%, red from 99.99%.'],
  ['passed', 'boolean', 'The verdict; null with fewer than 12 periods. A market''s model passes if neither Kupiec''s nor Christoffersen''s test rejects it at 5%. Any other VaR passes unless fault says why not.'],
  ['fault', 'text', 'Why it did not pass. too_low: the zone is not green. too_high: so few exceedances have a chance below 5%, or no loss in 100 or more periods came to two thirds of the VaR. clustered: a market''s exceedances come together.'],
  ['var', 'float8', 'The VaR tested, over horizon_days, in NT$ thousands. This column and the next three are for the kind history.'],
  ['worst_loss', 'float8', 'The largest loss of any period.'],
  ['quantile_loss', 'float8', 'The loss that the share confidence of the periods did not pass.'],
  ['share_replayed', 'float8', 'The share of the positions'' risk that had quotes, averaged over the periods. The rest stands still.'],
  ['first_day', 'date', 'Last day of the first period; for the kinds portfolio, history and published.'],
  ['last_day', 'date', 'Last day of the last period; likewise.'],
  ['binomial_p', 'float8', 'The chance of at least this many exceedances if the VaR holds; for the kind published.'],
  ['kupiec', 'float8', 'Kupiec''s statistic for the rate of exceedances. Null for the kinds history and published, and for a portfolio before release 0.3.0.'],
  ['kupiec_p', 'float8', 'Its p-value. The test rejects too few exceedances as well as too many.'],
  ['christoffersen', 'float8', 'Christoffersen''s joint statistic for their rate and independence; null where kupiec is.'],
  ['christoffersen_p', 'float8', 'Its p-value.'],
  ['independence', 'float8', 'Christoffersen''s statistic for independence alone. This column and the rest are for trading books.'],
  ['independence_p', 'float8', 'Its p-value.'],
  ['acerbi_szekely', 'float8', 'Acerbi and Székely''s Z₂; negative when ES was too low.'],
  ['acerbi_szekely_p', 'float8', 'Its one-sided p-value.'],
  ['pinball_loss', 'float8', 'Mean pinball loss in NT$ thousands; lower is better.'],
  ['mrb', 'float8', 'Mean relative bias against the mean of the methods; higher is more conservative.'],
  ['moc', 'float8', 'Multiple of VaR that would have given the promised coverage.'],
  ['aul', 'float8', 'Mean of loss over VaR among exceedances; null with none.'],
  ['mul', 'float8', 'Largest loss over VaR among exceedances; null with none.'],
  ['mrsb', 'float8', 'Mean relative scaled bias; the lowest covers at the least cost.']]);

-- No result has rows in two of the three old tables, so each row keeps its key.
INSERT INTO store.backtest_results (result_id, ordinal, kind, risk_class, factor, method, model, confidence,
  tail_probability, horizon_days, periods, exceedances, zone, passed, kupiec, kupiec_p, christoffersen, christoffersen_p)
SELECT result_id, ordinal, 'market', risk_class, factor, 'univariate', model, 1 - tail_probability,
  tail_probability, 20, months, exceedances, store.traffic_light(exceedances, months, tail_probability), passed,
  kupiec, kupiec_p, christoffersen, christoffersen_p
FROM store.backtests;

INSERT INTO store.backtest_results (result_id, ordinal, kind, bank, risk_class, factor, method, confidence,
  tail_probability, horizon_days, periods, exceedances, zone, first_day, last_day, kupiec_p)
SELECT result_id, ordinal, 'portfolio', bank, risk_class, 'ALL', method, confidence,
  1 - confidence, horizon_days, periods, exceedances, traffic_light, first_day, last_day, kupiec_p
FROM store.portfolio_backtests;

INSERT INTO store.backtest_results (result_id, ordinal, kind, bank, risk_class, factor, method, confidence,
  tail_probability, horizon_days, periods, exceedances, zone, kupiec, kupiec_p, christoffersen, christoffersen_p,
  independence, independence_p, acerbi_szekely, acerbi_szekely_p, pinball_loss, mrb, moc, aul, mul, mrsb)
SELECT result_id, ordinal, 'book', bank, 'ALL', 'ALL', method, confidence,
  1 - confidence, 1, days, exceedances, zone, kupiec, kupiec_p, christoffersen, christoffersen_p,
  independence, independence_p, acerbi_szekely, acerbi_szekely_p, pinball_loss, mrb, moc, aul, mul, mrsb
FROM store.book_backtests;

UPDATE store.backtest_results SET fault = CASE
  WHEN kind <> 'market' THEN store.fault_of(exceedances, periods, tail_probability)
  WHEN passed THEN NULL
  WHEN kupiec_p >= 0.05 THEN 'clustered'
  WHEN exceedances > periods * tail_probability THEN 'too_low'
  ELSE 'too_high' END;
UPDATE store.backtest_results SET passed = CASE WHEN periods >= 12 THEN fault IS NULL END WHERE kind <> 'market';

DO $$
DECLARE
  twin text[];
  shown text[];
  stored text := 'store.runs r JOIN store.tasks k ON k.run_id = r.id JOIN store.backtest_results t ON t.result_id = k.result_id';
  -- The columns from kupiec on, which the derived kinds lack.
  no_tests text := repeat(', NULL::float8', 14);
BEGIN
  FOREACH twin SLICE 1 IN ARRAY ARRAY[['', 'r.is_current'], ['_history', 'true']] LOOP
    FOREACH shown SLICE 1 IN ARRAY ARRAY[
      ['backtests', 'market', 'risk_class, factor, model, periods AS months, tail_probability, exceedances,
        kupiec, kupiec_p, christoffersen, christoffersen_p, passed'],
      ['portfolio_backtests', 'portfolio', 'risk_class, bank, method, horizon_days, confidence, periods, exceedances,
        periods * tail_probability AS expected_exceedances, kupiec_p, zone AS traffic_light, first_day, last_day'],
      ['book_backtests', 'book', 'bank, method, confidence, periods AS days, exceedances,
        exceedances::float8 / periods AS binary_loss, zone, kupiec, kupiec_p, independence, independence_p,
        christoffersen, christoffersen_p, acerbi_szekely, acerbi_szekely_p, pinball_loss, mrb, moc, aul, mul, mrsb']]
    LOOP
      EXECUTE format('CREATE OR REPLACE VIEW risk.%I AS SELECT r.as_of, r.id AS run_id, %s FROM %s WHERE %s AND t.kind = %L',
        shown[1] || twin[1], shown[3], stored, twin[2], shown[2]);
    END LOOP;

    -- The published record is counted when it is asked for, so that it follows a month that is published again.
    EXECUTE format($view$
      CREATE OR REPLACE VIEW risk.%1$I AS
      SELECT r.as_of, r.id AS run_id, t.kind, bank, risk_class, factor, method, model, confidence, tail_probability,
        horizon_days, periods, exceedances, zone, passed, fault, var, worst_loss, quantile_loss, share_replayed,
        first_day, last_day, binomial_p, kupiec, kupiec_p,
        christoffersen, christoffersen_p, independence, independence_p, acerbi_szekely, acerbi_szekely_p,
        pinball_loss, mrb, moc, aul, mul, mrsb
      FROM %2$s WHERE %3$s
      UNION ALL
      SELECT as_of, run_id, 'published', bank, risk_class, factor, method, NULL, confidence, 1 - confidence,
        20, months, exceedances, store.traffic_light(exceedances, months, 1 - confidence),
        CASE WHEN months >= 12 THEN store.fault_of(exceedances, months, 1 - confidence) IS NULL END,
        store.fault_of(exceedances, months, 1 - confidence), NULL, NULL, NULL, NULL,
        since, as_of, 1 - store.binomial_cdf(exceedances - 1, months, 1 - confidence) %4$s
      FROM (
        SELECT as_of, run_id, bank, risk_class, factor, method, confidence, since, months, exceedances FROM risk.%5$I
        UNION ALL
        -- The department's methods have no row across the classes in risk.outcomes: theirs is the classes added up.
        SELECT r.as_of, r.id, bank, 'ALL', 'ALL', method, confidence, since, months, exceedances
        FROM store.runs r CROSS JOIN LATERAL (
          SELECT bank, method, confidence, min(c.as_of) AS since, count(*)::int AS months, sum((loss > var)::int)::int AS exceedances
          FROM store.runs c CROSS JOIN LATERAL (
            SELECT o.bank, m.method, o.confidence, sum(o.var) FILTER (WHERE o.method = m.method) AS var,
              max(o.loss) FILTER (WHERE o.risk_class = 'ALL') AS loss
            FROM store.outcomes o, (VALUES ('univariate'), ('stress')) m (method)
            WHERE o.result_id = (SELECT result_id FROM store.tasks WHERE run_id = c.id AND stage = 'outcomes') AND o.factor = 'ALL'
            GROUP BY o.bank, m.method, o.confidence) scored
          WHERE (c.id = r.id OR (c.is_current AND c.as_of < r.as_of)) AND loss IS NOT NULL AND var IS NOT NULL
          GROUP BY bank, method, confidence HAVING bool_or(c.id = r.id)) counted
        WHERE %3$s) published$view$, 'backtest_results' || twin[1], stored, twin[2], no_tests, 'outcome_record' || twin[1]);
  END LOOP;
END $$;

DROP TABLE store.backtests, store.portfolio_backtests, store.book_backtests;
