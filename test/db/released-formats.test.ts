// Each fixture was written by the version that released its format, and is never written again.
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { readSeries } from '#db/daily-series.ts';
import { openDatabase } from '#db/database.ts';
import { MIGRATIONS } from '#db/migrations.ts';
import { readRows } from '#db/records.ts';
import { IMPORTERS } from '#main/import/importers.ts';
import { expectCase } from '#test/support/expected.ts';
import { fixturePath, workspace } from '#test/support/workspace.ts';

const VERSIONS = MIGRATIONS.map((_, index) => index + 1);
const schemaOf = (db) => db.prepare('SELECT type, name, sql FROM sqlite_schema ORDER BY name').all();

function openFixture(version) {
  const desk = workspace();
  const fresh = desk.db;
  onTestFinished(() => fresh.close());
  desk.db = openDatabase(
    desk.file('old.db', gunzipSync(readFileSync(fixturePath(`databases/format-${version}.db.gz`)))),
  );
  return { desk, fresh };
}

test('every format has its fixture', () => {
  expect(readdirSync(fixturePath('databases')).sort()).toEqual(
    VERSIONS.map((version) => `format-${version}.db.gz`).sort(),
  );
});

test.each(VERSIONS)(
  "format %i opens with today's schema and the same verdicts, stored or replayed",
  async (version) => {
    const { desk, fresh } = openFixture(version);
    expect(schemaOf(desk.db)).toEqual(schemaOf(fresh));
    expect(await desk.request('store.check')).toMatchObject({ isSound: true });
    expectCase(await desk.request('desk.evaluate'), fixturePath('cases/desk-2026'));
    for (const ordersAddUp of [true, false]) await desk.request('desk.setReadings', { readings: { ordersAddUp } });
    expectCase(await desk.request('desk.evaluate'), fixturePath('cases/desk-2026'));
  },
);

test.each(VERSIONS)("format %i keeps every table's rows, its daily series and its issued report", async (version) => {
  const { desk } = openFixture(version);
  for (const { name, rowCount } of await desk.request('table.list')) {
    const { rows } = await desk.request('table.rows', { table: name });
    expect(
      rows.filter(({ importId }) => importId !== null),
      name,
    ).toHaveLength(rowCount);
    expect(() => readRows(desk.db, IMPORTERS.find(({ kind }) => kind === name).table)).not.toThrow();
  }
  expect([...readSeries(desk.db, 'SIMULATED').values]).toEqual([100, 101.5]);
  const { base64 } = await desk.request('report.archived', { id: 1 });
  expect(Buffer.from(base64, 'base64').toString()).toContain('미니코스피200옵션');
});
