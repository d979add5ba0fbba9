-- Roles belong to the server, so the one role tailwatch_analyst read every installation on it.
-- Each database now has its own.

CREATE FUNCTION store.analyst_role(database text DEFAULT current_database()) RETURNS text
LANGUAGE sql STABLE
-- A name is cut off at 63 bytes.
RETURN 'tailwatch_analyst_' || CASE WHEN octet_length(database) <= 45 THEN database ELSE md5(database) END;

-- Grants or revokes the reading of schema risk, with the views that later migrations make.
CREATE PROCEDURE store.let_read(reader text, allowed boolean) LANGUAGE plpgsql AS $$
DECLARE
  verb text := CASE WHEN allowed THEN 'GRANT' ELSE 'REVOKE' END;
  whom text := format(CASE WHEN allowed THEN 'TO %I' ELSE 'FROM %I' END, reader);
BEGIN
  EXECUTE format('%s USAGE ON SCHEMA risk %s', verb, whom);
  EXECUTE format('%s SELECT ON ALL TABLES IN SCHEMA risk %s', verb, whom);
  -- An administrator may be doing this in the owner's place.
  EXECUTE format('ALTER DEFAULT PRIVILEGES FOR ROLE CURRENT_USER, %s IN SCHEMA risk %s SELECT ON TABLES %s',
    (SELECT nspowner::regrole FROM pg_namespace WHERE nspname = 'risk'), verb, whom);
END $$;

-- Lets this database's analyst role, and no other's, read schema risk. An owner who may not create
-- or join the role gets a working database all the same, and `tailwatch db migrate` calls this again.
CREATE OR REPLACE PROCEDURE store.admit_analysts() LANGUAGE plpgsql AS $$
DECLARE
  analyst text := store.analyst_role();
  stranger text;
BEGIN
  -- A copy of another database comes with that one's grants.
  FOR stranger IN
    SELECT rolname FROM pg_roles
    WHERE rolname = 'tailwatch_analyst' OR has_schema_privilege(oid, 'risk', 'USAGE') AND rolname IN (
      SELECT store.analyst_role(datname) FROM pg_database WHERE datname <> current_database())
  LOOP
    CALL store.let_read(stranger, false);
  END LOOP;

  BEGIN
    IF to_regrole(quote_ident(analyst)) IS NULL THEN
      EXECUTE format('CREATE ROLE %I NOLOGIN', analyst);
    END IF;
  EXCEPTION WHEN insufficient_privilege THEN RETURN;
  END;
  CALL store.let_read(analyst, true);
  BEGIN
    EXECUTE format('GRANT %I TO CURRENT_USER', analyst);
  EXCEPTION WHEN insufficient_privilege THEN NULL;
  END;

  -- `tailwatch sql` runs its statement in here. SET ROLE could be undone by the statement, but
  -- Postgres allows no change of role inside a SECURITY DEFINER function. The cursor is left open
  -- at its end, for the caller to learn the columns from.
  BEGIN
    DROP FUNCTION IF EXISTS store.as_analyst;
    CREATE FUNCTION store.as_analyst(statement text, answer refcursor) RETURNS SETOF text
    LANGUAGE plpgsql SECURITY DEFINER AS $body$
    DECLARE
      one record;
    BEGIN
      OPEN answer NO SCROLL FOR EXECUTE statement;
      LOOP
        FETCH answer INTO one;
        EXIT WHEN NOT FOUND;
        RETURN NEXT one::text;
      END LOOP;
    END $body$;
    -- A function's new owner must be able to create in its schema.
    EXECUTE format('GRANT CREATE ON SCHEMA store TO %I', analyst);
    EXECUTE format('ALTER FUNCTION store.as_analyst OWNER TO %I', analyst);
    EXECUTE format('REVOKE CREATE ON SCHEMA store FROM %I', analyst);
  EXCEPTION WHEN insufficient_privilege THEN NULL;
  END;
END $$;

-- Whoever could read this database through the shared role still can, unless the database is being
-- made just now, or they are in that role only for having created it for a database of their own.
DO $$
DECLARE
  readers text[] := ARRAY(
    SELECT DISTINCT reader.rolname
    FROM pg_auth_members m JOIN pg_roles reader ON reader.oid = m.member
    WHERE m.roleid = to_regrole('tailwatch_analyst') AND has_schema_privilege(m.roleid, 'risk', 'USAGE')
      AND reader.rolname <> current_user
      AND NOT (reader.rolcreaterole AND reader.oid IN (SELECT datdba FROM pg_database))
      AND (SELECT xmin <> pg_current_xact_id()::xid FROM pg_type WHERE oid = 'store.month'::regtype));
  reader text;
BEGIN
  CALL store.admit_analysts();
  FOREACH reader IN ARRAY readers LOOP
    BEGIN
      EXECUTE format('GRANT %I TO %I', store.analyst_role(), reader);
    EXCEPTION WHEN insufficient_privilege OR undefined_object THEN
      CALL store.let_read(reader, true);
    END;
  END LOOP;
END $$;
