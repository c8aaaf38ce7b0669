import {Args, Command, Errors, Flags, type Interfaces, loadHelpClass} from '@oclif/core'
import {refusesEmptyWrite, STDOUT} from '../platform/terminal/streams.js'
import {DESCRIPTION, EXAMPLES, spellings, SUMMARY} from './options/help.js'
import {ADDED_OPTIONS, MANUAL_OPTIONS, type Option} from './options/table.js'
import {runDiff} from './run.js'

/** These describe the options to oclif's help and manifest. The parsing is `parse.ts`'s. */
function toFlags(options: readonly Option[], helpGroup: string): Interfaces.FlagInput {
  const toFlag = (option: Option): Interfaces.FlagInput[string] => {
    const {letter, digitsLetter, summary, value, repeatable} = option
    const common = {
      char: letter as Interfaces.AlphabetLowercase,
      helpGroup,
      helpLabel: digitsLetter && spellings(option),
      summary,
    }
    if (!value) return Flags.boolean(common)
    return repeatable
      ? Flags.string({...common, helpValue: value, multiple: true})
      : Flags.string({...common, helpValue: value})
  }
  return Object.fromEntries(options.map((option) => [option.name, toFlag(option)]))
}

export class Diff extends Command {
  static override summary = SUMMARY
  static override description = DESCRIPTION
  static override usage = '<%= command.id %> [FLAGS] PATH1 PATH2'
  static override strict = false
  static override enableJsonFlag = true

  static override args: Interfaces.ArgInput = {
    path1: Args.string({description: 'The old file or directory, or - for standard input.', required: true}),
    path2: Args.string({description: 'The new file or directory, or - for standard input.', required: true}),
  }

  static override flags: Interfaces.FlagInput = {
    ...toFlags(MANUAL_OPTIONS, 'JP1 MANUAL'),
    ...toFlags(ADDED_OPTIONS, 'ADDED'),
  }

  static override examples: Command.Example[] = EXAMPLES.map(({description, words}) => ({
    command: `<%= config.bin %> <%= command.id %> ${words}`,
    description,
  }))

  /** Sets the exit status and returns. Throwing it, as `this.exit` does, would skip the host's `postrun` hooks. */
  async run(): Promise<void> {
    this.parsed = true
    const status = await runDiff(this.argv, async () => {
      const Help = await loadHelpClass(this.config)
      await new Help(this.config).showHelp([this.id ?? 'diff'])
    })
    process.exitCode = status
    // oclif ends by writing an empty string, and turns a failure of that into status 1. Only throwing forestalls it.
    // The mark keeps a host with its own copy of oclif from printing the error.
    if (refusesEmptyWrite(STDOUT)) throw Object.assign(new Errors.ExitError(status), {skipOclifErrorHandling: true})
  }
}
