// Outputs too long to stand in a test are kept in `expected/`. After a change that was meant, write them again with
// `UPDATE_EXPECTED=1 npm test`, and read their diff.
import assert from 'node:assert/strict'
import {readFileSync, writeFileSync} from 'node:fs'

export function checkAgainstFile(name, actual) {
  const file = new URL(`expected/${name}.txt`, import.meta.url)
  if (process.env.UPDATE_EXPECTED) writeFileSync(file, actual)
  assert.equal(actual, readFileSync(file, 'utf8'))
}
