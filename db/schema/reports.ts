import { MONTH_SUMS_SCHEMA } from './month-sums.ts';

export const REPORTS_SCHEMA = `${MONTH_SUMS_SCHEMA}
-- A monthly report as it was issued. The digests say what it rested on from from_date to the month's end.
CREATE TABLE issued_report (
  id INTEGER PRIMARY KEY,
  month TEXT NOT NULL,
  language TEXT NOT NULL,
  format TEXT NOT NULL,
  issued_at TEXT NOT NULL,
  from_date TEXT NOT NULL,
  digests_json TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  bytes BLOB NOT NULL
) STRICT;
CREATE TRIGGER issued_report_never_changes BEFORE UPDATE ON issued_report
  BEGIN SELECT RAISE(ABORT, 'An issued report stays as it is.'); END;
CREATE TRIGGER issued_report_stays BEFORE DELETE ON issued_report
  BEGIN SELECT RAISE(ABORT, 'An issued report stays as it is.'); END;
`;
