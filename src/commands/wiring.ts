import {TwinKernel} from '../engine/kernel/twin.js'
import {FileComparer, type FileOptions} from '../engine/pair/pair-comparer.js'
import {type Names} from '../engine/model/ports.js'
import {type Report} from '../engine/reports/report.js'
import {type Status} from '../engine/model/status.js'
import {TreeComparer} from '../engine/tree/tree-comparer.js'
import {Walk} from '../engine/tree/walk.js'
import {type Trouble} from '../engine/model/trouble.js'
import {Disk} from '../platform/fs/file-system.js'
import {ThreadedScreener} from '../platform/workers/screener.js'
import {spoolStandardInput} from '../platform/spool/stdin.js'
import {isTerminal, STDIN, STDOUT} from '../platform/terminal/streams.js'
import {createDecoder} from './encodings.js'
import {Hints} from './hints.js'
import {type OperandServices} from './operands.js'
import {compileExclusions, compilePattern} from './patterns.js'
import {detailOf} from './reporting.js'
import {type Run} from './run-context.js'
import {type Settings} from './settings.js'

/** Joins the engine to the platform as the settings ask. A bad pattern, glob or encoding is found here. */
export function wire(
  settings: Settings,
  run: Run,
  report: Report,
  complain: (trouble: Trouble) => void,
): OperandServices {
  const {host, local, messages, names, output, workspace} = run
  const {absentIsEmpty, recursive} = settings
  const disk = new Disk(host, messages.progress.tick)

  let watched: boolean | undefined
  const files = new FileComparer(workspace, fileOptions(settings, names), {
    charset: local,
    report,
    decoder: settings.decode === undefined ? undefined : createDecoder(settings.decode, local),
    observer: settings.hints ? new Hints(settings, local, (message) => messages.say(message)) : undefined,
    newScratch: () => disk.newScratch(),
    starting({paths, inTree}): void {
      messages.subject = paths.before
      // A person at a terminal sees each result of a walk as it comes.
      if (inTree && (watched ??= isTerminal(STDOUT))) output.flush()
    },
  })

  const isExcluded = compileExclusions(settings, disk, names, local)
  return {
    absentIsEmpty,
    disk,
    files,
    report,
    async compareDirectories(directories): Promise<Status> {
      // Where WebAssembly was refused its address space, a thread may be too, and V8 answers that with a crash.
      const screener = new ThreadedScreener(!(workspace.kernel instanceof TwinKernel), messages.progress.tick)
      const walk = new Walk({absentIsEmpty, recursive, isExcluded}, disk, names)
      messages.subject = directories.before.path
      try {
        return new TreeComparer({fileSystem: disk, screener, files, report, complain}).compare(
          walk.through(directories),
        )
      } finally {
        await screener.close()
      }
    },
    openStandardInput(): ReturnType<typeof spoolStandardInput> {
      messages.subject = '-'
      // Progress would get in the way of someone who is typing.
      return spoolStandardInput(host, isTerminal(STDIN) ? (): void => {} : messages.progress.tick)
    },
  }
}

function fileOptions(settings: Settings, names: Names): FileOptions {
  const {allText, blanks, context, ignoreCase, minimal, stripTrailingCr} = settings
  const masks = settings.masks.map((word) => compilePattern('--mask', word, 'g', names))
  const patterns = settings.ignoredLines.map((word) => compilePattern('-I', word, '', names))
  const empty = !settings.ignoreBlankLines ? 'none' : blanks === 'compared' ? 'empty' : 'blank'
  return {
    allText,
    context,
    detail: detailOf(settings),
    equivalence: {blanks, ignoreCase, masks},
    ignored: {empty, patterns},
    minimal,
    stripTrailingCr,
  }
}
