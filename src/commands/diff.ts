import {Args, Command, Errors, Flags, type Interfaces} from '@oclif/core'
import {refusesEmptyWrite, STDOUT} from '../platform/terminal/streams.js'
import {HELP} from './messages/en/help.js'
import {type Example, EXAMPLES} from './messages/examples.js'
import {spellings} from './options/help.js'
import {type Option, OPTIONS} from './options/table.js'
import {runDiff} from './run.js'

/** Describes an option to oclif's manifest. The parsing is `options/parse.ts`'s. */
function toFlag(option: Option): Interfaces.FlagInput[string] {
  const {key, group, letter, digitsLetter, argument, repeatable} = option
  const common = {
    char: letter as Interfaces.AlphabetLowercase,
    helpGroup: HELP.headings[group].replace(/ FLAGS$/, ''),
    // oclif would show only one of the letters in `-u[N], -U N, --unified`. It adds the argument itself.
    helpLabel: digitsLetter && spellings(option).replace(/\[=.*/, ''),
    summary: HELP.options[key],
  }
  if (!argument) return Flags.boolean(common)
  if (repeatable) return Flags.string({...common, helpValue: argument, multiple: true})
  return Flags.string({...common, helpValue: argument})
}

export class Diff extends Command {
  static override summary = HELP.summary
  static override description = HELP.description
  static override usage = '<%= command.id %> [FLAGS] PATH1 PATH2'
  static override enableJsonFlag = true

  static override args: Interfaces.ArgInput = {
    path1: Args.string({description: HELP.operands[0], required: true}),
    path2: Args.string({description: HELP.operands[1], required: true}),
  }

  static override flags: Interfaces.FlagInput = Object.fromEntries(
    OPTIONS.filter(({key}) => key !== 'help').map((option) => [option.name, toFlag(option)]),
  )

  static override examples: Command.Example[] = Object.entries(EXAMPLES).map(([key, words]) => ({
    command: `<%= config.bin %> <%= command.id %> ${words}`,
    description: HELP.examples[key as Example],
  }))

  /** Sets the exit status and returns. Throwing it, as `this.exit` does, would skip the host's `postrun` hooks. */
  async run(): Promise<void> {
    // Otherwise oclif warns that its own parser was never called.
    this.parsed = true
    const status = await runDiff(this.argv, `${this.config.bin} ${this.id ?? 'diff'}`)
    process.exitCode = status
    // oclif ends by writing an empty string, and turns a failure of that into status 1. Only throwing forestalls it.
    // The mark keeps a host with its own copy of oclif from printing the error.
    if (refusesEmptyWrite(STDOUT)) throw Object.assign(new Errors.ExitError(status), {skipOclifErrorHandling: true})
  }

  /** Under `--json`, oclif's own would swallow the error above and write a document of its own. */
  protected override catch(error: Error): Promise<never> {
    return Promise.reject(error)
  }
}
