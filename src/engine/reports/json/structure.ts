import {type Sighting, type StructureDifferences} from '../../structure/differences.js'
import {type DiffStructure, type DiffStructureChange, type DiffStructureSide} from './form.js'

type LazyStructure = Omit<DiffStructure, 'changes'> & {changes: Iterable<DiffStructureChange>}

export function toStructure(differences: StructureDifferences): LazyStructure {
  return {format: differences.format, changes: changesOf(differences)}
}

function* changesOf(differences: StructureDifferences): Generator<DiffStructureChange> {
  for (const {kind, path, before, after} of differences.changes()) {
    yield {kind, path, before: toSide(before), after: toSide(after)}
  }
}

function toSide(sighting: Sighting | undefined): DiffStructureSide | null {
  return sighting ? {line: sighting.line, value: sighting.value ?? null} : null
}
