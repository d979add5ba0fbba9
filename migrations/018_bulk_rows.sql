-- Checked row by row, these took nearly half of the time to store a result. A result's rows are written
-- in the transaction that makes it, and a dataset's likewise.
DO $$
DECLARE
  found record;
BEGIN
  FOR found IN
    SELECT conrelid::regclass AS owner, conname FROM pg_constraint
    WHERE contype = 'f' AND confrelid IN ('store.results'::regclass, 'store.datasets'::regclass)
      AND EXISTS (SELECT FROM pg_attribute WHERE attrelid = conrelid AND attname = 'ordinal')
  LOOP
    EXECUTE format('ALTER TABLE %s DROP CONSTRAINT %I', found.owner, found.conname);
  END LOOP;
END $$;
