-- FRTB, stressed VaR, gross scenario losses and capital ratios.

-- Appends [name, type, comment] columns to a declared table and to its two views.
CREATE PROCEDURE store.add_columns(table_name text, view_name text, columns text[]) LANGUAGE plpgsql AS $$
DECLARE
  col text[];
  name text;
BEGIN
  FOREACH col SLICE 1 IN ARRAY columns LOOP
    EXECUTE format('ALTER TABLE store.%I ADD COLUMN %I %s', table_name, col[1], col[2]);
    FOREACH name IN ARRAY ARRAY[view_name, view_name || '_history'] LOOP
      EXECUTE format('CREATE OR REPLACE VIEW risk.%I AS %s', name, regexp_replace(
        pg_get_viewdef(format('risk.%I', name)::regclass), '\s+FROM\s',
        format(CASE WHEN col[2] LIKE 'store.month%' THEN ', store.month_end(t.%1$I) AS %1$I FROM ' ELSE ', t.%1$I FROM ' END, col[1])));
      EXECUTE format('COMMENT ON COLUMN risk.%I.%I IS %L', name, col[1], col[3]);
    END LOOP;
  END LOOP;
END $$;

CALL store.declare_results('frtb_working', 'frtb_working', 'The sensitivities-based method on the monthly returns, by bucket and correlation case. The system''s rows are the banks'' added up.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code, or ALL.'],
  ['correlations', 'text NOT NULL', 'The case: low, medium or high.'],
  ['binding', 'boolean NOT NULL', 'Whether this case sets the bank''s charge. Its rows with bucket ALL then add up to that. Each bank has its own, so it is false for a system of several.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['measure', 'text NOT NULL', 'delta: the monthly returns show no options.'],
  ['bucket', 'text NOT NULL', 'A currency, or equity bucket 12 or 13; ALL for the charge across the buckets.'],
  ['weighted_sum', 'float8 NOT NULL', 'S, the sum of the weighted sensitivities, in NT$ thousands. A long bond is negative.'],
  ['charge', 'float8 NOT NULL', 'K, the bucket''s charge on its own, in NT$ thousands.']]);
