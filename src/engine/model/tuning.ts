/** The sizes that trade time against memory. Tests shrink them, so that small inputs cross every edge. */
export interface Tuning {
  /** One window: few system calls, yet it is still in the processor's cache when it is compared. */
  readonly windowBytes: number
  /** The most that is normalised at a time. */
  readonly keyBytes: number
  readonly outputBytes: number
  /** Up to this size, the differing middle of two files is searched whole, with no survey. */
  readonly wholeBytes: number
  /** Equal lines in a row that bring a survey back in step. */
  readonly runLines: number
  /** A survey remembers every run this close to a difference, and a thinning sample of those further on. */
  readonly denseLines: number
  /** A review distrusts all runs this close to one that recurs. */
  readonly doubtedLines: number
  /** A review joins gaps only up to this many lines, both sides together. */
  readonly joinedLines: number
  /** The most lines, both sides together, that one search takes. Each needs some 40 bytes. */
  readonly searchLines: number
  /** Myers' search gives up on a shortest script after this many edits from each end. */
  readonly exactEdits: number
  /** The sparse search takes this many pairs of equal lines beyond one for each line. Each needs 16 bytes. */
  readonly sparePairs: number
  /** The most lines by which the beam search lets a path stray from the best one. Its time is this times the edits. */
  readonly beamRadius: number
  /** The size of one tile of the dense search, at one bit a cell. */
  readonly tileCells: number
  /** The most memory for a join's records and table. All that does not fit goes to disk, and a run must stay under 1 GB. */
  readonly joinBytes: number
}

export const DEFAULT_TUNING: Tuning = {
  windowBytes: 256 * 1024,
  keyBytes: 32 * 1024,
  outputBytes: 64 * 1024,
  wholeBytes: 4 * 1024 * 1024,
  runLines: 32,
  denseLines: 32 * 1024,
  doubtedLines: 32 * 1024,
  joinedLines: 8_000_000,
  searchLines: 100_000_000,
  exactEdits: 4096,
  sparePairs: 4_000_000,
  beamRadius: 3072,
  tileCells: 8192 * 8192,
  joinBytes: 736 * 1024 * 1024,
}
