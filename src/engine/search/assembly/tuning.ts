// See `Tuning` in the model.
export let exactEdits = 0
export let sparePairs = 0
export let beamRadius = 0
export let tileCells: f64 = 0

export function tune(edits: i32, pairs: i32, radius: i32, cells: f64): void {
  exactEdits = edits
  sparePairs = pairs
  beamRadius = radius
  tileCells = cells
}
