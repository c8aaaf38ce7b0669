// What only some runs need, loaded on first use. `scripts/bundle.mjs` leaves all of it out of the bundle that a run
// starts from.
/* eslint-disable @typescript-eslint/no-require-imports -- the engine is synchronous, and `import()` is not */

export const features = {
  baselines: () => require('./wiring/baselines.js') as typeof import('./wiring/baselines.js'),
  capped: () => require('./capped/parent.js') as typeof import('./capped/parent.js'),
  changedLines: () =>
    require('../engine/pair/hints/changed-lines.js') as typeof import('../engine/pair/hints/changed-lines.js'),
  normalize: () => require('../engine/lines/steps/normalize.js') as typeof import('../engine/lines/steps/normalize.js'),
  trailingBlanks: () =>
    require('../engine/lines/steps/trailing-blanks.js') as typeof import('../engine/lines/steps/trailing-blanks.js'),
  decoding: () => require('./wiring/decoding.js') as typeof import('./wiring/decoding.js'),
  exclusions: () => require('./wiring/exclusions.js') as typeof import('./wiring/exclusions.js'),
  gnu: () => require('./wiring/gnu.js') as typeof import('./wiring/gnu.js'),
  tabExpansion: () =>
    require('../engine/lines/steps/tab-expansion.js') as typeof import('../engine/lines/steps/tab-expansion.js'),
  version: () => require('../platform/version.js') as typeof import('../platform/version.js'),
  help: () => require('./show-help.js') as typeof import('./show-help.js'),
  html: () => require('./wiring/html.js') as typeof import('./wiring/html.js'),
  metadata: () => require('./wiring/metadata.js') as typeof import('./wiring/metadata.js'),
  normalNames: () => require('./wiring/normal-names.js') as typeof import('./wiring/normal-names.js'),
  json: () => require('./wiring/json.js') as typeof import('./wiring/json.js'),
  patterns: () => require('./wiring/patterns.js') as typeof import('./wiring/patterns.js'),
  records: () => require('./wiring/records.js') as typeof import('./wiring/records.js'),
  saveBaseline: () => require('./wiring/save-baseline.js') as typeof import('./wiring/save-baseline.js'),
  sideBySide: () => require('./wiring/side-by-side.js') as typeof import('./wiring/side-by-side.js'),
  standardInput: () => require('../platform/spool/stdin.js') as typeof import('../platform/spool/stdin.js'),
  structure: () => require('./wiring/structure.js') as typeof import('./wiring/structure.js'),
  trees: () => require('./wiring/trees.js') as typeof import('./wiring/trees.js'),
}
