import {type Aspect, type FileKind} from '../../model/files.js'
import {type Status} from '../../model/status.js'
import {type RecordCounts} from '../../records/differences.js'
import {type StructureWords} from './structure-rows.js'

/** What the list of pairs says of a pair. `before` and `after` are the side that alone has it. */
export type Standing = 'after' | 'before' | 'different' | 'error' | 'identical' | 'skipped'

/** The report's words in one language. The first operand is called A, and the second B. */
export interface ReportWords {
  readonly language: string
  readonly title: string
  readonly verdicts: Readonly<Record<Status, string>>
  readonly status: string
  readonly standings: Readonly<Record<Standing, string>>
  readonly headings: Readonly<Record<'changes' | 'errors' | 'pairs' | 'warnings', string>>
  readonly facts: Readonly<Record<'command' | 'host' | 'time' | 'version', string>>
  readonly controls: Readonly<Record<'collapse' | 'expand' | 'hideIdentical' | 'keys' | 'matches' | 'search', string>>
  readonly aspects: Readonly<Record<Aspect, string>>
  readonly kinds: Readonly<Record<FileKind, string>>
  /** What stands beside each name in the list. */
  readonly legend: string
  readonly lines: string
  readonly line: string
  readonly bytes: string
  readonly absent: string
  readonly unreadable: string
  readonly binary: string
  readonly link: string
  readonly noNewline: string
  readonly otherFields: string
  readonly recordKinds: Readonly<Record<'after' | 'before' | 'changed', string>>
  onlyColumns(side: string): string
  records(counts: RecordCounts): string
  readonly structure: StructureWords
  commonLines(count: number): string
  readonly commandCut: string
  readonly linesCut: string
  readonly changesCut: string
  changesLeftOut(pairs: number): string
  warningsLeftOut(count: number): string
  pairsLeftOut(identical: number, others: number): string
}
